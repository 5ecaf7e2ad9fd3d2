import type { Db } from "../db";
import { Prisma } from "../generated/client";

/** Removes the versions that the site's retention settings no longer keep, of one page or of all. Returns how many. */
export function pruneVersions(tx: Db, pageId?: string): Promise<number> {
  return tx.$executeRaw`
    DELETE FROM "PageVersion" v
    USING "Page" p, "PageVersion" latest, "SiteSettings" s
    WHERE (s."keepMajors" IS NOT NULL OR s."keepDraftsOfMajors" IS NOT NULL)
      AND v."pageId" = p.id AND latest.id = p."latestVersionId"
      ${pageId === undefined ? Prisma.empty : Prisma.sql`AND p.id = ${pageId}`}
      AND (v.major <= latest.major - s."keepMajors" OR (v.minor > 0 AND v.major <= latest.major - s."keepDraftsOfMajors"))
      AND v.id <> ALL (array_remove(
        ARRAY[p."latestVersionId", p."publishedVersionId", p."pendingVersionId", p."scheduledVersionId", p."rejectedVersionId"], NULL))`;
}
