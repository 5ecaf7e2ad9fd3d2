import { EditorState, TextSelection } from "@tiptap/pm/state";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { RichDoc, RichNode } from "@/lib/content/fields";
import { contentSchema } from "@/lib/content/schema";
import { BlockCache } from "./block-cache";
import { replaceChanges } from "./replace-changes";

const paragraph = (text: string): RichNode => ({
  type: "paragraph",
  ...(text && { content: [{ type: "text", text }] }),
});
const stored = (content: RichNode[]): RichDoc => ({ type: "doc", content });
const docOf = (content: RichNode[]) => contentSchema.nodeFromJSON(stored(content));

test("the caret stays by its text when blocks change on both sides of it", () => {
  const doc = docOf(["one", "left right", "three"].map(paragraph));
  const state = EditorState.create({ doc, selection: TextSelection.create(doc, 10) });
  const after = docOf(["new", "one more", "left right", "3"].map(paragraph));
  const { $head } = replaceChanges(state.tr, after).selection;
  expect([$head.parent.textContent, $head.parentOffset]).toEqual(["left right", 4]);
});

test("the caret stays by its text when its own block changes", () => {
  const doc = docOf([paragraph("left right")]);
  const state = EditorState.create({ doc, selection: TextSelection.create(doc, 5) });
  expect(replaceChanges(state.tr, docOf([paragraph("far left right")])).selection.$head.parentOffset).toBe(8);
});

test("any document becomes exactly any other, and an equal one takes no step", async () => {
  const line = fc.string({ unit: fc.constantFrom("a", "b", "😀", "😁"), maxLength: 4 }).map(paragraph);
  const lines = fc.array(line, { minLength: 1, maxLength: 3 });
  const block = fc.oneof(
    line,
    line.map((node) => ({ ...node, type: "heading", attrs: { level: 3 } })),
    fc.constant({ type: "horizontalRule" }),
    lines.map((content) => ({ type: "blockquote", content })),
    lines.map((items) => ({
      type: "bulletList",
      content: items.map((item) => ({ type: "listItem", content: [item] })),
    })),
  );
  const doc = fc.array(block, { minLength: 1, maxLength: 6 }).map(docOf);
  await fc.assert(
    fc.property(doc, doc, (before, after) => {
      const state = EditorState.create({ doc: before });
      expect(replaceChanges(state.tr, after).doc.toJSON()).toEqual(after.toJSON());
      expect(replaceChanges(state.tr, before).docChanged).toBe(false);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("an edit leaves the other blocks as the very objects that were loaded", () => {
  const blocks = ["one", "two", "three"].map(paragraph);
  const doc = docOf(blocks);
  const cache = new BlockCache();
  cache.seed(doc, stored(blocks));
  const { content } = cache.read(EditorState.create({ doc }).tr.insertText("!", 9).doc);
  expect(content.map((block, index) => block === blocks[index])).toEqual([true, false, true]);
  expect(content[1]).toEqual(paragraph("two!"));
});
