import type { Grant } from "@/lib/publishing/permissions";
import { pageFilter, WITH_BIN } from "../access/filters";
import { SYSTEM_USER_ID, SYSTEM_VIEWER } from "../access/system-user";
import { type Db, db } from "../db";
import { Prisma } from "../generated/client";
import { grantsOfSection } from "./grants";

/** What an import must know of a page that the site already has. */
export interface KnownPage {
  id: string;
  /** Null in the recycle bin. */
  path: string | null;
  /** These three are null unless it was imported. */
  source: string | null;
  place: string | null;
  importedHash: string | null;
  fieldsHash: string;
  liveHash: string | null;
  wasEverLive: boolean;
  number: number;
  /** Of its nearest section. Null outside any. */
  grants: Grant[] | null;
  hasOwnGrants: boolean;
  publishAt: Date | null;
  holder: string | null;
  isInWorkflow: boolean;
  /** Whether it is a new site's initial home page, still unchanged. */
  isStarterHome: boolean;
}

// Unfiltered: imports are for admins, and must know every page.
const KNOWN = Prisma.sql`
  SELECT p.id, p.path, i.source, i.place, i."fieldsHash" AS "importedHash", p."fieldsHash",
    live."fieldsHash" AS "liveHash", latest.major > COALESCE(i."offlineMajor", 0) AS "wasEverLive", holder.name AS holder,
    p.number, p."publishAt", ${grantsOfSection(Prisma.sql`p."sectionId"`)} AS grants,
    EXISTS (SELECT FROM "Section" WHERE "pageId" = p.id) AS "hasOwnGrants",
    COALESCE(p."pendingVersionId", p."scheduledVersionId", p."rejectedVersionId") IS NOT NULL AS "isInWorkflow",
    (i.source IS NULL AND p.version = 1 AND p."createdById" = ${SYSTEM_USER_ID} AND p.path = 'home') AS "isStarterHome"
  FROM "Page" p
  JOIN "PageVersion" latest ON latest.id = p."latestVersionId"
  LEFT JOIN "PageVersion" live ON live.id = p."publishedVersionId"
  LEFT JOIN "ImportedPage" i ON i."pageId" = p.id
  LEFT JOIN "User" holder ON holder.id = p."checkedOutById"`;

export function knownPages(): Promise<KnownPage[]> {
  return db().$queryRaw`${KNOWN} WHERE ${pageFilter(SYSTEM_VIEWER, "manage", WITH_BIN)}`;
}

export async function knownPage(tx: Db, id: string): Promise<KnownPage | undefined> {
  return (await tx.$queryRaw<KnownPage[]>`${KNOWN} WHERE p.id = ${id}`)[0];
}

/** Why an import may not touch this page, or null. `baseHash` is of content that the source is known to stem from. */
export function whyLeftAlone(page: KnownPage, baseHash?: string): string | null {
  if (page.path === null) return "It is in the recycle bin. Restore it, or delete it for good to import it afresh.";
  if (page.holder !== null) return `It is checked out to ${page.holder}.`;
  if (page.fieldsHash !== page.importedHash && page.fieldsHash !== baseHash) {
    return `It has been edited since it was ${page.importedHash === null ? "exported" : "imported"}.`;
  }
  return page.isInWorkflow ? "It has been submitted for approval or scheduled." : null;
}

export async function knownMedia(
  where: { id: string } | { hash: string },
): Promise<{ id: string; width: number | null } | null> {
  // Unfiltered: equal bytes are stored once, and the importer has them already.
  return db().media.findUnique({ where, select: { id: true, width: true } });
}
