import type { PageFields, Picture } from "@/lib/content/fields";
import { layoutOf } from "@/lib/content/layouts";
import { linkedPageIds } from "@/lib/content/references";
import { pageHref } from "@/lib/publishing/addresses";
import { hasRole, type User } from "@/lib/publishing/people";
import { db } from "../db";
import { Prisma } from "../generated/client";
import type { SiteSettings } from "../site/settings";

export const MAX_LISTED_CHILDREN = 12;

export interface ChildPage {
  href: string;
  title: string;
  summary: string;
  picture: Picture | null;
  publishedAt: string;
}

/** What showing a page takes from other pages. */
export interface PageReferences {
  /** By page id, the address of each linked page that this user may see. */
  hrefs: Record<string, string>;
  /** Empty unless the layout lists them. */
  childPages: ChildPage[];
}

async function linkedHrefs(user: User | null, settings: SiteSettings, ids: string[]): Promise<Record<string, string>> {
  if (ids.length === 0) return {};
  const rows = await db().$queryRaw<{ id: string; path: string }[]>`
    SELECT id, path FROM "Page"
    WHERE id = ANY(${ids}::text[]) AND path IS NOT NULL
      AND (${hasRole(user, "author")} OR "publishedVersionId" IS NOT NULL)`;
  return Object.fromEntries(rows.map(({ id, path }) => [id, pageHref({ path, isHome: id === settings.homePageId })]));
}

/** The latest published pages directly under a page, as readers see them. The top-level pages count as the home page's. */
export async function latestChildren(settings: SiteSettings, pageId: string): Promise<ChildPage[]> {
  const orTopLevel = pageId === settings.homePageId ? Prisma.sql`OR p."parentId" IS NULL` : Prisma.empty;
  // The inner query picks the rows first, so that only their bodies are parsed.
  const rows = await db().$queryRaw<(Omit<ChildPage, "href" | "publishedAt"> & { path: string; createdAt: Date })[]>`
    SELECT path, title, "createdAt", fields->>'summary' AS summary, fields->'picture' AS picture
    FROM (
      SELECT p.path, v.title, v."createdAt", v.fields
      FROM "Page" p JOIN "PageVersion" v ON v.id = p."publishedVersionId"
      WHERE (p."parentId" = ${pageId} ${orTopLevel}) AND p.id <> ${pageId} AND p.path IS NOT NULL
      ORDER BY v."createdAt" DESC, p.path LIMIT ${MAX_LISTED_CHILDREN}
    ) latest
    ORDER BY "createdAt" DESC, path`;
  return rows.map(({ path, createdAt, ...child }) => ({
    ...child,
    href: pageHref({ path }),
    publishedAt: createdAt.toISOString(),
  }));
}

export async function pageReferences(
  user: User | null,
  settings: SiteSettings,
  page: { id: string; fields: PageFields },
): Promise<PageReferences> {
  const [hrefs, childPages] = await Promise.all([
    linkedHrefs(user, settings, linkedPageIds(page.fields.content)),
    layoutOf(page.fields.layout).arrangement.listsChildren ? latestChildren(settings, page.id) : [],
  ]);
  return { hrefs, childPages };
}
