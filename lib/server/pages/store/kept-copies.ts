import type { PageFields } from "@/lib/content/fields";
import type { CopyRef, KeptReason } from "@/lib/publishing/replies";
import type { Db } from "../../db";
import { fromStored, hashFields, toStored } from "./fields";
import { type Item, itemFields, releaseCheckOut, writeFields } from "./item";
import { versionRow } from "./versions";

export interface CopyToKeep {
  pageId: string;
  userId: string;
  reason: KeptReason;
  fields: PageFields;
  baseVersion: number;
  baseFields?: PageFields;
  /** With an editor, the copy replaces that editor's last; without, it stays until its author deletes it. */
  editorId?: string;
}

export async function keepCopy(tx: Db, { fields, baseFields, editorId, ...rest }: CopyToKeep): Promise<string> {
  const data = {
    ...rest,
    title: fields.title,
    fields: toStored(fields),
    baseFields: baseFields && toStored(baseFields),
  };
  const select = { id: true };
  const copy = await (editorId === undefined
    ? tx.keptCopy.create({ data, select })
    : tx.keptCopy.upsert({ where: { editorId }, create: { ...data, editorId }, update: data, select }));
  return copy.id;
}

export async function isKeptForGood(tx: Db, { pageId, userId, baseVersion, fields }: CopyToKeep): Promise<boolean> {
  const where = { pageId, userId, baseVersion, editorId: null };
  const copies = await tx.keptCopy.findMany({ where, select: { fields: true } });
  return copies.some((copy) => hashFields(fromStored(copy.fields)) === hashFields(fields));
}

/** Removes a copy whose text is now in an editor, unless the editor that made it has added to it since. */
export async function dropSuperseded(tx: Db, owner: { userId: string; pageId: string }, ref?: CopyRef): Promise<void> {
  const copy = ref && (await tx.keptCopy.findFirst({ where: { id: ref.id, ...owner } }));
  if (copy && hashFields(fromStored(copy.fields)) === ref?.hash)
    await tx.keptCopy.deleteMany({ where: { id: copy.id } });
}

/** Before the item's content is replaced, keeps it for the page's holder, unless the history holds it. Returns the copy's id. */
export async function keepItemContent(
  tx: Db,
  item: Item,
  reason: KeptReason,
  userId = item.checkedOutById ?? item.modifiedById,
): Promise<string | null> {
  const latest = await versionRow(tx, item.latestVersionId);
  if (!latest || latest.fieldsHash === item.fieldsHash) return null;
  return keepCopy(tx, {
    pageId: item.id,
    userId,
    reason,
    fields: await itemFields(tx, item.id),
    baseVersion: latest.itemVersion,
  });
}

/** Ends a check-out without checking in: the item goes back to the latest version, and the work to its author's copies. */
export async function abandonCheckOut(tx: Db, item: Item, reason: KeptReason): Promise<Item> {
  if (item.checkedOutById !== null) await keepItemContent(tx, item, reason);
  return revertCheckOut(tx, item);
}

/** Puts the latest version back and ends the check-out. Call `keepItemContent` first. */
export async function revertCheckOut(tx: Db, item: Item): Promise<Item> {
  if (item.checkedOutById === null || item.latestVersionId === null) return item;
  const latest = await tx.pageVersion.findUniqueOrThrow({ where: { id: item.latestVersionId } });
  return releaseCheckOut(
    tx,
    await writeFields(tx, item, { fields: fromStored(latest.fields), userId: latest.authorId }),
  );
}
