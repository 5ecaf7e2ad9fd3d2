import { closeHistory } from "@tiptap/pm/history";
import type { Node } from "@tiptap/pm/model";
import { type EditorState, Selection, type Transaction } from "@tiptap/pm/state";
import type { PictureSize } from "@/lib/content/format";
import type { MediaSummary } from "@/lib/publishing/media";
import type { Upload } from "@/lib/uploads/types";
import { changeDropPositions, dropPositionsOf } from "./drop-positions";

const ANCHOR_LENGTH = 80;

/** The last words before `pos`. */
export function textBefore(doc: Node, pos: number): string {
  return (
    doc
      .textBetween(Math.max(0, pos - 4 * ANCHOR_LENGTH), pos, "\n")
      .trimEnd()
      .split("\n")
      .at(-1)
      ?.slice(-ANCHOR_LENGTH) ?? ""
  );
}

/** Where an upload from an earlier editor belongs: at the picture it replaces, after its words, or else at the end. */
export function findPlace(doc: Node, { after, target }: Upload): number {
  let place: number | undefined;
  doc.descendants((node, pos) => {
    if (target.kind === "replacement") {
      if (node.type.name === "picture" && node.attrs.mediaId === target.mediaId) place ??= pos;
    } else if (node.isTextblock && after !== "") {
      const index = node.textBetween(0, node.content.size, "", " ").indexOf(after);
      if (index >= 0) place ??= pos + 1 + index + after.length;
    }
    return place === undefined;
  });
  return place ?? doc.content.size;
}

/** A small picture is not enlarged, and a portrait one does not fill the screen. */
function fittingSize({ width, height }: MediaSummary): PictureSize {
  if (!width || !height || width <= 320) return "small";
  return width <= 560 || height > width ? "medium" : "large";
}

function nodeFor({ schema }: EditorState, { name, target }: Upload, media: MediaSummary): Node {
  if (target.kind === "attachment" || media.width === null)
    return schema.node("attachment", { mediaId: media.id, name });
  const attrs = "attrs" in target ? target.attrs : {};
  return schema.node("picture", { size: fittingSize(media), ...attrs, mediaId: media.id });
}

/** Inserts without leaving an empty paragraph behind, unless the caret needs it. Returns the position that follows. */
function insert(transaction: Transaction, pos: number, node: Node): number {
  const $pos = transaction.doc.resolve(pos);
  const { parent, parentOffset } = $pos;
  if (parent.isTextblock && (node.isBlock || parent.type.spec.code)) {
    const fitsBefore = $pos.node(-1).canReplaceWith($pos.index(-1), $pos.index(-1), node.type);
    const atEnd = parentOffset === parent.content.size;
    if (parentOffset === 0 && fitsBefore) {
      transaction.insert($pos.before(), node);
      return pos + node.nodeSize;
    }
    if ((atEnd && transaction.selection.head !== pos) || parent.type.spec.code) {
      transaction.insert($pos.after(), node);
      return transaction.mapping.map($pos.after());
    }
    const rest = atEnd ? [{ type: node.type.schema.node("paragraph").type }] : undefined;
    transaction.split(pos, 1, rest).insert(pos + 1, node);
    return pos + node.nodeSize + 2;
  }
  transaction.insert(pos, node);
  return transaction.mapping.map(pos);
}

/** Inserts the media at the upload's drop position, without moving the caret. Null if that position is gone. */
export function insertUpload(state: EditorState, upload: Upload, media: MediaSummary): Transaction | null {
  const dropPositions = dropPositionsOf(state);
  const index = dropPositions.findIndex(({ id }) => id === upload.id);
  const pos = dropPositions[index]?.pos;
  if (pos === undefined) return null;
  const transaction = closeHistory(state.tr);
  const { target } = upload;
  const there = state.doc.nodeAt(pos);
  let following = pos;
  if (target.kind === "replacement" && there?.type.name === "picture" && there.attrs.mediaId === target.mediaId) {
    transaction.setNodeAttribute(pos, "mediaId", media.id).setNodeAttribute(pos, "alt", target.attrs.alt ?? "");
  } else {
    following = insert(transaction, pos, nodeFor(state, upload, media));
    if (state.selection.empty && state.selection.head === pos && !transaction.selection.empty) {
      transaction.setSelection(Selection.near(transaction.doc.resolve(following)));
    }
  }
  // Files that were added together keep their order.
  const later = new Set(
    dropPositions.slice(index + 1).flatMap((dropPosition) => (dropPosition.pos === pos ? [dropPosition.id] : [])),
  );
  return changeDropPositions(transaction, (moved) =>
    moved
      .filter(({ id }) => id !== upload.id)
      .map((dropPosition) => (later.has(dropPosition.id) ? { ...dropPosition, pos: following } : dropPosition)),
  );
}
