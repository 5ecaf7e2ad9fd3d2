import type { PageFields } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import type { VersionNumber } from "@/lib/publishing/version-numbers";
import { pageFilter, pageWhere, WITH_SCRATCH } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { fromStored } from "../pages/store/fields";
import { type WorkList, workList } from "./list";

export interface OwnCheckOut extends VersionNumber {
  id: string;
  path: string;
  title: string;
  since: Date;
  /** The page differs from its last checked-in version, whose number this has. */
  hasChanges: boolean;
  isLive: boolean;
}

/** The pages checked out to a user, the most recently touched first. */
export async function myCheckOuts(user: Viewer, wanted = 1): Promise<WorkList<OwnCheckOut>> {
  requireAbility(user, "editPages");
  const total = await db().page.count({ where: { checkedOutById: user.id, ...pageWhere(user, "edit") } });
  // The rows are picked first, because reading a title parses the whole page.
  return workList(
    total,
    wanted,
    ({ skip, take }) => db().$queryRaw<OwnCheckOut[]>`
      SELECT p.id, p.path, p.fields->>'title' AS title, p."checkedOutAt" AS since, v.major, v.minor,
        p."fieldsHash" <> v."fieldsHash" AS "hasChanges", p."publishedVersionId" IS NOT NULL AS "isLive"
      FROM (
        SELECT *, greatest("modifiedAt", "checkedOutAt") AS touched FROM "Page" p
        WHERE "checkedOutById" = ${user.id} AND ${pageFilter(user, "edit")}
        ORDER BY touched DESC, id LIMIT ${take} OFFSET ${skip}
      ) p JOIN "PageVersion" v ON v.id = p."latestVersionId"
      ORDER BY touched DESC, p.id`,
  );
}

export interface CheckedOutWork {
  path: string;
  since: Date;
  fields: PageFields;
  checkedIn: VersionNumber & { fields: PageFields };
}

/** Null unless the page is checked out to this user. */
export async function checkedOutWork(user: Viewer, pageId: string): Promise<CheckedOutWork | null> {
  requireAbility(user, "editPages");
  const page = await db().page.findUnique({
    where: { id: pageId, checkedOutById: user.id, ...pageWhere(user, "edit", WITH_SCRATCH) },
    include: { latestVersion: { select: { major: true, minor: true, fields: true } } },
  });
  if (!page?.path || !page.checkedOutAt || !page.latestVersion) return null;
  return {
    path: page.path,
    since: page.checkedOutAt,
    fields: fromStored(page.fields),
    checkedIn: { ...page.latestVersion, fields: fromStored(page.latestVersion.fields) },
  };
}
