import type { PageFields } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import type { PageState } from "@/lib/publishing/page-state";
import { parseVersionLabel, type VersionNumber, versionLabel } from "@/lib/publishing/version-numbers";
import { versionWhere } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import type { Prisma } from "../generated/client";
import { type Paged, paged } from "../lists";
import { PERSON_COLUMNS } from "../pages/queries/page-state";
import { fromStored } from "../pages/store/fields";

export const VERSIONS_PER_PAGE = 25;

const ENTRY_COLUMNS = {
  id: true,
  major: true,
  minor: true,
  comment: true,
  createdAt: true,
  author: { select: PERSON_COLUMNS },
  approval: true,
  submittedBy: { select: PERSON_COLUMNS },
  submitComment: true,
  reviewedBy: { select: PERSON_COLUMNS },
  reviewComment: true,
  startAt: true,
  endAt: true,
} as const;

export type VersionEntry = Prisma.PageVersionGetPayload<{ select: typeof ENTRY_COLUMNS }>;

/** A page's versions, newest first. A `wanted` page of the list that does not exist gives the nearest that does. */
export async function listVersions(user: Viewer, pageId: string, wanted = 1): Promise<Paged<VersionEntry>> {
  requireAbility(user, "editPages");
  const total = await db().pageVersion.count({ where: versionWhere(user, pageId) });
  const query = { where: versionWhere(user, pageId), select: ENTRY_COLUMNS, orderBy: NUMBERS_NEWEST_FIRST.orderBy };
  return paged(total, wanted, (range) => db().pageVersion.findMany({ ...query, ...range }), VERSIONS_PER_PAGE);
}

export async function readVersion(
  user: Viewer,
  pageId: string,
  { major, minor }: VersionNumber,
): Promise<(VersionEntry & { fields: PageFields }) | null> {
  requireAbility(user, "editPages");
  const row = await db().pageVersion.findFirst({
    where: { ...versionWhere(user, pageId), major, minor },
    select: { ...ENTRY_COLUMNS, fields: true },
  });
  return row && { ...row, fields: fromStored(row.fields) };
}

/** The version that an address names. If there is none, `removed` is its label if the page once had it. */
export async function findVersion(
  user: Viewer,
  page: PageState,
  label: string,
): Promise<(VersionEntry & { fields: PageFields }) | { removed: string | null }> {
  const number = parseVersionLabel(label);
  if (!number) return { removed: null };
  const version = await readVersion(user, page.id, number);
  if (version) return version;
  // Major numbers have no gaps. A removed draft is recorded only in the audit log.
  const existed =
    number.minor === 0
      ? number.major >= 1 && number.major <= page.latest.major
      : (await db().auditEvent.count({ where: { pageId: page.id, versionLabel: versionLabel(number) } })) > 0;
  return { removed: existed ? versionLabel(number) : null };
}

const NUMBERS_NEWEST_FIRST = {
  select: { major: true, minor: true },
  orderBy: [{ major: "desc" }, { minor: "desc" }],
} satisfies Prisma.PageVersionFindManyArgs;

export async function versionNumbers(user: Viewer, pageId: string): Promise<VersionNumber[]> {
  requireAbility(user, "editPages");
  return db().pageVersion.findMany({ where: versionWhere(user, pageId), ...NUMBERS_NEWEST_FIRST });
}

export async function versionBefore(
  user: Viewer,
  pageId: string,
  { major, minor }: VersionNumber,
): Promise<VersionNumber | null> {
  requireAbility(user, "editPages");
  const where = { ...versionWhere(user, pageId), OR: [{ major: { lt: major } }, { major, minor: { lt: minor } }] };
  return db().pageVersion.findFirst({ where, ...NUMBERS_NEWEST_FIRST });
}
