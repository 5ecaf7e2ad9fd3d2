import { ancestorPaths } from "@/lib/publishing/addresses";
import { Prisma } from "../../generated/client";
import type { Reads } from "../../reads";

/** For a live version `v` and its page's `PageReview r`. Publishing counts as a review; saving a draft does not. */
export const REVIEWED_AT = Prisma.sql`greatest(v."createdAt", r."confirmedAt")`;
/** The same, with the `PageOwner o` that applies. Null without a review period. */
export const DUE_AT = Prisma.sql`(${REVIEWED_AT} + make_interval(months => o.months))`;

/** A live page's owner, review dates and open acknowledgement request. The same for everyone, so it may be cached. */
export interface ReviewStatus {
  /** The live version. */
  major: number;
  /** Null also while the owner's account is disabled. */
  owner: { id: string; name: string } | null;
  reviewedAt: Date;
  dueAt: Date | null;
  /** The open request to acknowledge the page. */
  requestId: number | null;
}

/** Null if the page is not live. The caller must have checked that the viewer may see it. */
export async function readReviewStatus(tx: Reads, page: { id: string; path: string }): Promise<ReviewStatus | null> {
  // Unfiltered: the caller has checked the page, and those above it only pass their owner down.
  const [row] = await tx.$queryRaw<ReviewStatus[]>`
    SELECT v.major, ${REVIEWED_AT} AS "reviewedAt", ${DUE_AT} AS "dueAt",
      (SELECT json_build_object('id', id, 'name', name) FROM "User" WHERE id = o."ownerId" AND NOT disabled) AS owner,
      (SELECT max(id) FROM "AcknowledgementRequest" WHERE "pageId" = p.id AND "endedAt" IS NULL) AS "requestId"
    FROM "Page" p JOIN "PageVersion" v ON v.id = p."publishedVersionId" LEFT JOIN "PageReview" r ON r."pageId" = p.id
      LEFT JOIN (
        SELECT "ownerId", months FROM "PageOwner" JOIN "Page" above ON above.id = "pageId"
        WHERE above.path = ANY(${[...ancestorPaths(page.path), page.path]}::text[])
        ORDER BY length(above.path) DESC LIMIT 1) o ON true
    WHERE p.id = ${page.id}`;
  return row ?? null;
}
