import { db } from "../db";
import { features } from "../events/feature";
import { pruneVersions } from "../pages/store/retention";
import { daysBefore } from "../site/days";

/** An editor's row shows that a replay from its journal was already handled, so it must outlast a long absence. */
const EDITOR_DAYS = 90;

/** Removes the expired rows of the core and of every feature. Safe to run in several processes at once. */
export async function sweep(now = new Date()): Promise<void> {
  await db().requestDigest.deleteMany({ where: { expiresAt: { lt: now } } });
  // A row that never saved only recorded presence, and is made again if its editor saves.
  await db().editor.deleteMany({ where: { sequence: 0, updatedAt: { lt: daysBefore(now, 1) } } });
  await db().editor.deleteMany({ where: { updatedAt: { lt: daysBefore(now, EDITOR_DAYS) } } });
  for (const feature of features()) await feature.sweep?.(now);
  await pruneVersions(db());
}
