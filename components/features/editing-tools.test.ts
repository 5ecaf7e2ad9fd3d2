// @vitest-environment happy-dom

import { Editor } from "@tiptap/core";
import { UndoRedo } from "@tiptap/extensions";
import type { Command } from "@tiptap/pm/state";
import { afterEach, describe, expect, test } from "vitest";
import { contentExtensions } from "@/lib/content/schema";
import { toCanonical } from "@/lib/content/schema/canonical";
import {
  attachment,
  bold,
  callout,
  collapsible,
  column,
  columns,
  doc,
  hr,
  li,
  link,
  type Part,
  p,
  table,
  td,
  ul,
  withAttrs,
} from "@/lib/content/testing/build";
import { moveBlock } from "./block-moves/move-block";
import { COMMANDS } from "./commands";
import { finder, replaceMatches, type Search } from "./find/matches";
import { insertCallout, insertCollapsible, removeSection, setColumns } from "./sections/changes";
import { slashChoices, slashQuery } from "./slash-menu/choices";
import { clearWidths, resizeColumn } from "./tables/widths";

let editor: Editor;
afterEach(() => editor?.destroy());

const find = (text: string, options?: Partial<Search>) =>
  finder({ text, matchCase: false, wholeWords: false, ...options })(editor.state.doc);
const content = () => toCanonical(editor.state.doc);

/** Opens these blocks with the cursor after the first "x". */
function open(...parts: Part[]): void {
  editor = new Editor({ content: doc(...parts), extensions: [...contentExtensions(), UndoRedo] });
  editor.commands.setTextSelection(find("x")[0]?.to ?? 1);
}

const [up, down] = [moveBlock(-1), moveBlock(1)];
const wide = (text: string, width: number) => withAttrs(td(text), { colwidth: [width] });

test.each<[string, Command, Part[], Part[]]>([
  ["a callout wraps a paragraph", insertCallout, ["a", "x"], ["a", callout("note", "x")]],
  ["a callout takes a whole list", insertCallout, [ul("a", "x")], [callout("note", ul("a", "x"))]],
  ["a paragraph becomes a title", insertCollapsible, ["x"], [collapsible("x")]],
  ["a list gets a title above it", insertCollapsible, [ul("x")], [collapsible(p(), ul("x"))]],
  ["columns start with the text", setColumns(3), ["x"], [columns("x", "", "")]],
  ["a third column is added", setColumns(3), [columns("x", "b")], [columns("x", "b", "")]],
  ["a third column's text is kept", setColumns(2), [columns("a", "b", "x")], [columns("a", column("b", "x"))]],
  ["removing columns keeps their text", removeSection, [columns("x", "", "c")], ["x", "c"]],
  ["only the innermost section is removed", removeSection, [columns(callout("tip", "x"), "b")], [columns("x", "b")]],
  ["a paragraph moves past a line", up, [hr(), "x"], ["x", hr()]],
  ["an item moves with its own list", down, [ul(li("x", ul("y")), "b")], [ul("b", li("x", ul("y")))]],
  ["a row moves", up, [table(["a", "b"], ["c", "x"])], [table(["c", "x"], ["a", "b"])]],
  ["the first row takes its table along", up, ["a", table(["x"], ["b"])], [table(["x"], ["b"]), "a"]],
  ["a block goes on to the next column", down, [columns("x", "b")], [columns("", column("x", "b"))]],
  ["a block leaves the last column", down, [columns("a", column("b", "x"))], [columns("a", "b"), "x"]],
  ["a block never becomes the title", up, [collapsible("a", "x")], ["x", collapsible("a")]],
  ["a title moves its section", down, [collapsible("x", "a"), "b"], ["b", collapsible("x", "a")]],
  [
    "a whole column gets wider",
    resizeColumn(1),
    [table([wide("a", 100), "b"], [wide("x", 100), "d"])],
    [table([wide("a", 132), "b"], [wide("x", 132), "d"])],
  ],
  ["automatic widths leave no trace", clearWidths, [table([wide("x", 100), "b"])], [table(["x", "b"])]],
])("%s, and undo takes it back", (_, command, before, after) => {
  open(...before);
  expect(command(editor.state, editor.view.dispatch, editor.view)).toBe(true);
  editor.state.doc.check();
  expect(content()).toEqual(doc(...after));
  if (command === up || command === down) expect(editor.state.selection.$from.nodeBefore?.text).toBe("x");
  editor.commands.undo();
  expect(content()).toEqual(doc(...before));
});

test("the first block has nowhere to go", () => {
  open("x", "b");
  expect(up(editor.state)).toBe(false);
});

describe("find and replace", () => {
  test("finds text across formatting and inside sections, literally", () => {
    open(p("Ca", bold("fé"), " cafés (1+1) it’s\u00a0ok"), columns("CAFÉ", p("ca", attachment("id", "café"), "fé")));
    expect(find("café")).toHaveLength(3);
    expect(find("café", { wholeWords: true })).toHaveLength(2);
    expect(find("café", { matchCase: true })).toHaveLength(1);
    expect([find("(1+1)"), find("it's ok"), find("."), find("")].map(({ length }) => length)).toEqual([1, 1, 0, 0]);
  });

  test("replacing keeps formatting and what lies between, in one step of undo", () => {
    const page = (word: string) => [
      p("😀 ", link("/a", word), attachment("id", "cat"), bold(word), word, "."),
      callout("tip", word),
    ];
    open(...page("cat"));
    editor.view.dispatch(replaceMatches(editor.state, find("cat"), "$& cats"));
    expect(content()).toEqual(doc(...page("$& cats")));
    editor.commands.undo();
    editor.view.dispatch(replaceMatches(editor.state, find("cat"), ""));
    expect(content()).toEqual(doc(...page("")));
  });
});

describe("the slash menu", () => {
  test.each([
    ["/x", "x"],
    ["/two x", "two x"],
    ["and /x", null],
    ["/ x", null],
    ["/usr/x", null],
  ])("reads %j as %j", (text, query) => {
    open(text);
    expect(slashQuery(editor.state)).toBe(query);
  });

  test("offers every command on the text, and no other", () => {
    expect(slashChoices(COMMANDS, "table")[0]).toBe("insertTable");
    expect(slashChoices(COMMANDS, "head 3")).toEqual(["heading3"]);
    expect(slashChoices(COMMANDS, "publish")).toEqual([]);
    expect(slashChoices({ later: { ...COMMANDS.bold, label: "Added Later" } }, "lat")).toEqual(["later"]);
  });
});
