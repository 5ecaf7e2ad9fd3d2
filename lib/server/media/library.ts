import * as z from "zod/mini";
import { historyHref, pageHref } from "@/lib/publishing/addresses";
import type { MediaList, MediaSummary } from "@/lib/publishing/media";
import type { User } from "@/lib/publishing/people";
import { escapeLike, optionalFilter, pageNumberFilter, searchFilter } from "../admin/lists";
import { requireRole } from "../context";
import { db } from "../db";
import type { Prisma } from "../generated/client";
import { paging } from "../queries/paging";
import { mayDeleteMedia } from "./delete-media";
import { SUMMARY_COLUMNS } from "./store-media";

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

/** Newest first. Every word of the search must be in the name. */
export async function listMedia(user: User, { q, kind, page }: MediaFilter): Promise<MediaList> {
  requireRole(user, "author");
  const words = q.split(/\s+/).filter(Boolean).slice(0, 10);
  const where: Prisma.MediaWhereInput = {
    AND: words.map((word) => ({ name: { contains: escapeLike(word), mode: "insensitive" } })),
    width: kind && (kind === "pictures" ? { not: null } : null),
  };
  const position = paging(await db().media.count({ where }), FILES_PER_PAGE, page);
  const rows = await db().media.findMany({
    where,
    select: SUMMARY_COLUMNS,
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    skip: (position.pageNumber - 1) * FILES_PER_PAGE,
    take: FILES_PER_PAGE,
  });
  return { ...position, rows };
}

/** Checked-in versions, and this user's own check-outs. Nobody learns of another's. */
async function usedOn(user: User, ids: string[]): Promise<Map<string, UsedOn[]>> {
  type Row = { mediaId: string; pageId: string; path: string | null; title: string; rank: number };
  const rows = await db().$queryRaw<Row[]>`
    WITH uses AS (
      SELECT u."mediaId", p.id AS "pageId", CASE
        WHEN p."deletedAt" IS NOT NULL THEN 4
        WHEN v.id = p."publishedVersionId" THEN 0
        WHEN v.id IN (p."latestVersionId", p."pendingVersionId", p."scheduledVersionId") THEN 1
        ELSE 3 END AS rank
      FROM "MediaUse" u JOIN "PageVersion" v ON v.id = u."versionId" JOIN "Page" p ON p.id = v."pageId"
      WHERE u."mediaId" = ANY (${ids}::text[])
      UNION ALL
      SELECT m.id, p.id, 2 FROM "Page" p, unnest(${ids}::text[]) m (id)
      WHERE p."checkedOutById" = ${user.id} AND p."deletedAt" IS NULL AND strpos(p.fields::text, m.id) > 0)
    SELECT uses."mediaId", p.id AS "pageId", p.path, latest.title, min(rank) AS rank
    FROM uses JOIN "Page" p ON p.id = uses."pageId" JOIN "PageVersion" latest ON latest.id = p."latestVersionId"
    WHERE p."scratchKey" IS NULL
    GROUP BY uses."mediaId", p.id, latest.title ORDER BY min(rank), latest.title`;
  const byMedia = new Map<string, UsedOn[]>(ids.map((id) => [id, []]));
  for (const { mediaId, pageId, path, title, rank } of rows) {
    const use = USES[rank] ?? "history";
    const href = path && (use === "history" ? historyHref : pageHref)({ path });
    byMedia.get(mediaId)?.push({ pageId, title, href, use });
  }
  return byMedia;
}

export async function mediaLibrary(
  user: User,
  filter: MediaFilter,
): Promise<Omit<MediaList, "rows"> & { rows: LibraryRow[] }> {
  const list = await listMedia(user, filter);
  const ids = list.rows.map(({ id }) => id);
  const [uses, details] = await Promise.all([
    usedOn(user, ids),
    db().media.findMany({
      where: { id: { in: ids } },
      select: { ...SUMMARY_COLUMNS, createdAt: true, uploadedById: true, uploadedBy: { select: { name: true } } },
      orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    }),
  ]);
  const rows = details.map(({ createdAt, uploadedById, uploadedBy, ...summary }) => {
    const pages = uses.get(summary.id) ?? [];
    return {
      ...summary,
      uploadedBy: uploadedBy.name,
      uploadedAt: createdAt.toISOString(),
      usedOn: pages,
      mayDelete: pages.length === 0 && mayDeleteMedia(user, { uploadedById }),
    };
  });
  return { ...list, rows };
}
