import { randomUUID } from "node:crypto";
import type { PageFields } from "@/lib/content/fields";
import { nextMinor, type VersionNumber } from "@/lib/publishing/version-numbers";
import type { Db } from "../../db";
import { features, type StoredVersion } from "../../events/feature";
import type { PageVersion, Prisma } from "../../generated/client";
import { fromStored, toStored } from "./fields";
import { type Item, itemFields, updateItem } from "./item";

/** A version's row without its body. */
export type VersionRow = Omit<PageVersion, "fields">;

export interface Attribution {
  authorId: string;
  comment: string;
}

/** What a version holds. */
export interface Snapshot extends Attribution {
  fields: PageFields;
  fieldsHash: string;
  itemVersion: number;
}

export interface Versioned {
  item: Item;
  row: VersionRow;
}

export async function versionRow(tx: Db, id: string | null): Promise<VersionRow | null> {
  return id === null ? null : tx.pageVersion.findUnique({ where: { id }, omit: { fields: true } });
}

export function latestRow(tx: Db, item: Item): Promise<VersionRow> {
  return tx.pageVersion.findUniqueOrThrow({ where: { id: item.latestVersionId ?? "" }, omit: { fields: true } });
}

export async function snapshotOfItem(tx: Db, item: Item, by: Attribution): Promise<Snapshot> {
  return { ...by, fields: await itemFields(tx, item.id), fieldsHash: item.fieldsHash, itemVersion: item.version };
}

export async function snapshotOfVersion(tx: Db, id: string): Promise<Snapshot> {
  const { fields, fieldsHash, itemVersion, authorId, comment } = await tx.pageVersion.findUniqueOrThrow({
    where: { id },
  });
  return { fields: fromStored(fields), fieldsHash, itemVersion, authorId, comment };
}

function columns({
  fields,
  ...rest
}: Snapshot): Omit<Snapshot, "fields"> & { title: string; fields: Prisma.InputJsonValue } {
  return { ...rest, title: fields.title, fields: toStored(fields) };
}

/** Call it wherever a version's fields are written: search and the media library depend on it. */
export async function announceVersion(tx: Db, version: StoredVersion, fields: PageFields): Promise<void> {
  for (const feature of features()) await feature.onVersionStored?.(tx, version, fields);
}

/** Adds a row to the history and makes it the latest. */
export async function appendVersion(
  tx: Db,
  item: Item,
  { major, minor }: VersionNumber,
  snapshot: Snapshot,
): Promise<Versioned> {
  const row = await tx.pageVersion.create({
    data: { ...columns(snapshot), pageId: item.id, major, minor, approval: minor === 0 ? "approved" : "draft" },
    omit: { fields: true },
  });
  await announceVersion(tx, row, snapshot.fields);
  return {
    row,
    item: await updateItem(tx, item, { latestVersionId: row.id, everCheckedIn: true }),
  };
}

/** Snapshots the item's content as its next minor version. */
export async function addDraft(tx: Db, item: Item, by: Attribution): Promise<Versioned> {
  return appendVersion(tx, item, nextMinor(await latestRow(tx, item)), await snapshotOfItem(tx, item, by));
}

/** Replaces the latest version with the item's content. The row gets a new id, so the old id never names new text. */
export async function replaceLatestDraft(tx: Db, item: Item, by: Attribution): Promise<Versioned> {
  const snapshot = await snapshotOfItem(tx, item, by);
  const row = await tx.pageVersion.update({
    where: { id: item.latestVersionId ?? "" },
    data: { ...columns(snapshot), id: randomUUID(), createdAt: new Date() },
    omit: { fields: true },
  });
  await tx.mediaUse.deleteMany({ where: { versionId: row.id } });
  await announceVersion(tx, row, snapshot.fields);
  return { row, item: await updateItem(tx, item, { latestVersionId: row.id, everCheckedIn: true }) };
}
