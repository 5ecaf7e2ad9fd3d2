import * as z from "zod/mini";
import { includesLevel, type Viewer } from "@/lib/publishing/access";
import { historyHref, pageHref } from "@/lib/publishing/addresses";
import type { MediaList, MediaSummary } from "@/lib/publishing/media";
import { fileFilter, pageFilter, WITH_BIN } from "../access/filters";
import { requireAbility, siteLevel } from "../access/policy";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { escapeLike, optionalFilter, type Paged, pageNumberFilter, paging, searchFilter } from "../lists";
import { libraryEntry } from "./library-entries";
import { fileNameOf } from "./names";

export const FILES_PER_PAGE = 24;

export const mediaFilterSchema = z.object({
  q: searchFilter,
  kind: optionalFilter(z.enum(["pictures", "files"])),
  page: pageNumberFilter,
});
export type MediaFilter = z.infer<typeof mediaFilterSchema>;

/** How a page uses a file, from the most to the least visible. */
const USES = ["published", "draft", "checked-out", "history", "recycled"] as const;

export interface UsedOn {
  pageId: string;
  title: string;
  /** Null for a page in the recycle bin. */
  href: string | null;
  use: (typeof USES)[number];
}

export interface LibraryRow extends MediaSummary {
  uploadedBy: string;
  uploadedAt: string;
  usedOn: UsedOn[];
  mayDelete: boolean;
}

interface Entry extends MediaSummary {
  uploadedAs: string;
  userId: string;
  uploadedBy: string;
  createdAt: Date;
}

/** Newest first. Every word of the search must be in the name that this user sees. */
async function listEntries(user: Viewer, { q, kind, page }: MediaFilter): Promise<Paged<Entry>> {
  requireAbility(user, "editPages");
  const words = q.split(/\s+/).filter(Boolean).slice(0, 10);
  const matching = Prisma.sql`
    FROM "Media" m, LATERAL (${libraryEntry(user)}) e
    WHERE ${fileFilter(user)} AND e.name ILIKE ALL (${words.map((word) => `%${escapeLike(word)}%`)}::text[])
      AND CASE WHEN m.width IS NULL THEN ${kind !== "pictures"}::boolean ELSE ${kind !== "files"}::boolean END`;
  const [{ total }] = await db().$queryRaw<[{ total: number }]>`SELECT count(*)::int AS total ${matching}`;
  const position = paging(total, FILES_PER_PAGE, page);
  const rows = await db().$queryRaw<Entry[]>`
    SELECT m.id, m.size, m.width, m.height, m.name AS "uploadedAs", e.name, e."userId", e."createdAt",
      (SELECT name FROM "User" WHERE id = e."userId") AS "uploadedBy"
    ${matching}
    ORDER BY e."createdAt" DESC, m.id DESC LIMIT ${FILES_PER_PAGE} OFFSET ${(position.pageNumber - 1) * FILES_PER_PAGE}`;
  return { ...position, rows };
}

function summaryOf({ id, name, uploadedAs, size, width, height }: Entry): MediaSummary {
  return { id, name: fileNameOf(name, uploadedAs), size, width, height };
}

export async function listMedia(user: Viewer, filter: MediaFilter): Promise<MediaList> {
  const list = await listEntries(user, filter);
  return { ...list, rows: list.rows.map(summaryOf) };
}

/** Checked-in versions, and this user's own check-outs. Other people's check-outs stay private. */
async function usedOn(user: Viewer, ids: string[]): Promise<Map<string, UsedOn[]>> {
  type Row = { mediaId: string; pageId: string; path: string | null; title: string; rank: number };
  const rows = await db().$queryRaw<Row[]>`
    WITH uses AS (
      SELECT u."mediaId", p.id AS "pageId", CASE
        WHEN p."deletedAt" IS NOT NULL THEN 4
        WHEN v.id = p."publishedVersionId" THEN 0
        WHEN v.id IN (p."latestVersionId", p."pendingVersionId", p."scheduledVersionId") THEN 1
        ELSE 3 END AS rank
      FROM "MediaUse" u JOIN "PageVersion" v ON v.id = u."versionId" JOIN "Page" p ON p.id = v."pageId"
      WHERE u."mediaId" = ANY (${ids}::text[]) AND u.allowed
      UNION ALL
      SELECT m.id, p.id, 2 FROM "Page" p, unnest(${ids}::text[]) m (id)
      WHERE p."checkedOutById" = ${user.id} AND p."deletedAt" IS NULL AND strpos(p.fields::text, m.id) > 0
        AND NOT EXISTS (SELECT FROM "MediaUse" WHERE "versionId" = p."latestVersionId" AND "mediaId" = m.id AND NOT allowed))
    SELECT uses."mediaId", p.id AS "pageId", p.path, latest.title, min(rank) AS rank
    FROM uses JOIN "Page" p ON p.id = uses."pageId" JOIN "PageVersion" latest ON latest.id = p."latestVersionId"
    WHERE ${pageFilter(user, "edit", WITH_BIN)}
    GROUP BY uses."mediaId", p.id, latest.title ORDER BY min(rank), latest.title`;
  const byMedia = new Map<string, UsedOn[]>(ids.map((id) => [id, []]));
  for (const { mediaId, pageId, path, title, rank } of rows) {
    const use = USES[rank] ?? "history";
    const href = path && (use === "history" ? historyHref : pageHref)({ path });
    byMedia.get(mediaId)?.push({ pageId, title, href, use });
  }
  return byMedia;
}

export async function mediaLibrary(user: Viewer, filter: MediaFilter): Promise<Paged<LibraryRow>> {
  const list = await listEntries(user, filter);
  const ids = list.rows.map(({ id }) => id);
  const uses = await usedOn(user, ids);
  const rows = list.rows.map((entry) => {
    const pages = uses.get(entry.id) ?? [];
    return {
      ...summaryOf(entry),
      uploadedBy: entry.uploadedBy,
      uploadedAt: entry.createdAt.toISOString(),
      usedOn: pages,
      mayDelete: pages.length === 0 && (entry.userId === user.id || includesLevel(siteLevel(user), "approve")),
    };
  });
  return { ...list, rows };
}
