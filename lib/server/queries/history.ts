import type { PageFields } from "@/lib/content/fields";
import type { VersionRef } from "@/lib/publishing/page-state";
import type { Person, User } from "@/lib/publishing/people";
import type { VersionNumber } from "@/lib/publishing/version-numbers";
import { requireRole } from "../context";
import { db } from "../db";
import { fromStored } from "../store/fields";
import { PERSON_COLUMNS } from "./page-state";
import { paging } from "./paging";

export const VERSIONS_PER_PAGE = 25;

export interface VersionEntry extends VersionRef {
  author: Person;
  comment: string;
  createdAt: Date;
}

export interface VersionList {
  versions: VersionEntry[];
  total: number;
  /** Counted from 1. */
  pageNumber: number;
  pageCount: number;
}

const ENTRY_COLUMNS = {
  id: true,
  major: true,
  minor: true,
  comment: true,
  createdAt: true,
  author: { select: PERSON_COLUMNS },
} as const;

/** A page's versions, newest first. A `wanted` page of the list that does not exist gives the nearest that does. */
export async function listVersions(user: User, pageId: string, wanted = 1): Promise<VersionList> {
  requireRole(user, "author");
  const total = await db().pageVersion.count({ where: { pageId } });
  const { pageNumber, pageCount } = paging(total, VERSIONS_PER_PAGE, wanted);
  const versions = await db().pageVersion.findMany({
    where: { pageId },
    select: ENTRY_COLUMNS,
    orderBy: [{ major: "desc" }, { minor: "desc" }],
    skip: (pageNumber - 1) * VERSIONS_PER_PAGE,
    take: VERSIONS_PER_PAGE,
  });
  return { versions, total, pageNumber, pageCount };
}

export async function readVersion(
  user: User,
  pageId: string,
  { major, minor }: VersionNumber,
): Promise<(VersionEntry & { fields: PageFields }) | null> {
  requireRole(user, "author");
  const row = await db().pageVersion.findUnique({
    where: { pageId_major_minor: { pageId, major, minor } },
    select: { ...ENTRY_COLUMNS, fields: true },
  });
  return row && { ...row, fields: fromStored(row.fields) };
}
