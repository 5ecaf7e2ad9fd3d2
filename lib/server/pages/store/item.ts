import * as z from "zod/mini";
import type { PageFields } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import { messages } from "@/lib/publishing/messages";
import type { PageState } from "@/lib/publishing/page-state";
import { ANYWHERE, isListed, pageFilter } from "../../access/filters";
import { requireLevel } from "../../access/policy";
import type { Db } from "../../db";
import { type Page, Prisma } from "../../generated/client";
import { Refusal } from "../../refusal";
import { columnList } from "./columns";
import { fromStored, serialiseFields } from "./fields";

/** A page's row without its body. */
export type Item = Omit<Page, "fields">;

export const ITEM_COLUMNS = columnList(Object.keys(Prisma.PageScalarFieldEnum).filter((name) => name !== "fields"));

export function pageNotFound(): Refusal {
  return new Refusal("not-found", "This page does not exist, or has been deleted.");
}

export function lockingItem(viewer: Viewer, id: string): Prisma.Sql {
  return Prisma.sql`SELECT ${ITEM_COLUMNS} FROM "Page" p WHERE id = ${id} AND ${pageFilter(viewer, "read", ANYWHERE)} FOR NO KEY UPDATE`;
}

/**
 * Takes the page's row lock, which serialises all writes to one page, and then reads the row. The viewer must be
 * allowed to edit the page. The rest of the store takes the item as proof of that.
 */
export async function lockItem(tx: Db, viewer: Viewer, id: string): Promise<Item> {
  const [item] = await tx.$queryRaw<Item[]>(lockingItem(viewer, id));
  if (!item) throw pageNotFound();
  requireLevel(viewer, item, "edit");
  return item;
}

/** Like `lockItem`, but a page in the recycle bin, or a scratch page, counts as missing. */
export async function lockListedItem(tx: Db, viewer: Viewer, id: string): Promise<Item & { path: string }> {
  const item = await lockItem(tx, viewer, id);
  if (!isListed(item)) throw pageNotFound();
  return item;
}

export async function itemFields(tx: Db, id: string): Promise<PageFields> {
  return fromStored((await tx.page.findUniqueOrThrow({ where: { id }, select: { fields: true } })).fields);
}

/** Like every write to a page, this names the version it started from. */
export async function updateItem(tx: Db, item: Item, data: Prisma.PageUncheckedUpdateManyInput): Promise<Item> {
  const [updated] = await tx.page.updateManyAndReturn({
    where: { id: item.id, version: item.version },
    data,
    omit: { fields: true },
  });
  if (!updated) throw new Refusal("stale", messages.StaleVersion);
  return updated;
}

interface NewContent {
  fields: PageFields;
  userId: string;
  digestHash?: string;
  /** `WITH` clauses that go along with the write, if there is one. */
  alongside?: Prisma.Sql;
}

/** Writes new content under the next version. If the content equals the item's, nothing is written. */
export async function writeFields(
  tx: Db,
  item: Item,
  { fields, userId, digestHash, alongside }: NewContent,
): Promise<Item> {
  const { json, hash } = serialiseFields(fields);
  if (hash === item.fieldsHash) return item;
  const version = item.version + 1;
  const next: Item = {
    ...item,
    fieldsHash: hash,
    version,
    modifiedAt: new Date(),
    modifiedById: userId,
    ...(digestHash === undefined ? {} : { saveSucceededVersion: version, saveSucceededRequestDigest: digestHash }),
  };
  // In SQL, because Prisma would walk and copy the whole document on its way.
  const written = await tx.$executeRaw`
    ${alongside ? Prisma.sql`WITH ${alongside}` : Prisma.empty}
    UPDATE "Page" SET fields = ${json}::json, "fieldsHash" = ${hash}, version = ${version},
      "modifiedAt" = ${next.modifiedAt}, "modifiedById" = ${userId},
      "saveSucceededVersion" = ${next.saveSucceededVersion}, "saveSucceededRequestDigest" = ${next.saveSucceededRequestDigest}
    WHERE id = ${item.id} AND version = ${item.version}`;
  if (written === 0) throw new Refusal("stale", messages.StaleVersion);
  return next;
}

export function takeCheckOut(
  tx: Db,
  item: Item,
  { userId, implicit }: { userId: string; implicit: boolean },
): Promise<Item> {
  return updateItem(tx, item, {
    checkedOutById: userId,
    checkedOutAt: new Date(),
    checkOutEpoch: item.checkOutEpoch + 1,
    implicitCheckOutVersion: implicit ? item.version : null,
    ...(overrideOf(item, userId) ? { lastOverride: Prisma.DbNull } : {}),
  });
}

export async function releaseCheckOut(tx: Db, item: Item): Promise<Item> {
  if (item.checkedOutById === null) return item;
  return updateItem(tx, item, {
    checkedOutById: null,
    checkedOutAt: null,
    checkOutEpoch: item.checkOutEpoch + 1,
    implicitCheckOutVersion: null,
  });
}

export function isHeldByOther(item: Pick<Item, "checkedOutById">, userId: string): boolean {
  return item.checkedOutById !== null && item.checkedOutById !== userId;
}

const overrideSchema = z.object({ holderId: z.string(), byName: z.string(), checkedIn: z.boolean() });

/** What to tell `userId` of an override of their check-out, if the page's last was of theirs. */
export function overrideOf(item: Item, userId: string): PageState["overridden"] {
  const override = overrideSchema.safeParse(item.lastOverride).data;
  return override?.holderId === userId ? { byName: override.byName, checkedIn: override.checkedIn } : null;
}
