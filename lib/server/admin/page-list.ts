import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import type { PageKind } from "@/lib/publishing/page-state";
import { pageFilter } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { escapeLike, optionalFilter, type Paged, paged, pageNumberFilter, searchFilter } from "../lists";

const { sql, empty, join } = Prisma;

/** A page is either published or a draft, and may be any of the others as well. `v` is its latest version. */
const STATES = {
  published: sql`p."publishedVersionId" IS NOT NULL`,
  draft: sql`p."publishedVersionId" IS NULL`,
  changed: sql`p."publishedVersionId" <> p."latestVersionId"`,
  "checked-out": sql`p."checkedOutById" IS NOT NULL`,
  pending: sql`p."pendingVersionId" IS NOT NULL`,
  scheduled: sql`p."scheduledVersionId" IS NOT NULL`,
  rejected: sql`p."rejectedVersionId" IS NOT NULL`,
  "never-published": sql`v.major = 0`,
};
export type ListedState = keyof typeof STATES;

const AUTHOR = sql`(SELECT name FROM "User" WHERE id = v."authorId")`;
const FIRST_PAGES = 10;

const ORDERS = {
  newest: sql`v."createdAt" DESC`,
  oldest: sql`v."createdAt"`,
  title: sql`lower(v.title)`,
  "title-reversed": sql`lower(v.title) DESC`,
  address: sql`p.path`,
  person: sql`lower(${AUTHOR}), v."createdAt" DESC`,
  version: sql`v.major DESC, v.minor DESC`,
};
export type PageOrder = keyof typeof ORDERS;

export const pageFilterSchema = z.object({
  q: searchFilter,
  state: optionalFilter(z.enum(Object.keys(STATES) as ListedState[])),
  kind: optionalFilter(z.enum(["publishing", "wiki"])),
  sort: z.catch(z.enum(Object.keys(ORDERS) as PageOrder[]), "newest"),
  page: pageNumberFilter,
});
export type PageFilter = z.output<typeof pageFilterSchema>;

/** All of it comes from the latest checked-in version, because later work under a check-out is private. */
export interface AdminPage {
  id: string;
  path: string;
  kind: PageKind;
  title: string;
  major: number;
  minor: number;
  modifiedBy: string;
  modifiedAt: Date;
  holder: string | null;
  states: ListedState[];
}

const STATES_OF_ROW = join(Object.entries(STATES).map(([name, holds]) => sql`CASE WHEN ${holds} THEN ${name} END`));

export async function adminPages(user: Viewer, { q, state, kind, sort, page }: PageFilter): Promise<Paged<AdminPage>> {
  requireAbility(user, "administer");
  const words = q.split(/\s+/).filter(Boolean).slice(0, 10);
  // The LIMIT keeps the planner to one look-up a page, where it would otherwise read every version of the site.
  // Unfiltered: `source` adds the filter.
  const byPage = sql`"Page" p LEFT JOIN LATERAL (
      SELECT title, major, minor, "authorId", "createdAt" FROM "PageVersion" WHERE id = p."latestVersionId" LIMIT 1
    ) v ON true`;
  // The list that /admin opens on needs only the newest few versions, which an index has in order.
  // Unfiltered: `source` adds the filter.
  const byVersion = sql`"PageVersion" v, LATERAL (SELECT * FROM "Page" WHERE "latestVersionId" = v.id LIMIT 1) p`;
  const isOpeningList = sort === "newest" && !state && !kind && words.length === 0 && page <= FIRST_PAGES;
  const patterns = words.map((word) => `%${escapeLike(word)}%`);
  const source = (pages: Prisma.Sql): Prisma.Sql => sql`
    FROM ${pages}
    WHERE ${pageFilter(user, "manage")}
      ${state ? sql`AND ${STATES[state]}` : empty}
      ${kind ? sql`AND p.kind::text = ${kind}` : empty}
      ${words.length > 0 ? sql`AND (v.title || ' /' || p.path) ILIKE ALL (${patterns}::text[])` : empty}`;
  const needsVersions = words.length > 0 || state === "never-published";
  const [counted] = await db().$queryRaw<{ total: number }[]>`
    SELECT count(*)::int AS total ${source(needsVersions ? byPage : sql`"Page" p`)}`;
  return paged(
    counted?.total ?? 0,
    page,
    ({ skip, take }) => db().$queryRaw<AdminPage[]>`
      SELECT p.id, p.path, p.kind::text, v.title, v.major, v.minor, ${AUTHOR} AS "modifiedBy", v."createdAt" AS "modifiedAt",
        (SELECT name FROM "User" WHERE id = p."checkedOutById") AS holder,
        array_remove(ARRAY[${STATES_OF_ROW}]::text[], NULL) AS states
      ${source(isOpeningList ? byVersion : byPage)} ORDER BY ${ORDERS[sort]}, p.path LIMIT ${take} OFFSET ${skip}`,
  );
}
