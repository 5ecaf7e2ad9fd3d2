import { useEffect, useState } from "react";
import { useHost } from "@/components/authoring/commands/hooks";
import type { CommandContext } from "@/components/authoring/commands/types";
import { fetchLinkTargets } from "@/components/features/links/targets";
import { fetchPreviews } from "@/components/features/web-parts/fetch-previews";
import { PageApi } from "@/lib/autosave/page-api";
import { type DraftLink, draftLinks, linkedId } from "@/lib/content/draft-check";
import type { PageFields, RichNode } from "@/lib/content/fields";
import { isTarget } from "@/lib/content/fragments";
import { forEachNode } from "@/lib/content/references";
import { type LinkTarget, MAX_OUTLINES, siteAddress, targetAt } from "@/lib/publishing/link-targets";
import type { Preview } from "@/lib/server/web-parts/preview";

export interface CheckedContent {
  fields: PageFields;
  pageId: string | undefined;
  /** The pages that it links to. Null if the server could not be asked. */
  targets: LinkTarget[] | null;
  /** Its web parts in reading order. Null if the server could not be asked. */
  parts: Preview[] | null;
}

async function latestFields({ session, transport, page }: CommandContext): Promise<PageFields | null> {
  if (session || !page) return session?.state.get().fields ?? null;
  const result = await new PageApi(transport, page.id).content();
  return result.outcome === "ok" ? result.fields : null;
}

async function targetsOf({ transport }: CommandContext, links: DraftLink["attrs"][]): Promise<LinkTarget[] | null> {
  const pathOf = (href = "#"): string | undefined => siteAddress(href, location.origin)?.path;
  const ids = [...new Set(links.flatMap(({ pageId }) => pageId ?? []))];
  const paths = [...new Set(links.flatMap(({ href }) => pathOf(href) ?? []))];
  if (ids.length + paths.length === 0) return [];
  const result = await fetchLinkTargets(transport, { ids, paths });
  if (result.outcome !== "ok") return null;

  // An outline costs the server a whole page, so only pages that are linked with a fragment are asked for theirs.
  const linkedInto = links.flatMap((link) => {
    if (linkedId(link) === null) return [];
    const path = pathOf(link.href);
    return link.pageId ?? (path === undefined ? undefined : targetAt(result.targets, path)?.id) ?? [];
  });
  const targets = new Map(result.targets.map((target) => [target.id, target]));
  for (const wanted = [...new Set(linkedInto)]; wanted.length > 0;) {
    const outlined = await fetchLinkTargets(transport, { ids: wanted.splice(0, MAX_OUTLINES), outlines: true });
    if (outlined.outcome !== "ok") return null;
    for (const target of outlined.targets) targets.set(target.id, target);
  }
  return [...targets.values()];
}

async function partsOf({ transport, page }: CommandContext, content: RichNode): Promise<Preview[] | null> {
  const blocks: RichNode[] = [];
  forEachNode(content, (node) => (node.type === "webPart" || isTarget(node)) && blocks.push(node));
  if (!page || !blocks.some(({ type }) => type === "webPart")) return [];
  const result = await fetchPreviews(transport, page.id, blocks);
  return result.outcome === "ok" ? result.parts : null;
}

async function loadDraft(context: CommandContext): Promise<CheckedContent | "failed"> {
  const fields = await latestFields(context);
  if (!fields) return "failed";
  const links = draftLinks(fields.content).map(({ attrs }) => attrs);
  const [targets, parts] = await Promise.all([targetsOf(context, links), partsOf(context, fields.content)]);
  return { fields, pageId: context.page?.id, targets, parts };
}

/** What Publish would publish now: in edit mode the text on screen, saved or not. */
export function useDraft(): CheckedContent | "loading" | "failed" {
  const host = useHost();
  const [draft, setDraft] = useState<CheckedContent | "loading" | "failed">("loading");
  useEffect(() => {
    void loadDraft(host.context).then(setDraft);
  }, [host]);
  return draft;
}
