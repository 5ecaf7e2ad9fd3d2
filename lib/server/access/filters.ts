import type { Level, Viewer } from "@/lib/publishing/access";
import { type Page, Prisma } from "../generated/client";

// The policy as conditions for queries, so that it applies before any limit or count.
// The SQL forms expect a page to be named `p`, a version `v` and a file `m`.

const { sql, join } = Prisma;

/** Lists leave out the recycle bin and the demo's scratch pages, unless they ask for them. */
export interface Including {
  bin?: boolean;
  scratch?: boolean;
}

export const WITH_BIN: Including = { bin: true };
/** For a page that is asked for by its id or address. */
export const WITH_SCRATCH: Including = { scratch: true };
export const ANYWHERE: Including = { bin: true, scratch: true };

/** The filters' default condition, for a page already read: it is neither in the bin nor a scratch page. */
export function isListed<P extends Pick<Page, "path" | "scratchKey">>(page: P): page is P & { path: string } {
  return page.path !== null && page.scratchKey === null;
}

/** Whether the viewer has a level anywhere. */
function holds(viewer: Viewer | null, level: Level): viewer is Viewer {
  return viewer !== null && (viewer.sections === "all" || viewer.sections[level].length > 0);
}

/** Whether the viewer may edit all that they may read. A query then needs only one list of sections. */
function editsAllTheyRead({ sections }: Viewer): boolean {
  return sections === "all" || sections.edit.length === sections.read.length;
}

/** Whether the viewer has a level on `p`. It chooses what to show of a page that `pageFilter` has let through. */
export function hasLevelSql(viewer: Viewer | null, level: Level): Prisma.Sql {
  if (!viewer) return sql`false`;
  if (viewer.sections === "all") return sql`true`;
  const ids = viewer.sections[level];
  return ids.length === 0 ? sql`false` : sql`(p."sectionId" = ANY(${`{${ids.join()}}`}::int[]))`;
}

/** Whether signed-out visitors to a public site may read `p`. Any other page is shown with a lock icon. */
export const IS_OPEN_TO_EVERYONE = sql`(p."sectionId" = 0 OR p."sectionId" IN (SELECT id FROM "Section" WHERE "isPublic"))`;

/** The pages on which the viewer has a level. Someone who may only read a page sees it only while it is live. */
export function pageFilter(viewer: Viewer | null, level: Level, { bin, scratch }: Including = {}): Prisma.Sql {
  if (level !== "read" && !holds(viewer, level)) return sql`false`;
  const conditions = viewer
    ? [hasLevelSql(viewer, level)]
    : [sql`(SELECT "anyoneMayRead" FROM "SiteSettings" WHERE id = 1)`, IS_OPEN_TO_EVERYONE];
  if (level === "read" && !(viewer && editsAllTheyRead(viewer))) {
    conditions.push(
      sql`((p."publishedVersionId" IS NOT NULL AND p.path IS NOT NULL) OR ${hasLevelSql(viewer, "edit")})`,
    );
  }
  if (!bin) conditions.push(sql`p.path IS NOT NULL`);
  if (!scratch) conditions.push(sql`p."scratchKey" IS NULL`);
  return sql`(${join(conditions, " AND ")})`;
}

/** `pageFilter` for Prisma. It uses only the key `AND`, so it can be spread beside a query's own conditions. */
export function pageWhere(
  viewer: Viewer,
  level: Level,
  { bin, scratch }: Including = {},
): { AND: Prisma.PageWhereInput[] } {
  const conditions: Prisma.PageWhereInput[] = [];
  const { sections } = viewer;
  if (sections !== "all") {
    conditions.push({ sectionId: { in: sections[level] } });
    if (level === "read" && !editsAllTheyRead(viewer)) {
      const isLive = { publishedVersionId: { not: null }, path: { not: null } };
      conditions.push({ OR: [isLive, { sectionId: { in: sections.edit } }] });
    }
  }
  if (!bin) conditions.push({ path: { not: null } });
  if (!scratch) conditions.push({ scratchKey: null });
  return { AND: conditions };
}

/** A page's drafts and history are for those who may edit it. */
export function versionWhere(viewer: Viewer, pageId: string): Prisma.PageVersionWhereInput {
  return { pageId, page: pageWhere(viewer, "edit", ANYWHERE) };
}

/** The version of `p` that lists show: the latest checked-in one to those who may edit it, and the live one to others. */
export function shownVersionId(viewer: Viewer | null): Prisma.Sql {
  if (!holds(viewer, "edit")) return sql`p."publishedVersionId"`;
  if (editsAllTheyRead(viewer)) return sql`p."latestVersionId"`;
  return sql`(CASE WHEN ${hasLevelSql(viewer, "edit")} THEN p."latestVersionId" ELSE p."publishedVersionId" END)`;
}

/** The title that the viewer would see on opening `p`, given the shown version as `v`. */
export function shownTitle(viewer: Viewer | null): Prisma.Sql {
  return holds(viewer, "edit")
    ? sql`CASE WHEN p."checkedOutById" = ${viewer.id} AND ${hasLevelSql(viewer, "edit")} THEN p.fields->>'title' ELSE v.title END`
    : sql`v.title`;
}

/**
 * The files that the viewer may fetch: their own uploads, what a live page that they may read shows, and what any version
 * of a page that they may edit has. A file shared in the library is for all authors until a page uses it.
 */
export function fileFilter(viewer: Viewer | null): Prisma.Sql {
  const ways = [
    sql`EXISTS (
      SELECT FROM "MediaUse" u JOIN "Page" p ON p."publishedVersionId" = u."versionId"
      WHERE u."mediaId" = m.id AND u.shown AND u.allowed AND ${pageFilter(viewer, "read", WITH_SCRATCH)})`,
  ];
  if (viewer) ways.push(sql`EXISTS (SELECT FROM "MediaUpload" WHERE "mediaId" = m.id AND "userId" = ${viewer.id})`);
  if (holds(viewer, "edit")) {
    ways.push(
      sql`EXISTS (
        SELECT FROM "MediaUse" u JOIN "PageVersion" v ON v.id = u."versionId" JOIN "Page" p ON p.id = v."pageId"
        WHERE u."mediaId" = m.id AND u.allowed AND ${pageFilter(viewer, "edit", ANYWHERE)})`,
      sql`(EXISTS (SELECT FROM "MediaUpload" WHERE "mediaId" = m.id AND shared)
        AND NOT EXISTS (SELECT FROM "MediaUse" WHERE "mediaId" = m.id AND allowed))`,
    );
  }
  return sql`(${join(ways, " OR ")})`;
}

/**
 * Kept copies are their author's, whatever they may now do on the page. Demo visitors share accounts, so the copies of a
 * scratch page are listed only in the browser that has its key.
 */
export function keptCopyWhere(viewer: Viewer, scratchKey: string | null): Prisma.KeptCopyWhereInput {
  return { userId: viewer.id, page: { OR: [{ scratchKey: null }, { scratchKey }] } };
}
