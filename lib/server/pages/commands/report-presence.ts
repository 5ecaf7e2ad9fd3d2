import type { Presence } from "@/lib/publishing/replies";
import type { Context } from "../../access/context";
import { requireAbility } from "../../access/policy";
import { db } from "../../db";
import { PERSON_COLUMNS, pageState, personById } from "../queries/page-state";
import { isCurrentBase, lockItemAndEditor } from "../store/editors";
import { isHeldByOther } from "../store/item";

/** Browsers slow the timers of a hidden tab down to one a minute; an editor that closes properly says so at once. */
const PRESENT_FOR_MS = 75_000;

/** Notes that an editor is still open, and tells it who else is there and whether the page has changed under it. */
export async function reportPresence(
  { user }: Context,
  pageId: string,
  { editorId, baseVersion, closing }: { editorId: string; baseVersion: number; closing?: boolean },
): Promise<Presence> {
  requireAbility(user, "editPages");
  return db().$transaction(async (tx) => {
    // Under the lock a save is seen whole or not at all, so an editor's own save is never mistaken for another's.
    const { item, editor } = await lockItemAndEditor(tx, user, { id: editorId, pageId });
    await tx.editor.updateMany({ where: { id: editorId }, data: { seenAt: closing ? null : new Date() } });
    const others = await tx.user.findMany({
      where: {
        editors: { some: { pageId, id: { not: editorId }, seenAt: { gt: new Date(Date.now() - PRESENT_FOR_MS) } } },
      },
      select: PERSON_COLUMNS,
      orderBy: { name: "asc" },
    });
    const changed = !isHeldByOther(item, user.id) && !isCurrentBase(item, editor, baseVersion);
    return {
      page: await pageState(tx, item, user),
      others,
      changedBy: changed ? await personById(tx, item.modifiedById) : null,
    };
  });
}
