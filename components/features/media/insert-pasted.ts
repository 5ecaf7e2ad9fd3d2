import type { Range } from "@tiptap/core";
import { closeHistory } from "@tiptap/pm/history";
import { Fragment, type Node, Slice } from "@tiptap/pm/model";
import { type EditorState, TextSelection, type Transaction } from "@tiptap/pm/state";
import { newId } from "@/lib/autosave/ids";
import { joinAnchors, splitAnchors } from "@/lib/content/fragments";
import type { Pasted, PastedPicture } from "@/lib/uploads/clipboard";
import type { Target } from "@/lib/uploads/types";
import type { DropPosition } from "./drop-positions";

export interface AwaitedPicture extends DropPosition, PastedPicture {
  target: Target;
}

/** A paragraph at either end joins the text there. One that has a line to itself keeps its alignment and direction. */
function sliceOf(state: EditorState, { doc }: Pasted, { from, to }: Range): Slice {
  const { content, firstChild: first, lastChild: last } = state.schema.nodeFromJSON(doc);
  const $to = state.doc.resolve(to);
  const ownLine = state.doc.resolve(from).parentOffset === 0 && $to.parentOffset === $to.parent.content.size;
  const isParagraph = (node: Node | null): boolean => node?.type.name === "paragraph";
  const isPlain = isParagraph(first) && !doc.content[0]?.attrs;
  if (content.childCount === 1 && (isPlain || (!ownLine && first?.isTextblock))) return new Slice(content, 1, 1);
  const openStart = Number(isPlain || (isParagraph(first) && !ownLine));
  // The caret needs somewhere to go: were it left on a picture or in a table, the next key would land there.
  if (last?.type.name === "picture" || last?.type.name === "webPart" || last?.type.name === "table") {
    return new Slice(content.append(Fragment.from(state.schema.node("paragraph"))), openStart, 1);
  }
  return new Slice(content, openStart, Number(isParagraph(last) && !ownLine));
}

/** Removes the pictures that are not uploaded yet, and returns where each belongs. */
function liftPictures(transaction: Transaction, { pictures }: Pasted): AwaitedPicture[] {
  const found: AwaitedPicture[] = [];
  if (pictures.size === 0) return found;
  transaction.doc.descendants((node, pos) => {
    const picture = pictures.get(node.attrs.mediaId);
    if (!picture) return;
    const { mediaId: _, size, ...attrs } = node.attrs;
    // Large is also what a picture with no stated width gets; its own width then decides.
    const target = { kind: "picture", attrs: size === "large" ? attrs : { ...attrs, size } } as const;
    found.push({ ...picture, id: newId(), pos, label: picture.name, target });
  });
  const steps = transaction.steps.length;
  for (const { pos } of found.toReversed()) transaction.delete(pos, pos + 1);
  const mapping = transaction.mapping.slice(steps);
  return found.map((picture) => ({ ...picture, pos: mapping.map(picture.pos, -1) }));
}

/** A first paragraph that joins the line at `from` loses its attributes, but links to it must still work. */
function keepFirstAnchors(transaction: Transaction, { content, openStart }: Slice, from: number): void {
  const brought = openStart > 0 ? splitAnchors(content.firstChild?.attrs.anchors) : [];
  if (brought.length === 0) return;
  const $line = transaction.doc.resolve(transaction.mapping.map(from, -1));
  if (!("anchors" in $line.parent.attrs)) return;
  const anchors = joinAnchors([...splitAnchors($line.parent.attrs.anchors), ...brought]);
  transaction.setNodeAttribute($line.before(), "anchors", anchors);
}

/** Pastes over `range`, or over the selection. */
export function pasteOf(
  state: EditorState,
  pasted: Pasted,
  range?: Range,
): { transaction: Transaction; awaited: AwaitedPicture[] } {
  const transaction = state.tr.setMeta("paste", true);
  const slice = sliceOf(state, pasted, range ?? state.selection);
  if (range && range.to !== state.selection.head) transaction.replaceRange(range.from, range.to, slice);
  else if (range)
    transaction
      .setSelection(TextSelection.between(state.doc.resolve(range.from), state.doc.resolve(range.to)))
      .replaceSelection(slice);
  else closeHistory(transaction).replaceSelection(slice).scrollIntoView();
  keepFirstAnchors(transaction, slice, (range ?? state.selection).from);
  return { transaction, awaited: liftPictures(transaction, pasted) };
}
