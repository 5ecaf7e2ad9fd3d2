import { draftLinks } from "@/lib/content/draft-check";
import type { PageFields } from "@/lib/content/fields";
import { layoutOf } from "@/lib/content/layouts";
import { linkedPageIds } from "@/lib/content/references";
import { isReservedSlug } from "@/lib/content/slug";
import type { Viewer } from "@/lib/publishing/access";
import { siteAddress } from "@/lib/publishing/link-targets";
import { pageFilter, pageWhere, WITH_BIN } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { movedPath } from "../pages/view/redirects";
import { siteOrigin } from "../site/settings";

const BATCH = 100;
const MAX_TEXT = 60;

type Link = { text: string } & ({ pageId: string } | { path: string });

export interface BrokenLink {
  text: string;
  /** Null for a page that has been purged. */
  path: string | null;
  fault: "unpublished" | "deleted" | "missing";
}

export interface PageWithBrokenLinks {
  id: string;
  path: string;
  title: string;
  links: BrokenLink[];
}

function internalLinks({ layout, content }: PageFields): Link[] {
  if (!layoutOf(layout).fields.includes("content")) return [];
  const links = new Map<string, Link>(linkedPageIds(content).map((pageId) => [pageId, { pageId, text: "A web part" }]));
  for (const { attrs, text: whole } of draftLinks(content).reverse()) {
    const text = `“${[...whole.trim()].slice(0, MAX_TEXT).join("")}”`;
    const path = attrs.href && siteAddress(attrs.href, siteOrigin())?.path;
    // An imported page's old address may start with /Pages, which is reserved too.
    const isScreen = path && isReservedSlug(path.split("/")[0] ?? "") && !path.endsWith(".aspx");
    if (attrs.pageId) links.set(attrs.pageId, { pageId: attrs.pageId, text });
    else if (path && !isScreen) links.set(`/${path}`, { path, text });
  }
  return [...links.values()];
}

/** By the id of a live version. Versions never change, so a process reads each body once. */
let knownLinks = new Map<string, Link[]>();

async function linksOf(viewer: Viewer, versionIds: string[]): Promise<Map<string, Link[]>> {
  const known = knownLinks;
  const links = new Map(versionIds.map((id) => [id, known.get(id) ?? []]));
  for (const unread = versionIds.filter((id) => !known.has(id)); unread.length > 0;) {
    const versions = await db().$queryRaw<{ id: string; fields: PageFields }[]>`
      SELECT v.id, v.fields FROM "PageVersion" v JOIN "Page" p ON p.id = v."pageId"
      WHERE v.id = ANY(${unread.splice(0, BATCH)}::text[]) AND v.fields::text ~ '"(link|webPart)"'
        AND ${pageFilter(viewer, "manage", WITH_BIN)}`;
    for (const { id, fields } of versions) links.set(id, internalLinks(fields));
  }
  knownLinks = links;
  return links;
}

/** The live pages that link to a page of this site which no reader can open, by address. */
export async function pagesWithBrokenLinks(viewer: Viewer): Promise<PageWithBrokenLinks[]> {
  requireAbility(viewer, "administer");
  const pages = await db().$queryRaw<
    { id: string; path: string | null; deletedPath: string | null; versionId: string | null; title: string }[]
  >`
    SELECT p.id, p.path, p."deletedPath", v.id AS "versionId", v.title
    FROM "Page" p LEFT JOIN "PageVersion" v ON v.id = p."publishedVersionId" AND p.path IS NOT NULL
    WHERE ${pageFilter(viewer, "manage", WITH_BIN)} ORDER BY p.path`;
  const redirects = await db().redirect.findMany({ where: { page: pageWhere(viewer, "manage", WITH_BIN) } });
  const byId = new Map(pages.map((page) => [page.id, page]));
  // Of several pages at one address, the one that a visitor would get comes last.
  const byPath = new Map([
    ...pages.map((page) => [page.deletedPath, page] as const),
    ...redirects.map(({ path, pageId }) => [path, byId.get(pageId)] as const),
    ...pages.map((page) => [page.path, page] as const),
  ]);
  const links = await linksOf(
    viewer,
    pages.flatMap(({ versionId }) => versionId ?? []),
  );

  async function faultOf(link: Link): Promise<BrokenLink | null> {
    const { text } = link;
    if ("path" in link && link.path.endsWith(".aspx") && !byPath.has(link.path)) {
      const moved = await movedPath(viewer, link.path);
      byPath.set(link.path, moved === null ? undefined : byPath.get(moved));
    }
    const target = "path" in link ? byPath.get(link.path) : byId.get(link.pageId);
    if (!target) return { text, path: "path" in link ? link.path : null, fault: "missing" };
    if (target.path === null) return { text, path: target.deletedPath, fault: "deleted" };
    return target.versionId === null ? { text, path: target.path, fault: "unpublished" } : null;
  }

  const found: PageWithBrokenLinks[] = [];
  for (const { id, path, title, versionId } of pages) {
    const broken: BrokenLink[] = [];
    for (const link of links.get(versionId ?? "") ?? []) {
      const fault = await faultOf(link);
      if (fault) broken.push(fault);
    }
    if (path && broken.length > 0) found.push({ id, path, title, links: broken });
  }
  return found;
}
