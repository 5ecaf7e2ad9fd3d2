import { closeHistory } from "@tiptap/pm/history";
import { type Node, NodeRange } from "@tiptap/pm/model";
import { type Command, type EditorState, NodeSelection, TextSelection, type Transaction } from "@tiptap/pm/state";

type Direction = 1 | -1;

/** Moving the first line of one of these moves all of it. */
const TITLED = ["listItem", "collapsible"];
/** A block at the edge of one of these moves out of it. At the edge of a list or table, the whole of that moves. */
const LEFT_BY_MOVING = ["column", "callout", "collapsible", "blockquote"];

const hasRowspan = (table: Node): boolean =>
  table.children.some((row) => row.children.some(({ attrs }) => attrs.rowspan > 1));

/** Whether these blocks can only move together with their parent. */
function isBound({ parent, startIndex, endIndex }: NodeRange): boolean {
  const { name } = parent.type;
  if (name === "tableRow" || name === "columns") return true;
  if (name === "table" && hasRowspan(parent)) return true;
  if (TITLED.includes(name)) return startIndex === 0;
  return name !== "column" && startIndex === 0 && endIndex === parent.childCount;
}

/** Where blocks go that have no neighbour on this side: into the next column, or out of their section. */
function exitPosition({ $from, depth, parent }: NodeRange, direction: Direction): number {
  const beside = (level: number): number => (direction < 0 ? $from.before(level) : $from.after(level));
  if (parent.type.name !== "column") return beside(depth);
  const hasNext = $from.node(depth - 1).maybeChild($from.index(depth - 1) + direction) !== null;
  return hasNext ? beside(depth) + direction : beside(depth - 1);
}

function moveTo(state: EditorState, { start, end, parent }: NodeRange, target: number): Transaction {
  const { selection, schema, tr } = state;
  const { content } = state.doc.slice(start, end);
  tr.replaceWith(start, end, content.size === parent.content.size ? schema.node("paragraph") : []);
  const at = tr.mapping.map(target);
  tr.insert(at, content);
  const shift = at - start;
  return tr.setSelection(
    selection instanceof NodeSelection
      ? NodeSelection.create(tr.doc, selection.from + shift)
      : TextSelection.between(tr.doc.resolve(selection.anchor + shift), tr.doc.resolve(selection.head + shift)),
  );
}

function moved(state: EditorState, direction: Direction): Transaction | null {
  const { $from, $to } = state.selection;
  for (let depth = $from.blockRange($to)?.depth ?? -1; depth >= 0; depth--) {
    const range = new NodeRange($from, $to, depth);
    const { parent, start, end, startIndex, endIndex } = range;
    if (start === end) return null;
    if (isBound(range)) continue;
    const { name } = parent.type;
    const index = direction < 0 ? startIndex - 1 : endIndex;
    const neighbour = index === 0 && TITLED.includes(name) ? null : parent.maybeChild(index);
    if (neighbour) {
      // Move the neighbour instead, so that the selection stays as it is.
      const size = neighbour.nodeSize;
      return direction < 0
        ? state.tr.insert(end, neighbour).delete(start - size, start)
        : state.tr.delete(end, end + size).insert(start, neighbour);
    }
    if (LEFT_BY_MOVING.includes(name)) return moveTo(state, range, exitPosition(range, direction));
    if (name === "listItem") return null;
  }
  return null;
}

/** Moves the selected blocks past their neighbour. */
export function moveBlock(direction: Direction): Command {
  return (state, dispatch) => {
    const transaction = moved(state, direction);
    if (transaction) dispatch?.(closeHistory(transaction).scrollIntoView());
    return transaction !== null;
  };
}
