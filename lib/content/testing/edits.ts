/** Random documents, and random edits made with the editor's own commands. */
import { joinBackward, lift, setBlockType, splitBlock, toggleMark, wrapIn } from "@tiptap/pm/commands";
import { liftListItem, sinkListItem, splitListItem, wrapInList } from "@tiptap/pm/schema-list";
import { type Command, EditorState, TextSelection } from "@tiptap/pm/state";
import * as tables from "@tiptap/pm/tables";
import * as fc from "fast-check";
import type { RichDoc, RichNode } from "../fields";
import { isTextblock, makeText } from "../format";
import { contentSchema } from "../schema";
import { toCanonical, toEditorDoc } from "../schema/canonical";
import { plainText } from "../text";
import { bold, codeBlock, doc, h, hr, li, ol, p, picture, quote, table, th, ul } from "./build";

const { nodes, marks } = contentSchema;

// Few words, so that repeats make alignment hard.
const text = fc
  .array(fc.constantFrom("the", "red", "car", "stops", "here.", "now", "東京"), { maxLength: 7 })
  .map((words) => words.join(" "));
const texts = fc.array(text, { minLength: 1, maxLength: 3 });
const block = fc.oneof(
  { weight: 5, arbitrary: text.map((words) => p(words)) },
  fc.tuple(text, text).map(([a, b]) => p(a, " ", bold(b))),
  fc.array(text, { minLength: 4, maxLength: 8 }).map((parts) => p(parts.join(" "))),
  text.map((words) => h(2, words)),
  text.map((words) => codeBlock(words)),
  texts.map((lines) => quote(...lines)),
  texts.map((items) => ul(...items)),
  fc.tuple(text, texts).map(([first, rest]) => ol(li(first, ul(...rest)), "last")),
  texts.map((cells) => table([th("key"), th("value")], ...cells.map((cell) => [cell, ""]))),
  fc.constantFrom(hr(), picture("m1")),
);

export const documents = fc.array(block, { maxLength: 5 }).map((blocks) => doc(p("start"), ...blocks));

const mergeWithNextCell =
  (axis: "horiz" | "vert"): Command =>
  (state, dispatch) => {
    const cell = tables.cellAround(state.selection.$from);
    const next = cell && tables.nextCell(cell, axis, 1);
    if (!cell || !next) return false;
    return tables.mergeCells(state.apply(state.tr.setSelection(new tables.CellSelection(cell, next))), dispatch);
  };

/** The block, list item or table row at the caret, or with `outermost` all that it is in. */
function blockAt({ selection: { $from } }: EditorState, outermost: boolean) {
  let depth = $from.depth;
  while (depth > 1 && (outermost || !["listItem", "tableRow"].includes($from.node(depth).type.name))) depth--;
  const [parent, index] = [$from.node(depth - 1), $from.index(depth - 1)];
  return { parent, index, positionOf: (at: number) => $from.posAtIndex(at, depth - 1) };
}

/** As by cutting and pasting. */
const moveBlock =
  (by: number, outermost: boolean): Command =>
  (state, dispatch) => {
    if (state.selection.$from.depth === 0) return false;
    const { parent, index, positionOf } = blockAt(state, outermost);
    const target = positionOf(Math.max(0, Math.min(parent.childCount, index + by + Number(by > 0))));
    const { tr } = state;
    tr.insert(target, parent.child(index));
    return Boolean(dispatch?.(tr.delete(tr.mapping.map(positionOf(index)), tr.mapping.map(positionOf(index + 1), -1))));
  };

const deleteBlock: Command = (state, dispatch) => {
  if (state.selection.$from.depth === 0) return false;
  const { parent, index, positionOf } = blockAt(state, false);
  return parent.childCount > 1 && Boolean(dispatch?.(state.tr.delete(positionOf(index), positionOf(index + 1))));
};

const REARRANGEMENTS: Command[] = [
  ...[-2, -1, 1, 3].map((by) => moveBlock(by, false)),
  ...[-1, 2].map((by) => moveBlock(by, true)),
  lift,
  wrapIn(nodes.blockquote),
  wrapInList(nodes.bulletList),
  sinkListItem(nodes.listItem),
  liftListItem(nodes.listItem),
];

const COMMANDS: Command[] = [
  ...REARRANGEMENTS,
  deleteBlock,
  (state, dispatch) => Boolean(dispatch?.(state.tr.deleteSelection())),
  (state, dispatch) => splitListItem(nodes.listItem)(state, dispatch) || splitBlock(state, dispatch),
  joinBackward,
  setBlockType(nodes.heading, { level: 3 }),
  setBlockType(nodes.codeBlock),
  toggleMark(marks.bold),
  toggleMark(marks.subscript),
  toggleMark(marks.superscript),
  toggleMark(marks.link, { href: "/a" }),
  tables.addRowAfter,
  tables.addColumnAfter,
  tables.deleteRow,
  tables.deleteColumn,
  mergeWithNextCell("horiz"),
  mergeWithNextCell("vert"),
];

const edit = fc.record({
  at: fc.noBias(fc.nat(999)),
  length: fc.constantFrom(0, 0, 1, 2, 6),
  command: fc.noBias(fc.option(fc.nat(COMMANDS.length - 1), { freq: 3 })),
});

export const edits = fc.array(edit, { minLength: 1, maxLength: 6 });

/** Edits that rearrange whole blocks, and neither add nor remove a word. */
export const rearrangements = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(999)),
    length: fc.constant(0),
    command: fc.noBias(fc.constantFrom(...REARRANGEMENTS.keys())),
  }),
  { minLength: 1, maxLength: 3 },
);

export const typing = edits.map((list) => list.map(({ at }) => ({ at, length: 0, command: null })));

/** Documents in which no word occurs twice, so that every line can be told from the others. */
export const distinctDocuments = documents.map((start): RichDoc => {
  let count = 0;
  const rename = (node: RichNode): RichNode => {
    if (!isTextblock(node)) return node.content ? { ...node, content: node.content.map(rename) } : node;
    const length = 6 + (plainText(node).length % 4);
    return { ...node, content: [makeText(Array.from({ length }, () => `base${count++}x`).join(" "))] };
  };
  return rename(start) as RichDoc;
});

type Edit = { at: number; length: number; command: number | null };

/** An edit without a command types a token, such as `mine3x`, that occurs nowhere else. */
export function applyEdits(start: RichDoc, list: Edit[], prefix: string): RichDoc {
  let state = EditorState.create({ doc: toEditorDoc(start, contentSchema), plugins: [tables.tableEditing()] });
  for (const [index, { at, length, command }] of list.entries()) {
    const stops = wordEdges(state);
    if (stops.length === 0) break;
    const first = at % stops.length;
    const to = stops[Math.min(first + length, stops.length - 1)];
    state = state.apply(state.tr.setSelection(TextSelection.create(state.doc, stops[first], to)));
    const dispatch = (transaction: typeof state.tr) => {
      state = state.apply(transaction);
    };
    if (command === null) dispatch(state.tr.insertText(` ${prefix}${index}x `));
    else COMMANDS[command](state, dispatch);
  }
  return toCanonical(state.doc) as RichDoc;
}

function wordEdges(state: EditorState): number[] {
  const stops = new Set<number>();
  state.doc.descendants((node, position) => {
    if (!node.isTextblock) return;
    stops.add(position + 1);
    for (const match of node.textContent.matchAll(/\S+/g)) {
      stops.add(position + 1 + match.index).add(position + 1 + match.index + match[0].length);
    }
  });
  return [...stops];
}
