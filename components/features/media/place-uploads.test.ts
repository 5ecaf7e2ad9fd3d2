import { EditorState, TextSelection } from "@tiptap/pm/state";
import { expect, test } from "vitest";
import type { RichDoc } from "@/lib/content/fields";
import { contentSchema } from "@/lib/content/schema";
import { toCanonical, toEditorDoc } from "@/lib/content/schema/canonical";
import { attachment, codeBlock, doc, h, li, p, picture, table, td, ul } from "@/lib/content/testing/build";
import { readClipboard } from "@/lib/uploads/clipboard";
import type { Target } from "@/lib/uploads/types";
import { changeDropPositions, dropPositionsPlugin } from "./drop-positions";
import { pasteOf } from "./insert-pasted";
import { findPlace, insertUpload, textBefore } from "./place-uploads";

function editorWith(content: RichDoc, caret: number) {
  const start = toEditorDoc(content, contentSchema);
  let state = EditorState.create({
    doc: start,
    selection: TextSelection.create(start, caret),
    plugins: [dropPositionsPlugin()],
  });
  return {
    json: () => toCanonical(state.doc),
    mark(...ids: string[]) {
      const pos = state.selection.to;
      state = state.apply(
        changeDropPositions(state.tr, (dropPositions) => [...dropPositions, ...ids.map((id) => ({ id, pos }))]),
      );
    },
    type(text: string, from?: number, to?: number) {
      state = state.apply(state.tr.insertText(text, from, to));
    },
    land(id: string, target: Target = { kind: "any" }) {
      const insertion = insertUpload(
        state,
        { id, name: id, target, after: "" },
        { id, name: id, size: 1, width: 900, height: 600 },
      );
      if (insertion) state = state.apply(insertion);
      return insertion !== null;
    },
    paste(html: string) {
      const { transaction, awaited } = pasteOf(state, readClipboard({ html, text: "", rtf: "", files: [] }, ""));
      state = state.apply(changeDropPositions(transaction, () => awaited));
      return awaited.map(({ id }) => id);
    },
  };
}

test.each([
  ["an empty page", doc(), 1, doc(picture("a"), picture("b"), "12")],
  ["a paragraph's end", doc("xy"), 3, doc("xy", picture("a"), picture("b"), "12")],
  ["its middle", doc("xy"), 2, doc("x", picture("a"), picture("b"), "12y")],
  ["a list item", doc(ul("x")), 4, doc(ul(li("x", picture("a"), picture("b"), "12")))],
  ["code", doc(codeBlock("xy")), 2, doc(codeBlock("x12y"), picture("a"), picture("b"))],
])("pictures land in order in %s, and typing goes on after them", (_, content, caret, expected) => {
  const editor = editorWith(content, caret);
  editor.mark("a", "b");
  editor.land("a");
  editor.type("1");
  editor.land("b");
  editor.type("2");
  expect(editor.json()).toEqual(expected);
});

test("an attachment lands inline, and nothing lands where the text was deleted", () => {
  const editor = editorWith(doc("wxyz"), 2);
  editor.mark("a");
  editor.land("a", { kind: "attachment" });
  expect(editor.json()).toEqual(doc(p("w", attachment("a", "a"), "xyz")));
  editor.mark("b");
  editor.type("", 1, 5);
  expect(editor.land("b")).toBe(false);
});

test("a paste holds no picture until it is uploaded, and each then takes its own place", () => {
  const editor = editorWith(doc(), 1);
  const image = '<img src="data:image/png;base64,QQ==">';
  const ids = editor.paste(`<h2>T</h2>${image}${image}<table><tr><td>${image}</td><td>x</td></tr></table>`);
  expect(editor.json()).toEqual(doc(h(2, "T"), table([td(), "x"]), p()));
  for (const id of ids) editor.land(id);
  editor.type("end");
  const [a = "", b = "", c = ""] = ids;
  expect(editor.json()).toEqual(doc(h(2, "T"), picture(a), picture(b), table([td(picture(c), p()), "x"]), "end"));
});

test("pasted words join the sentence at the caret", () => {
  const editor = editorWith(doc("ad"), 2);
  editor.paste("<h1>b</h1>");
  editor.paste("<p>c</p><p>x</p>");
  editor.type("y");
  expect(editor.json()).toEqual(doc("abc", "xyd"));
});

test("a later editor finds an upload's place by the words before it", () => {
  const after = textBefore(toEditorDoc(doc("one", "two three"), contentSchema), 9);
  const later = toEditorDoc(doc("new", "one", "two three"), contentSchema);
  const upload = { id: "a", name: "a", target: { kind: "any" } } as const;
  expect(findPlace(later, { ...upload, after })).toBe(14);
  expect(findPlace(later, { ...upload, after: "gone" })).toBe(later.content.size);
});
