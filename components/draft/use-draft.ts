import { useEffect, useState } from "react";
import { useHost } from "@/components/commands/hooks";
import type { CommandContext } from "@/components/commands/types";
import { fetchLinkTargets } from "@/components/links/targets";
import { PageApi } from "@/lib/autosave/page-api";
import { draftLinks } from "@/lib/content/draft-check";
import type { PageFields } from "@/lib/content/fields";
import { type LinkTarget, siteAddress } from "@/lib/publishing/link-targets";

export interface Draft {
  fields: PageFields;
  /** The pages that it links to. Null if the server could not be asked. */
  targets: LinkTarget[] | null;
}

async function latestFields({ session, transport, page }: CommandContext): Promise<PageFields | null> {
  if (session || !page) return session?.state.get().fields ?? null;
  const result = await new PageApi(transport, page.id).content();
  return result.outcome === "ok" ? result.fields : null;
}

async function loadDraft(context: CommandContext): Promise<Draft | "failed"> {
  const fields = await latestFields(context);
  if (!fields) return "failed";
  const links = draftLinks(fields.content).map(({ attrs }) => attrs);
  const ids = [...new Set(links.flatMap(({ pageId }) => pageId ?? []))];
  const paths = [...new Set(links.flatMap(({ href }) => siteAddress(href ?? "#", location.origin)?.path ?? []))];
  if (ids.length + paths.length === 0) return { fields, targets: [] };
  const result = await fetchLinkTargets(context.transport, { ids, paths });
  if (result.outcome !== "ok") return { fields, targets: null };
  // The page itself is live by the time anyone reads it.
  const targets = result.targets.map(
    (target): LinkTarget => (target.id === context.page?.id ? { ...target, state: "live" } : target),
  );
  return { fields, targets };
}

/** What Publish would publish now: in edit mode the text on screen, saved or not. */
export function useDraft(): Draft | "loading" | "failed" {
  const host = useHost();
  const [draft, setDraft] = useState<Draft | "loading" | "failed">("loading");
  useEffect(() => {
    void loadDraft(host.context).then(setDraft);
  }, [host]);
  return draft;
}
