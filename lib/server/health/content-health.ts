import type { Viewer } from "@/lib/publishing/access";
import { requireAbility } from "../access/policy";
import { type CheckOut, listCheckOuts } from "../admin/check-outs";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { type Paged, paged } from "../lists";
import { livePagesWithOwners, type OwnedPage } from "../reviews/owned-pages";
import { daysBefore } from "../site/days";
import { type PageWithBrokenLinks, pagesWithBrokenLinks } from "./broken-links";

export const LONG_CHECK_OUT_DAYS = 7;

export type HealthRow = OwnedPage & { ownerIsDisabled: boolean | null };

export interface ContentHealth {
  overdue: Paged<HealthRow>;
  ownerless: Paged<HealthRow>;
  checkedOut: Paged<CheckOut>;
  brokenLinks: Paged<PageWithBrokenLinks>;
}

/** A page whose owner cannot open it counts as having no owner. */
const OWNERLESS = Prisma.sql`("ownerId" IS NULL OR "ownerIsDisabled"
  OR (SELECT level FROM "PageAccess" WHERE "pageId" = pages.id AND "userId" = pages."ownerId") IS NULL)`;

/** What needs an admin's attention. Each list is at `pageNumber`, or at its last page. */
export async function contentHealth(viewer: Viewer, pageNumber: number, now = new Date()): Promise<ContentHealth> {
  requireAbility(viewer, "administer");
  const list = async (condition: Prisma.Sql, order: Prisma.Sql): Promise<Paged<HealthRow>> => {
    const source = Prisma.sql`${livePagesWithOwners(viewer)} pages WHERE ${condition}`;
    const [{ total }] = await db().$queryRaw<[{ total: number }]>`SELECT count(*)::int AS total FROM ${source}`;
    return paged(
      total,
      pageNumber,
      ({ skip, take }) =>
        db().$queryRaw<HealthRow[]>`SELECT * FROM ${source} ORDER BY ${order} LIMIT ${take} OFFSET ${skip}`,
    );
  };
  const [overdue, ownerless, checkedOut, broken] = await Promise.all([
    list(Prisma.sql`"dueAt" <= ${now}`, Prisma.sql`"dueAt", path`),
    list(OWNERLESS, Prisma.sql`path`),
    listCheckOuts(viewer, pageNumber, daysBefore(now, LONG_CHECK_OUT_DAYS)),
    pagesWithBrokenLinks(viewer),
  ]);
  const brokenLinks = await paged(broken.length, pageNumber, async ({ skip, take }) => broken.slice(skip, skip + take));
  return { overdue, ownerless, checkedOut, brokenLinks };
}
