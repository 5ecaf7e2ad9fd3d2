import type { Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import { TOP_MENU } from "@/lib/publishing/menu";
import { pageFilter } from "../../access/filters";
import { Prisma } from "../../generated/client";
import { reads } from "../../reads";
import { dependsOn, topics } from "../../site/topics";

/** Whether an admin has left the page `p` out of its menu. */
export const isHiddenSql = Prisma.sql`EXISTS (
  SELECT FROM "NavigationMenu" menu WHERE menu.id = COALESCE(p."parentId", ${TOP_MENU}) AND p.id = ANY(menu.hidden))`;

export interface PlacedLink {
  parentId: string | null;
  title: string;
  href: string | null;
  /** The position of the page that it comes before, or null at the end. */
  position: number | null;
}

/** The links and headings at the top level and under these paths. A link to a page is for those who may see the page. */
export async function menuLinks(user: Viewer | null, paths: string[]): Promise<PlacedLink[]> {
  const rows = await reads.$queryRaw<(PlacedLink & { pageId: string | null; path: string | null })[]>`
    SELECT menu."parentId", link->>'label' AS title, link->>'href' AS href, link->>'pageId' AS "pageId", p.path,
      next.position
    FROM "NavigationMenu" menu CROSS JOIN jsonb_array_elements(menu.links) WITH ORDINALITY links(link, n)
      LEFT JOIN "Page" next ON next.id = link->>'beforeId' AND next."parentId" IS NOT DISTINCT FROM menu."parentId"
      LEFT JOIN "Page" p ON p.id = link->>'pageId' AND ${pageFilter(user, "read")}
    WHERE (menu."parentId" IS NULL OR menu."parentId" IN (SELECT id FROM "Page" WHERE path = ANY(${paths}::text[])))
    ORDER BY n`;
  return rows.flatMap(({ pageId, path, ...link }) => {
    if (pageId === null) return link;
    dependsOn([topics.title(pageId)]);
    return path === null ? [] : { ...link, href: pageHref({ path }) + link.href?.replace(/^[^?#]*/, "") };
  });
}
