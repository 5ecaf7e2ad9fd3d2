import type { PageFields } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import type { PageKind } from "@/lib/publishing/page-state";
import type { NamedGrant, SectionRules } from "@/lib/publishing/permissions";
import { fileFilter, pageFilter, pageWhere } from "../access/filters";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { grantsOfSection } from "../import/grants";
import type { ImportedPerson } from "../import/people";
import { fileNameOf } from "../media/names";
import { fromStored } from "../pages/store/fields";
import { getSettings } from "../site/settings";

export interface SnapshotPage {
  id: string;
  path: string;
  kind: PageKind;
  position: number;
  isHome: boolean;
  latestVersionId: string;
  publishedVersionId: string | null;
  redirects: string[];
  number: number;
  unpublishAt: Date | null;
  /** Set if its latest content is scheduled. */
  schedule: { startAt: string; endAt: string | null } | null;
  /** Its own, which add to those of the pages above. */
  rules: SectionRules | null;
  isPrivateSite: boolean;
  /** Of its nearest section. Null outside any. */
  permissions: {
    grants: NamedGrant[];
    isOwn: boolean;
    isNested: boolean;
    groups: { name: string; companyName: string | null; members: ImportedPerson[] }[];
  } | null;
}

/** The site's checked-in content at one moment, without scratch pages and the recycle bin. */
export interface SiteSnapshot {
  pages: SnapshotPage[];
  version(id: string): Promise<{ id: string; fields: PageFields; fieldsHash: string }>;
  /** By media id: what a version calls each file that it uses, unless the library has lost the file. */
  fileNames(versionId: string): Promise<Map<string, string>>;
  fileParts(id: string): AsyncIterable<Uint8Array>;
}

const PERMISSIONS = Prisma.sql`
  CASE WHEN p."sectionId" <> 0 THEN json_build_object(
    'grants', ${grantsOfSection(Prisma.sql`p."sectionId"`)},
    'isOwn', EXISTS (SELECT FROM "Section" WHERE "pageId" = p.id),
    'isNested', EXISTS (SELECT FROM "Section" WHERE id = p."sectionId" AND cardinality(chain) > 1),
    'groups', ARRAY(
      SELECT json_build_object('name', team.name, 'companyName', team."companyName", 'members', ARRAY(
        SELECT json_build_object('name', u.name, 'email', u.email) FROM "GroupMember" m JOIN "User" u ON u.id = m."userId"
        WHERE m."groupId" = team.id AND NOT m."fromCompany" AND NOT u.disabled ORDER BY u.email))
      FROM "Section" s JOIN "Grant" g ON g."sectionId" = s.id JOIN "Group" team ON g.subject = 'group:' || team.id
      WHERE s."pageId" = p.id ORDER BY team.key)) END`;

// Unfiltered: it is part of the query of pages below, and reads only the dates of each one's own versions.
const SCHEDULE = Prisma.sql`(
  SELECT json_build_object('startAt', v."startAt", 'endAt', v."endAt") FROM "PageVersion" v, "PageVersion" latest
  WHERE v.id = p."scheduledVersionId" AND latest.id = p."latestVersionId" AND v."fieldsHash" = latest."fieldsHash")`;

const RULES = Prisma.sql`CASE WHEN p."requireApproval" OR p."forbidSelfApproval" THEN
  json_build_object('requireApproval', p."requireApproval", 'forbidSelfApproval', p."forbidSelfApproval") END`;

const LONGEST_MS = 6 * 60 * 60_000;

export function withSiteSnapshot<T>(user: Viewer, work: (site: SiteSnapshot) => Promise<T>): Promise<T> {
  return db().$transaction(
    async (tx) => {
      const { homePageId, anyoneMayRead } = await getSettings(tx);
      const pages = await tx.$queryRaw<SnapshotPage[]>`
        SELECT id, path, kind::text, position, id IS NOT DISTINCT FROM ${homePageId} AS "isHome", "latestVersionId",
          "publishedVersionId", ARRAY(SELECT path FROM "Redirect" WHERE "pageId" = p.id ORDER BY path) AS redirects,
          number, "unpublishAt", ${!anyoneMayRead}::boolean AS "isPrivateSite", ${PERMISSIONS} AS permissions,
          ${SCHEDULE} AS schedule, ${RULES} AS rules
        FROM "Page" p WHERE ${pageFilter(user, "edit")} ORDER BY path`;
      return work({
        pages,
        async version(id) {
          const row = await tx.pageVersion.findUniqueOrThrow({
            where: { id, page: pageWhere(user, "edit") },
            select: { id: true, fields: true, fieldsHash: true },
          });
          return { ...row, fields: fromStored(row.fields) };
        },
        async fileNames(versionId) {
          const uses = await tx.$queryRaw<{ id: string; name: string; uploadedAs: string }[]>`
            SELECT m.id, u.names[1] AS name, m.name AS "uploadedAs"
            FROM "MediaUse" u JOIN "Media" m ON m.id = u."mediaId"
            WHERE u."versionId" = ${versionId} AND u.allowed AND ${fileFilter(user)}`;
          return new Map(uses.map(({ id, name, uploadedAs }) => [id, fileNameOf(name, uploadedAs)]));
        },
        async *fileParts(mediaId) {
          for (let index = 0; ; index++) {
            // Unfiltered: `fileNames` gave the id.
            const part = await tx.mediaPart.findUnique({
              where: { mediaId_width_index: { mediaId, width: 0, index } },
            });
            if (!part) return;
            yield part.bytes;
          }
        },
      });
    },
    { isolationLevel: "RepeatableRead", timeout: LONGEST_MS },
  );
}
