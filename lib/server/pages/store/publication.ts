import { nextMajor, nextMinor, versionLabel } from "@/lib/publishing/version-numbers";
import type { Db } from "../../db";
import { features } from "../../events/feature";
import { type Item, releaseCheckOut, updateItem } from "./item";
import { pruneVersions } from "./retention";
import {
  type Attribution,
  addDraft,
  appendVersion,
  latestRow,
  snapshotOfItem,
  snapshotOfVersion,
  type Versioned,
  type VersionRow,
} from "./versions";

export interface Times {
  startAt: Date | null;
  endAt: Date | null;
}

async function backToDraft(tx: Db, id: string | null): Promise<void> {
  if (id !== null) await tx.pageVersion.updateMany({ where: { id }, data: { approval: "draft" } });
}

export async function withdrawRequest(tx: Db, item: Item): Promise<Item> {
  if (item.pendingVersionId === null && item.rejectedVersionId === null) return item;
  await backToDraft(tx, item.pendingVersionId);
  return updateItem(tx, item, { pendingVersionId: null, rejectedVersionId: null });
}

export async function withdrawSchedule(tx: Db, item: Item): Promise<Item> {
  if (item.scheduledVersionId === null) return item;
  await backToDraft(tx, item.scheduledVersionId);
  return updateItem(tx, item, { scheduledVersionId: null, publishAt: null });
}

export function takeOffline(tx: Db, item: Item): Promise<Item> {
  return updateItem(tx, item, { publishedVersionId: null, unpublishAt: null });
}

export async function goLive(tx: Db, item: Item, row: VersionRow, endAt: Date | null): Promise<Versioned> {
  const live = await updateItem(tx, item, { publishedVersionId: row.id, unpublishAt: endAt });
  for (const feature of features()) await feature.onWentLive?.(tx, live);
  await pruneVersions(tx, item.id);
  return { item: live, row };
}

/** Publishes the item's content as the next major version. It supersedes any pending or scheduled version. */
export async function publishItem(tx: Db, item: Item, by: Attribution, endAt = item.unpublishAt): Promise<Versioned> {
  const cleared = await withdrawSchedule(tx, await withdrawRequest(tx, item));
  const added = await appendVersion(
    tx,
    cleared,
    nextMajor(await latestRow(tx, item)),
    await snapshotOfItem(tx, item, by),
  );
  return goLive(tx, added.item, added.row, endAt);
}

/**
 * Publishes exactly the content of a reviewed or scheduled draft. A later draft is carried over on top of it, so that
 * it is still what authors see. The item is not touched, so no open editor notices.
 */
export async function publishDraft(tx: Db, item: Item, draft: VersionRow): Promise<Versioned> {
  const latest = await latestRow(tx, item);
  const overtaken = latest.fieldsHash !== draft.fieldsHash;
  const snapshot = await snapshotOfVersion(tx, draft.id);
  const major = await appendVersion(tx, await withdrawSchedule(tx, item), nextMajor(latest), {
    ...snapshot,
    comment: draft.submitComment || snapshot.comment,
    itemVersion: overtaken ? draft.itemVersion : latest.itemVersion,
  });
  const { reviewedById, reviewedAt, reviewComment } = draft;
  await tx.pageVersion.updateMany({ where: { id: major.row.id }, data: { reviewedById, reviewedAt, reviewComment } });
  await tx.pageVersion.updateMany({ where: { id: draft.id }, data: { approval: "approved" } });
  const carried = overtaken
    ? await appendVersion(tx, major.item, nextMinor(major.row), {
        ...(await snapshotOfVersion(tx, latest.id)),
        comment: `Carried over from ${versionLabel(latest)}`,
      })
    : major;
  return goLive(tx, carried.item, major.row, draft.endAt);
}

/** Checks the item in if need be, and marks the draft that holds its content as put forward by `by`, for those times. */
export async function proposeItem(
  tx: Db,
  item: Item,
  by: Attribution,
  { askAgain = false, ...times }: Times & { askAgain?: boolean },
): Promise<Versioned> {
  const latest = await latestRow(tx, item);
  const reusable = latest.minor > 0 && latest.fieldsHash === item.fieldsHash && latest.id !== item.scheduledVersionId;
  const draft = reusable ? { item, row: latest } : await addDraft(tx, item, by);
  const released = await releaseCheckOut(tx, await withdrawRequest(tx, draft.item));
  const row = await tx.pageVersion.update({
    where: { id: draft.row.id },
    data: {
      ...times,
      askAgain,
      submittedById: by.authorId,
      submittedAt: new Date(),
      submitComment: by.comment,
      reviewedById: null,
      reviewedAt: null,
      reviewComment: "",
    },
    omit: { fields: true },
  });
  return { row, item: await updateItem(tx, released, { everCheckedIn: true }) };
}

export async function scheduleDraft(tx: Db, item: Item, draft: VersionRow): Promise<Item> {
  const cleared = await withdrawSchedule(tx, item);
  await tx.pageVersion.updateMany({ where: { id: draft.id }, data: { approval: "scheduled" } });
  return updateItem(tx, cleared, { scheduledVersionId: draft.id, publishAt: draft.startAt });
}
