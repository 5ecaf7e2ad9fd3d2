import { attachmentUrl } from "@/lib/content/media";
import { extract, highlight, type Matcher, type Segment } from "@/lib/content/search/extract";
import type { OutlineEntry } from "@/lib/content/search/outline";
import type { Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import { pageFilter, shownVersionId } from "../../access/filters";
import { db } from "../../db";
import type { SiteSettings } from "../../site/settings";
import { problemOf } from "../files/file-process";
import type { SearchItem } from "./all-items";

export interface SearchResult {
  /** Of the page, or of the file. */
  href: string;
  path: string;
  title: Segment[];
  extract: Segment[];
  /** The heading that the passage stands under. */
  heading?: { text: string; href: string };
  /** For a file: the page that attaches it, and why its text is not searched. */
  attachedTo?: { title: string; href: string };
  problem?: string;
  updatedAt: Date;
  /** Only authors find what is not live. */
  isDraft: boolean;
  isPinned: boolean;
  hasAll: boolean;
}

interface Row {
  n: number;
  id: string;
  title: string;
  text: string;
  outline: OutlineEntry[] | null;
  state: string | null;
}

export async function describe(
  user: Viewer | null,
  settings: SiteSettings,
  hits: { item: SearchItem; hasAll: boolean; isPinned: boolean }[],
  { matcher, spellings }: { matcher: Matcher; spellings: string[] },
): Promise<SearchResult[]> {
  if (hits.length === 0) return [];
  const wanted = hits.map(({ item }, n) => ({ n, path: item.path, file: item.file?.mediaId }));
  const rows = await db().$queryRaw<Row[]>`
    SELECT n, p.id, v.title, coalesce(f.text, s.text) AS text, s.outline, f.state
    FROM json_to_recordset(${JSON.stringify(wanted)}::json) AS w (n int, path text, file text)
      JOIN "Page" p ON p.path = w.path JOIN "PageVersion" v ON v.id = ${shownVersionId(user)}
      JOIN "SearchEntry" s ON s."versionId" = v.id LEFT JOIN "SearchFile" f ON f."mediaId" = w.file
    WHERE p.path = ANY(${wanted.map(({ path }) => path)}::text[]) AND ${pageFilter(user, "read")} ORDER BY n`;

  return rows.map(({ n, id, title, text, outline, state }) => {
    const { item, hasAll, isPinned } = hits[n] as (typeof hits)[number];
    const { path, file } = item;
    const href = pageHref({ path, isHome: id === settings.homePageId });
    const { segments, at } = extract(text, matcher, spellings);
    const common = {
      path,
      extract: segments,
      updatedAt: new Date(item.time * 1000),
      isDraft: !item.isLive,
      isPinned,
      hasAll,
    };
    if (file) {
      const attachedTo = { title, href };
      return {
        ...common,
        href: attachmentUrl(file.mediaId, file.name),
        title: highlight(file.name, matcher),
        attachedTo,
        problem: problemOf(state),
      };
    }
    const above = at === undefined ? undefined : outline?.findLast((heading) => heading.at <= at);
    const heading = above && { text: above.text, href: `${href}#${encodeURIComponent(above.id)}` };
    return { ...common, href, title: highlight(title, matcher), heading };
  });
}

/** The titles of those of these pages that the viewer may see. */
export async function titlesOf(user: Viewer | null, paths: string[]): Promise<Map<string, string>> {
  const rows = await db().$queryRaw<{ path: string; title: string }[]>`
    SELECT p.path, v.title FROM "Page" p JOIN "PageVersion" v ON v.id = ${shownVersionId(user)}
    WHERE p.path = ANY(${paths}::text[]) AND ${pageFilter(user, "read")}`;
  return new Map(rows.map(({ path, title }) => [path, title]));
}
