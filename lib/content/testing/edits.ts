/** Random documents, and random edits made with the editor's own commands. */
import { joinBackward, lift, setBlockType, splitBlock, toggleMark, wrapIn } from "@tiptap/pm/commands";
import { liftListItem, sinkListItem, splitListItem, wrapInList } from "@tiptap/pm/schema-list";
import { type Command, EditorState, TextSelection } from "@tiptap/pm/state";
import * as tables from "@tiptap/pm/tables";
import fc from "fast-check";
import { bold, codeBlock, doc, h, hr, li, ol, p, picture, quote, table, th, ul } from "../build";
import { toCanonical, toEditorDoc } from "../canonical";
import type { RichDoc } from "../fields";
import { contentSchema } from "../schema";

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

const COMMANDS: Command[] = [
  (state, dispatch) => Boolean(dispatch?.(state.tr.deleteSelection())),
  (state, dispatch) => splitListItem(nodes.listItem)(state, dispatch) || splitBlock(state, dispatch),
  joinBackward,
  lift,
  wrapIn(nodes.blockquote),
  wrapInList(nodes.bulletList),
  sinkListItem(nodes.listItem),
  liftListItem(nodes.listItem),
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
