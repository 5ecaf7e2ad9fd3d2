import { useRead } from "@/components/ui/use-read";
import type { Result } from "@/lib/autosave/results";
import type { Transport } from "@/lib/autosave/transport";
import type { Branch } from "@/lib/publishing/replies";

/** The page whose children these are. Null is the top level, and undefined a place that has not loaded. */
export function parentIdOf(branch: Result<Branch> | null): string | null | undefined {
  return branch?.outcome === "ok" ? (branch.trail.at(-1)?.id ?? null) : undefined;
}

/** The level of the site at `path`, or null while it loads. */
export function useBranch(transport: Transport, path: string): Result<Branch> | null {
  return useRead(transport, `/api/site-tree?${new URLSearchParams({ path })}`);
}
