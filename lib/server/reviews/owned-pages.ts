import type { Viewer } from "@/lib/publishing/access";
import { DUE_SOON_DAYS } from "@/lib/publishing/reviews";
import { pageFilter } from "../access/filters";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { type WorkList, workList } from "../my-work/list";
import { DUE_AT, REVIEWED_AT } from "../pages/queries/review-status";
import { daysBefore } from "../site/days";

export interface OwnedPage {
  id: string;
  path: string;
  title: string;
  major: number;
  ownerId: string | null;
  ownerName: string | null;
  reviewedAt: Date;
  dueAt: Date | null;
}

/** The live pages that the viewer may read, as a subquery of `OwnedPage` rows with their last reminder. */
export function livePagesWithOwners(viewer: Viewer): Prisma.Sql {
  // OFFSET 0 keeps the planner to look-ups, where it would otherwise read every page once for each level.
  return Prisma.sql`(
    WITH RECURSIVE o AS (
      SELECT "pageId", "ownerId", months FROM "PageOwner"
      UNION ALL
      SELECT child.id, o."ownerId", o.months FROM o, LATERAL (SELECT id FROM "Page" WHERE "parentId" = o."pageId" OFFSET 0) child
      WHERE NOT EXISTS (SELECT FROM "PageOwner" WHERE "pageId" = child.id))
    SELECT p.id, p.path, v.title, v.major, o."ownerId", u.name AS "ownerName", u.disabled AS "ownerIsDisabled",
      ${REVIEWED_AT} AS "reviewedAt", ${DUE_AT} AS "dueAt", r."remindedAt", r."remindedId"
    FROM "Page" p JOIN "PageVersion" v ON v.id = p."publishedVersionId" LEFT JOIN "PageReview" r ON r."pageId" = p.id
      LEFT JOIN o ON o."pageId" = p.id LEFT JOIN "User" u ON u.id = o."ownerId"
    WHERE ${pageFilter(viewer, "read")})`;
}

export const dueSoon = (now: Date): Prisma.Sql => Prisma.sql`"dueAt" <= ${daysBefore(now, -DUE_SOON_DAYS)}`;

/** The viewer's own pages that are due soon or overdue, the most urgent first. */
export async function reviewsDue(viewer: Viewer, pageNumber: number, now = new Date()): Promise<WorkList<OwnedPage>> {
  const source = Prisma.sql`${livePagesWithOwners(viewer)} pages WHERE "ownerId" = ${viewer.id} AND ${dueSoon(now)}`;
  const ownsAny = (await db().pageOwner.count({ where: { ownerId: viewer.id, months: { not: null } } })) > 0;
  const [row] = ownsAny ? await db().$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM ${source}` : [];
  return workList(
    row?.total ?? 0,
    pageNumber,
    ({ skip, take }) =>
      db().$queryRaw<OwnedPage[]>`SELECT * FROM ${source} ORDER BY "dueAt", path LIMIT ${take} OFFSET ${skip}`,
  );
}
