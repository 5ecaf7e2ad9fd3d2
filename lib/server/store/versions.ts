import { FIRST_VERSION, nextMajor, nextMinor } from "@/lib/publishing/version-numbers";
import type { Db } from "../db";
import type { PageVersion } from "../generated/client";
import { toStored } from "./fields";
import { type Item, itemFields, updateItem } from "./item";

/** A version's row without its body. */
export type VersionRow = Omit<PageVersion, "fields">;

export async function versionRow(tx: Db, id: string | null): Promise<VersionRow | null> {
  return id === null ? null : tx.pageVersion.findUnique({ where: { id }, omit: { fields: true } });
}

/** Snapshots the item's content as its next minor or major version. A major version goes live. */
export async function addVersion(
  tx: Db,
  item: Item,
  { kind, authorId, comment }: { kind: "minor" | "major"; authorId: string; comment: string },
): Promise<{ item: Item; row: VersionRow }> {
  const latest = await versionRow(tx, item.latestVersionId);
  const fields = await itemFields(tx, item.id);
  const next = kind === "major" ? nextMajor : nextMinor;
  const row = await tx.pageVersion.create({
    data: {
      ...(latest ? next(latest) : FIRST_VERSION),
      pageId: item.id,
      title: fields.title,
      fields: toStored(fields),
      fieldsHash: item.fieldsHash,
      itemVersion: item.version,
      authorId,
      comment,
      approval: kind === "major" ? "approved" : "draft",
    },
    omit: { fields: true },
  });
  const updated = await updateItem(tx, item, {
    latestVersionId: row.id,
    everCheckedIn: latest !== null,
    ...(kind === "major" ? { publishedVersionId: row.id } : {}),
  });
  return { item: updated, row };
}
