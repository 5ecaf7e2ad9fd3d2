import type { Viewer } from "@/lib/publishing/access";
import { ancestorPaths, pageHref } from "@/lib/publishing/addresses";
import { pageFilter, shownTitle, shownVersionId } from "../../access/filters";
import { mayRead } from "../../access/policy";
import { Prisma } from "../../generated/client";
import { reads } from "../../reads";
import type { SiteSettings } from "../../site/settings";
import { dependsOn, topics } from "../../site/topics";
import { isHiddenSql, menuLinks, type PlacedLink } from "./menu-links";

/** The most pages listed under one parent. The page being shown, and those above it, are listed regardless. */
export const MAX_SIBLINGS = 100;

export interface NavigationItem {
  id: string;
  /** Empty for a heading. */
  href: string;
  title: string;
  isLive: boolean;
  /** Filled only along the way to the page being shown, and for that page. */
  children: NavigationItem[];
  /** The full list, if there are too many pages under it for the menu. */
  moreHref?: string;
}

export interface SiteNavigation {
  /** The top-level pages, without the home page. */
  top: NavigationItem[];
  moreHref?: string;
  /** From the top-level page down to the page being shown. */
  trail: NavigationItem[];
}

interface Row {
  id: string;
  path: string;
  parentId: string | null;
  position: number;
  isHidden: boolean;
  title: string;
  isLive: boolean;
}

/** Readers get published pages and titles. Authors get every page, titled as they would see it on opening it. */
function visiblePages(user: Viewer | null): Prisma.Sql {
  return Prisma.sql`
    SELECT p.id, p.path, p."parentId", p.position, ${isHiddenSql} AS "isHidden",
      p."publishedVersionId" IS NOT NULL AS "isLive", ${shownTitle(user)} AS title
    FROM "Page" p JOIN "PageVersion" v ON v.id = ${shownVersionId(user)} WHERE ${pageFilter(user, "read")}`;
}

/** The site's navigation around the page at `path`, or around no page. */
export async function siteNavigation(
  user: Viewer | null,
  settings: SiteSettings,
  path: string | null,
): Promise<SiteNavigation> {
  if (!mayRead(user, settings)) return { top: [], trail: [] };
  const paths = path === null ? [] : [...ancestorPaths(path), path];
  const pages = reads.$queryRaw<Row[]>`
    WITH visible AS NOT MATERIALIZED (${visiblePages(user)}),
      trail AS (SELECT * FROM visible WHERE path = ANY(${paths}::text[]))
    SELECT * FROM trail
    UNION (SELECT * FROM visible WHERE "parentId" IS NULL AND NOT "isHidden" ORDER BY position LIMIT ${MAX_SIBLINGS + 1})
    UNION SELECT child.* FROM trail, LATERAL (
      SELECT * FROM visible WHERE "parentId" = trail.id AND NOT "isHidden" ORDER BY position LIMIT ${MAX_SIBLINGS + 1}
    ) child
    ORDER BY position, path`;
  const [rows, links] = await Promise.all([pages, menuLinks(user, paths)]);
  const onTrail = rows.filter((row) => paths.includes(row.path));
  dependsOn([topics.menu(null), ...onTrail.map(({ id }) => topics.menu(id))]);
  // An ancestor is not live, so its id is unknown: depend on every change.
  if (onTrail.length < paths.length) dependsOn([topics.anything]);

  const items = new Map<string, NavigationItem>();
  for (const { id, path, title, isLive } of rows) {
    items.set(id, { id, href: pageHref({ path, isHome: id === settings.homePageId }), title, isLive, children: [] });
  }
  const menuUnder = (parent?: Row): Pick<NavigationItem, "children" | "moreHref"> => {
    const isHere = ({ parentId }: Row | PlacedLink): boolean => parentId === (parent?.id ?? null);
    const siblings = rows.filter((row) => isHere(row) && !row.isHidden);
    const listed = siblings
      .filter(
        (row, index) =>
          (index < MAX_SIBLINGS || paths.includes(row.path)) && (parent || row.id !== settings.homePageId),
      )
      .map(({ id, position }) => ({ position, item: items.get(id) as NavigationItem }));
    const query = new URLSearchParams({ path: parent?.path ?? "" });
    return {
      children: withLinks(listed, links.filter(isHere)),
      moreHref: siblings.length > MAX_SIBLINGS ? `/search/section?${query}` : undefined,
    };
  };
  const trail = paths
    .flatMap((step) => rows.find((row) => row.path === step) ?? [])
    .map((row) => Object.assign(items.get(row.id) as NavigationItem, menuUnder(row)));
  const { children: top, moreHref } = menuUnder();
  return { top, moreHref, trail };
}

/** A heading with nothing under it for this viewer is left out. */
function withLinks(pages: { position: number; item: NavigationItem }[], links: PlacedLink[]): NavigationItem[] {
  const added = links.map(({ title, href, position }, index) => ({
    position: position ?? Number.MAX_SAFE_INTEGER,
    item: { id: `link-${index}`, title, href: href ?? "", isLive: true, children: [] },
  }));
  return [...added, ...pages]
    .sort((a, b) => a.position - b.position)
    .map(({ item }) => item)
    .filter((item, index, all) => item.href || all[index + 1]?.href);
}
