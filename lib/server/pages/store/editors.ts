import type { Viewer } from "@/lib/publishing/access";
import type { SaveAnswer } from "@/lib/publishing/replies";
import { requireLevel } from "../../access/policy";
import type { Db } from "../../db";
import { type Editor, Prisma } from "../../generated/client";
import { Refusal } from "../../refusal";
import { columnList } from "./columns";
import { type Item, lockingItem, pageNotFound } from "./item";

const EDITOR_COLUMNS = columnList(Object.keys(Prisma.EditorScalarFieldEnum));

/** The editor's row, created if missing: a replayed journal may name an editor that has since been swept. */
export async function editorRow(tx: Db, identity: { id: string; userId: string; pageId: string }): Promise<Editor> {
  const [known] = await tx.$queryRaw<Editor[]>`SELECT ${EDITOR_COLUMNS} FROM "Editor" WHERE id = ${identity.id}`;
  const editor = known ?? (await tx.editor.create({ data: identity }));
  if (editor.userId !== identity.userId || editor.pageId !== identity.pageId) {
    throw new Refusal("forbidden", "This editor was opened on another page or by another user.");
  }
  return editor;
}

/** What a save needs of an editor. */
export type SavingEditor = Omit<Editor, "seenAt" | "updatedAt">;

/**
 * `lockItem` and `editorRow` in one round trip. The editor's row is locked so that it is read as it is after the wait
 * for the page's lock, and not as it was when the statement began.
 */
export async function lockItemAndEditor(
  tx: Db,
  viewer: Viewer,
  { id, pageId }: { id: string; pageId: string },
): Promise<{ item: Item; editor: SavingEditor }> {
  const identity = { id, userId: viewer.id, pageId };
  const [row] = await tx.$queryRaw<(Item & { editor: SavingEditor | null })[]>`
    WITH item AS MATERIALIZED (${lockingItem(viewer, pageId)})
    SELECT item.*, (
      SELECT to_json(own) FROM (
        SELECT * FROM "Editor" WHERE id = ${identity.id} AND "userId" = ${identity.userId} AND "pageId" = item.id
        FOR NO KEY UPDATE
      ) own
    ) AS editor
    FROM item`;
  if (!row) throw pageNotFound();
  const { editor, ...item } = row;
  requireLevel(viewer, item, "edit");
  return { item, editor: editor ?? (await editorRow(tx, identity)) };
}

/**
 * True when nobody but this editor has written the item since `baseVersion`. If the base is then behind the item, that
 * is only because a reply was lost, or is still on its way.
 */
export function isCurrentBase(item: Item, editor: SavingEditor, baseVersion: number): boolean {
  if (baseVersion === item.version) return true;
  const wroteLast =
    item.saveSucceededVersion === item.version &&
    editor.savedVersion === item.version &&
    editor.savedDigest === item.saveSucceededRequestDigest;
  return (
    wroteLast && editor.runBaseVersion !== null && editor.runBaseVersion <= baseVersion && baseVersion < item.version
  );
}

/**
 * Records the answer to an editor's newest sequence. Once that content is saved, its refused content is not needed.
 * These are `WITH` clauses, so that they can run in the statement that writes the page.
 */
export function answerSteps(editor: SavingEditor, answer: SaveAnswer): Prisma.Sql {
  return Prisma.sql`
    replaced AS (DELETE FROM "KeptCopy" WHERE "editorId" = ${editor.id} AND ${answer.outcome === "saved"}),
    answered AS (
      UPDATE "Editor" SET sequence = ${answer.sequence}, answer = ${JSON.stringify(answer)}::json, "updatedAt" = now(),
        "runBaseVersion" = ${editor.runBaseVersion}, "savedVersion" = ${editor.savedVersion}, "savedDigest" = ${editor.savedDigest}
      WHERE id = ${editor.id}
    )`;
}

export async function recordAnswer(tx: Db, editor: SavingEditor, answer: SaveAnswer): Promise<void> {
  await tx.$executeRaw`WITH ${answerSteps(editor, answer)} SELECT`;
}
