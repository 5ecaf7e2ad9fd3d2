import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import { ancestorPaths } from "@/lib/publishing/addresses";
import { MAX_REVIEW_MONTHS, periodLabel } from "@/lib/publishing/reviews";
import { textSchema } from "@/lib/publishing/text";
import type { Context } from "../access/context";
import { pageWhere } from "../access/filters";
import { hasLevel, usersWith } from "../access/policy";
import { accountByEmail } from "../access/subjects";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { tell } from "../notices/tell";
import { readReviewStatus } from "../pages/queries/review-status";
import { type Item, lockListedItem, pageNotFound } from "../pages/store/item";
import { Refusal } from "../refusal";
import { reviewEvents, reviewNotices } from "./events";

const PERIOD = `The review period must be from 1 to ${MAX_REVIEW_MONTHS} months`;

export const ownerSchema = z.object({
  /** Null makes the page follow the one above it. */
  email: z.nullable(textSchema("Owner", 300)),
  months: z._default(z.nullable(z.int(PERIOD).check(z.gte(1, PERIOD), z.lte(MAX_REVIEW_MONTHS, PERIOD))), null),
});

export interface Ownership {
  name: string;
  email: string;
  disabled: boolean;
  months: number | null;
  /** Of the page on which it is set. */
  path: string;
}

export interface PageOwnership {
  own: Ownership | null;
  inherited: Ownership | null;
  /** Null while the page is not published. */
  review: { major: number; reviewedAt: string; dueAt: string | null } | null;
  mayChange: boolean;
  mayConfirm: boolean;
}

/** Those set at or above `path`, the nearest first. */
function ownershipsOver(tx: Db, path: string): Promise<Ownership[]> {
  // Unfiltered: whoever may see a page knows the addresses above it.
  return tx.$queryRaw<Ownership[]>`
    SELECT u.name, u.email, u.disabled, o.months, p.path
    FROM "PageOwner" o JOIN "Page" p ON p.id = o."pageId" JOIN "User" u ON u.id = o."ownerId"
    WHERE p.path = ANY(${[...ancestorPaths(path), path]}::text[]) ORDER BY length(p.path) DESC`;
}

/**
 * Any author may name an owner where there is none. Changing a colleague's ownership needs Approve, because otherwise
 * any author could remove the review period that the colleague relies on.
 */
function mayChange(viewer: Viewer, page: Pick<Item, "id" | "sectionId">, current: Ownership | undefined): boolean {
  return !current || current.disabled || current.email === viewer.email || hasLevel(viewer, page, "approve");
}

export async function readOwnership(viewer: Viewer, id: string): Promise<PageOwnership> {
  const page = await db().page.findFirst({
    where: { id, ...pageWhere(viewer, "edit") },
    select: { id: true, path: true, sectionId: true },
  });
  const path = page?.path;
  if (!page || !path) throw pageNotFound();
  const [all, review] = await Promise.all([ownershipsOver(db(), path), readReviewStatus(db(), { id, path })]);
  return {
    own: all.find((ownership) => ownership.path === path) ?? null,
    inherited: all.find((ownership) => ownership.path !== path) ?? null,
    review: review && {
      major: review.major,
      reviewedAt: review.reviewedAt.toISOString(),
      dueAt: review.dueAt?.toISOString() ?? null,
    },
    mayChange: mayChange(viewer, page, all[0]),
    mayConfirm: review !== null && (review.owner?.id === viewer.id || hasLevel(viewer, page, "manage")),
  };
}

async function eligibleOwner(tx: Db, page: Item, email: string): Promise<{ id: string; name: string }> {
  const owner = await accountByEmail(tx, email, "malformed");
  if (owner.disabled) throw new Refusal("malformed", `The account of ${owner.name} is disabled.`);
  if ((await tx.user.count({ where: { id: owner.id, ...usersWith("read", page) } })) === 0) {
    const until = page.publishedVersionId === null ? " while it is unpublished" : "";
    throw new Refusal("malformed", `${owner.name} may not see this page${until}, and so cannot own it.`);
  }
  return owner;
}

/** Names the owner and review period of a page, and of those below it that have none of their own. */
export function setOwner(
  { user }: Context,
  { email, months }: z.output<typeof ownerSchema>,
  pageId: string,
): Promise<undefined> {
  return db().$transaction(async (tx): Promise<undefined> => {
    const page = await lockListedItem(tx, user, pageId);
    const [current] = await ownershipsOver(tx, page.path);
    if (!mayChange(user, page, current)) {
      throw new Refusal("forbidden", `${current?.name} owns this page. Only they or an approver can change that.`);
    }
    const before = await tx.pageOwner.findUnique({ where: { pageId } });
    if (email === null) {
      if (months !== null) throw new Refusal("malformed", "A review period needs an owner, who is reminded of it.");
      if (!before) return;
      await tx.pageOwner.delete({ where: { pageId } });
      await emit(tx, user, reviewEvents.setOwner({ page, detail: "No owner of its own" }));
      return;
    }
    const owner = await eligibleOwner(tx, page, email);
    if (before?.ownerId === owner.id && before.months === months) return;
    const values = { ownerId: owner.id, months };
    await tx.pageOwner.upsert({ where: { pageId }, create: { pageId, ...values }, update: values });
    const period = months === null ? "No review period" : `Review ${periodLabel(months).toLowerCase()}`;
    await emit(tx, user, reviewEvents.setOwner({ page, detail: `${owner.name}. ${period}` }));
    if (before?.ownerId !== owner.id) {
      await tell(tx, user, reviewNotices.madeOwner, { pageId, to: [owner.id], detail: `${period}.` });
    }
  });
}
