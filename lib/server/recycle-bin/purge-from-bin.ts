import type { Context } from "../access/context";
import { ANYWHERE, pageWhere } from "../access/filters";
import { requireAbility } from "../access/policy";
import { SYSTEM_VIEWER, systemContext } from "../access/system-user";
import { db } from "../db";
import { emit } from "../events/emit";
import { withTreeLock } from "../pages/store/tree";
import { daysBefore } from "../site/days";
import { binEvents } from "./events";

export const BIN_DAYS = 30;

/** Deletes for good a page in the recycle bin and those deleted along with it. Returns how many went. */
export async function purgeFromBin({ user }: Context, pageId: string): Promise<number> {
  requireAbility(user, "administer");
  return withTreeLock(async (tx) => {
    const where = { deletedWithId: pageId, ...pageWhere(user, "manage", ANYWHERE) };
    const pages = await tx.page.findMany({ where, select: { id: true, deletedPath: true } });
    for (const { id, deletedPath } of pages) await emit(tx, user, binEvents.purge({ page: { id, path: deletedPath } }));
    return (await tx.page.deleteMany({ where })).count;
  });
}

export async function purgeExpired(now: Date): Promise<void> {
  const where = { deletedAt: { lt: daysBefore(now, BIN_DAYS) }, ...pageWhere(SYSTEM_VIEWER, "manage", ANYWHERE) };
  for (const { deletedWithId } of await db().page.groupBy({ by: ["deletedWithId"], where })) {
    if (deletedWithId) await purgeFromBin(await systemContext(), deletedWithId);
  }
}
