import type { ReactNode } from "react";
import type { CommandContext } from "./types";

/** Not React's `lazy`: a failed download would be thrown while rendering, and take an open editor down with it. */
export async function openLazyDialog<Module>(
  { openDialog, report }: CommandContext,
  loading: Promise<Module>,
  render: (module: Module, close: () => void) => ReactNode,
): Promise<void> {
  const module = await loading.catch(() => null);
  if (module) openDialog((close) => render(module, close));
  else report("This command could not be loaded. Check your connection, and reload the page.");
}
