import type { Viewer } from "@/lib/publishing/access";
import { lastSegment } from "@/lib/publishing/addresses";
import type { Context } from "../access/context";
import { ANYWHERE, pageWhere } from "../access/filters";
import { requireAbility } from "../access/policy";
import type { Db } from "../db";
import { emit } from "../events/emit";
import { ancestorsAreLive } from "../pages/queries/page-state";
import { lockItem, updateItem } from "../pages/store/item";
import { addRedirects } from "../pages/store/redirects";
import { freePath, nextPosition, withTreeLock } from "../pages/store/tree";
import { permissionEvents } from "../permissions/events";
import { Refusal } from "../refusal";
import { binEvents } from "./events";
import { keepAudience } from "./keep-audience";

/** The deletion that took away the parent of a page, if that is in the recycle bin. */
async function deletionAbove(tx: Db, user: Viewer, pageId: string): Promise<string | null> {
  const page = await tx.page.findUnique({
    where: { id: pageId, ...pageWhere(user, "manage", ANYWHERE) },
    select: { parent: { select: { deletedWithId: true } } },
  });
  return page?.parent?.deletedWithId ?? null;
}

/**
 * Brings back a deleted page with its history and the pages deleted along with it. It returns under its old parent, or
 * to the top level if that is gone, and is live again only if the pages above it are. An address that had to change
 * redirects. `withParents` first restores whatever is in the bin above it.
 */
export async function restoreFromBin(
  { user }: Context,
  pageId: string,
  { withParents = false } = {},
): Promise<{ path: string }> {
  requireAbility(user, "administer");
  return withTreeLock((tx) => restore(tx, user, pageId, withParents));
}

async function restore(tx: Db, user: Viewer, pageId: string, withParents: boolean): Promise<{ path: string }> {
  const above = withParents && (await deletionAbove(tx, user, pageId));
  if (above) await restore(tx, user, above, true);
  const root = await tx.page.findUnique({
    where: { id: pageId, deletedWithId: pageId, ...pageWhere(user, "manage", ANYWHERE) },
    select: { deletedPath: true, parent: { select: { id: true, path: true } } },
  });
  if (!root?.deletedPath) throw new Refusal("not-found", "This page is no longer in the recycle bin.");
  const parentId = root.parent?.path ? root.parent.id : null;
  const path = await freePath(tx, user, parentId, lastSegment(root.deletedPath));
  const mayBeLive = await ancestorsAreLive(tx, path);
  const place = { parentId, position: await nextPosition(tx, parentId) };

  for (const { id } of await tx.page.findMany({
    where: { deletedWithId: pageId, ...pageWhere(user, "manage", ANYWHERE) },
    select: { id: true },
  })) {
    const item = await lockItem(tx, user, id);
    const hasEnded = item.unpublishAt !== null && item.unpublishAt <= new Date();
    const restored = await updateItem(tx, item, {
      path: path + item.deletedPath?.slice(root.deletedPath.length),
      deletedAt: null,
      deletedById: null,
      deletedPath: null,
      deletedWithId: null,
      ...(id === pageId ? place : {}),
      ...(mayBeLive && !hasEnded ? {} : { publishedVersionId: null, unpublishAt: null }),
    });
    if (item.deletedPath && item.deletedPath !== restored.path)
      await addRedirects(tx, [{ id, path: item.deletedPath }]);
    await emit(tx, user, binEvents.restoreFromBin({ page: restored }));
  }
  if (await keepAudience(tx, pageId)) {
    const detail = "Given the permissions that it had when it was deleted";
    await emit(tx, user, permissionEvents.setPermissions({ page: { id: pageId, path }, detail }));
  }
  return { path };
}
