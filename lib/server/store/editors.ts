import type { Db } from "../db";
import type { Editor } from "../generated/client";
import { Refusal } from "../refusal";
import type { Item } from "./item";

/** The editor's row, made on first sight: a replayed journal may name an editor that has since been swept. */
export async function editorRow(tx: Db, identity: { id: string; userId: string; pageId: string }): Promise<Editor> {
  const editor =
    (await tx.editor.findUnique({ where: { id: identity.id } })) ?? (await tx.editor.create({ data: identity }));
  if (editor.userId !== identity.userId || editor.pageId !== identity.pageId) {
    throw new Refusal("forbidden", "This editor was opened on another page or by another user.");
  }
  return editor;
}

/**
 * True when nobody but this editor has written the item since `baseVersion`. The base then lags only because a reply
 * was lost, or is still on its way.
 */
export function isCurrentBase(item: Item, editor: Editor, baseVersion: number): boolean {
  if (baseVersion === item.version) return true;
  const wroteLast =
    item.saveSucceededVersion === item.version &&
    editor.savedVersion === item.version &&
    editor.savedDigest === item.saveSucceededRequestDigest;
  return (
    wroteLast && editor.runBaseVersion !== null && editor.runBaseVersion <= baseVersion && baseVersion < item.version
  );
}
