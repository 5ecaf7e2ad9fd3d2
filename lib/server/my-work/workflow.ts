import { can, type Viewer } from "@/lib/publishing/access";
import type { Attention } from "@/lib/publishing/replies";
import type { VersionNumber } from "@/lib/publishing/version-numbers";
import { pageFilter, WITH_BIN } from "../access/filters";
import { requireAbility } from "../access/policy";
import { SYSTEM_VIEWER } from "../access/system-user";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { reads } from "../reads";
import { ITEMS_PER_PAGE, type WorkList, workList } from "./list";

/** A draft somewhere on its way to readers. */
export interface Proposal extends VersionNumber {
  id: string;
  path: string;
  title: string;
  /** The number of the live major version. */
  liveMajor: number | null;
  at: Date;
  /** Who did what happened at `at`, and what they said. */
  byName: string;
  comment: string;
  startAt: Date | null;
  isScheduled: boolean;
}

export type ProposalList = "queue" | "rejected" | "waiting" | "drafts";

const { sql } = Prisma;

const SUBMISSION = { at: sql`v."submittedAt"`, by: sql`v."submittedById"`, comment: sql`v."submitComment"` };

// Each list starts from the side that an index narrows down. OFFSET 0 keeps the planner to look-ups from there, where it
// would otherwise read every version of the site.

// Unfiltered: `source` adds the filter.
const byPage = (version: Prisma.Sql): Prisma.Sql =>
  sql`"Page" p, LATERAL (SELECT * FROM "PageVersion" v WHERE ${version} OFFSET 0) v`;

// Unfiltered: `source` adds the filter.
const byVersion = (page: Prisma.Sql): Prisma.Sql =>
  sql`"PageVersion" v, LATERAL (SELECT * FROM "Page" p WHERE ${page} OFFSET 0) p`;

/**
 * Leaves out scratch pages, and nothing else. It must match the condition of `Page_changed_idx`, so that the index
 * alone can answer. The user's own filter is applied later, by `source`.
 */
const ANY_SITE_PAGE = pageFilter(SYSTEM_VIEWER, "manage", WITH_BIN);

/** In each, `p` is the page and `v` the version. */
// Unfiltered: `source` adds the filter.
const LISTS: Record<
  ProposalList,
  typeof SUBMISSION & {
    from: (userId: string) => Prisma.Sql;
    where: (userId: string) => Prisma.Sql;
    order: Prisma.Sql;
  }
> = {
  queue: {
    ...SUBMISSION,
    from: () => byVersion(sql`p."pendingVersionId" = v.id`),
    where: () => sql`v.approval = 'pending'`,
    order: sql`ASC`,
  },
  rejected: {
    at: sql`v."reviewedAt"`,
    by: sql`v."reviewedById"`,
    comment: sql`v."reviewComment"`,
    from: (userId) => byPage(sql`v.id = p."rejectedVersionId" AND v."submittedById" = ${userId}`),
    where: () => sql`p."rejectedVersionId" IS NOT NULL`,
    order: sql`DESC`,
  },
  waiting: {
    ...SUBMISSION,
    from: () => byVersion(sql`p.id = v."pageId" AND v.id IN (p."pendingVersionId", p."scheduledVersionId")`),
    where: (userId) => sql`v.approval IN ('pending', 'scheduled') AND v."submittedById" = ${userId}`,
    order: sql`ASC`,
  },
  // The user's draft counts even under a colleague's later one. Their own check-outs have a list of their own.
  drafts: {
    at: sql`v."createdAt"`,
    by: sql`v."authorId"`,
    comment: sql`v.comment`,
    from: (userId) => sql`(
      SELECT id, path, "sectionId", "latestVersionId", "publishedVersionId", "checkedOutById", NULL AS "scratchKey"
      FROM "Page" p WHERE p."latestVersionId" IS DISTINCT FROM p."publishedVersionId" AND ${ANY_SITE_PAGE}
        AND EXISTS (SELECT FROM "PageVersion" WHERE "authorId" = ${userId} AND "pageId" = p.id AND minor > 0) OFFSET 0
    ) p, LATERAL (SELECT * FROM "PageVersion" WHERE id = p."latestVersionId" OFFSET 0) v`,
    where: (userId) => sql`v.minor > 0 AND v.approval NOT IN ('pending', 'scheduled')
      AND NOT (v.approval = 'rejected' AND v."submittedById" = ${userId})
      AND p."checkedOutById" IS DISTINCT FROM ${userId}
      AND NOT EXISTS (SELECT FROM "PageVersion" live WHERE live.id = p."publishedVersionId" AND live."fieldsHash" = v."fieldsHash" OFFSET 0)
      AND (v."authorId" = ${userId} OR EXISTS (SELECT FROM "PageVersion" mine
        WHERE mine."pageId" = p.id AND mine.major = v.major AND mine.minor > 0 AND mine."authorId" = ${userId} OFFSET 0))`,
    order: sql`DESC`,
  },
};

function source(list: ProposalList, user: Viewer): Prisma.Sql {
  const { from, where } = LISTS[list];
  return sql`FROM ${from(user.id)} WHERE ${where(user.id)} AND ${pageFilter(user, list === "queue" ? "approve" : "edit")}`;
}

/** The queue is the whole site's, so it is counted without reading its versions. */
function queueLength(user: Viewer): Prisma.Sql {
  return sql`(SELECT count(*)::int FROM "Page" p WHERE p."pendingVersionId" IS NOT NULL AND ${pageFilter(user, "approve")})`;
}

/** One of My Work's lists of drafts. It reads no page's body. */
export async function proposals(user: Viewer, list: ProposalList, wanted = 1): Promise<WorkList<Proposal>> {
  requireAbility(user, list === "queue" ? "reviewPages" : "editPages");
  const { at, by, comment, order } = LISTS[list];
  const total = list === "queue" ? queueLength(user) : sql`count(*) OVER ()::int`;
  const read = (skip: number): Promise<(Proposal & { total: number })[]> => db().$queryRaw`
      SELECT total, id, path, title, major, minor, at, comment, "startAt", "isScheduled",
        (SELECT name FROM "User" u WHERE u.id = "byId") AS "byName",
        (SELECT live.major FROM "PageVersion" live WHERE live.id = "liveId") AS "liveMajor"
      FROM (
        SELECT ${total} AS total, v.id, p.path, v.title, v.major, v.minor, ${at} AS at, ${by} AS "byId", ${comment} AS comment,
          v."startAt", v.approval = 'scheduled' AS "isScheduled", p."publishedVersionId" AS "liveId"
        ${source(list, user)} ORDER BY at ${order}, v.id LIMIT ${ITEMS_PER_PAGE} OFFSET ${skip}
      ) shown ORDER BY at ${order}, id`;
  // Counting costs as much as listing, so the first page, which is nearly always the one wanted, brings the total.
  const first = await read(0);
  return workList(first[0]?.total ?? 0, wanted, async ({ skip }) => (skip === 0 ? first : read(skip)));
}

/** What needs this user. Asked on every page that an author loads, so it is one query over two sparse indexes. */
export async function attention(user: Viewer): Promise<Attention> {
  requireAbility(user, "editPages");
  const [counts] = await reads.$queryRaw<[Attention]>`
    SELECT ${can(user, "reviewPages") ? queueLength(user) : sql`0`} AS "toReview",
      (SELECT count(*)::int ${source("rejected", user)}) AS rejected`;
  return counts;
}
