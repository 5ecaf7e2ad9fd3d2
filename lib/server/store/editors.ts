import type { SaveAnswer } from "@/lib/publishing/replies";
import type { Db } from "../db";
import { type Editor, Prisma } from "../generated/client";
import { Refusal } from "../refusal";
import { columnList } from "./columns";
import type { Item } from "./item";

const EDITOR_COLUMNS = columnList(Object.keys(Prisma.EditorScalarFieldEnum));

/** The editor's row, made on first sight: a replayed journal may name an editor that has since been swept. */
export async function editorRow(tx: Db, identity: { id: string; userId: string; pageId: string }): Promise<Editor> {
  const [known] = await tx.$queryRaw<Editor[]>`SELECT ${EDITOR_COLUMNS} FROM "Editor" WHERE id = ${identity.id}`;
  const editor = known ?? (await tx.editor.create({ data: identity }));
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

/** Records the answer to an editor's newest sequence. Once that content is saved, its refused content is of no more use. */
export async function recordAnswer(tx: Db, editor: Editor, answer: SaveAnswer): Promise<void> {
  await tx.$executeRaw`
    WITH replaced AS (DELETE FROM "KeptCopy" WHERE "editorId" = ${editor.id} AND ${answer.outcome === "saved"})
    UPDATE "Editor" SET sequence = ${answer.sequence}, answer = ${JSON.stringify(answer)}::json, "updatedAt" = now(),
      "runBaseVersion" = ${editor.runBaseVersion}, "savedVersion" = ${editor.savedVersion}, "savedDigest" = ${editor.savedDigest}
    WHERE id = ${editor.id}`;
}
