import { joinBackward, setBlockType, splitBlock } from "@tiptap/pm/commands";
import { history, undo } from "@tiptap/pm/history";
import type { NodeType } from "@tiptap/pm/model";
import { type Command, EditorState, TextSelection, type Transaction } from "@tiptap/pm/state";
import { expect, test } from "vitest";
import { pasteOf } from "@/components/features/media/insert-pasted";
import { comparePages } from "@/lib/content/compare";
import { draftLinks } from "@/lib/content/draft-check";
import { blankFields, type RichDoc } from "@/lib/content/fields";
import { fragmentTargets } from "@/lib/content/fragments";
import { mergeFields } from "@/lib/content/merge";
import { renderHtml } from "@/lib/content/render";
import { contentSchema } from "@/lib/content/schema";
import { toCanonical, toEditorDoc } from "@/lib/content/schema/canonical";
import { doc, h, link, p, quote, withAttrs } from "@/lib/content/testing/build";
import { plainText } from "@/lib/content/text";
import { anchorsPlugin } from "./anchors";

function open(content: RichDoc) {
  let state = EditorState.create({ doc: toEditorDoc(content, contentSchema), plugins: [history(), anchorsPlugin()] });
  const apply = (transaction: Transaction) => {
    state = state.apply(transaction);
  };
  const editor = {
    select(from: number, to = from) {
      apply(state.tr.setSelection(TextSelection.create(state.doc, from, to)));
      return editor;
    },
    type(text: string) {
      for (const key of text) apply(state.tr.insertText(key));
      return editor;
    },
    run(command: Command) {
      command(state, apply);
      return editor;
    },
    remove(from: number, to: number) {
      apply(state.tr.delete(from, to));
      return editor;
    },
    paste(pasted: RichDoc) {
      apply(pasteOf(state, { doc: pasted, pictures: new Map(), losses: [], preferFiles: false }).transaction);
      return editor;
    },
    content: () => toCanonical(state.doc) as RichDoc,
    ids: () => fragmentTargets(editor.content()).map(({ block, ids }) => `${plainText(block)}: ${ids.join(" ")}`),
  };
  return editor;
}

const costs = withAttrs(h(2, "Costs"), { anchors: "prices" });

test("a reworded heading answers to every id that it was opened with, and to none from the typing between", () => {
  const first = open(doc(h(2, "Prices")))
    .select(1, 7)
    .type("Costs")
    .content();
  expect(first).toEqual(doc(costs));
  const second = open(first).remove(1, 6).type("Fees").content();
  expect(renderHtml(second)).toBe('<h2 id="fees"><span id="prices"></span><span id="costs"></span>Fees</h2>');
  expect(
    open(doc(quote(h(2, "Ebb"))))
      .select(5)
      .type("s")
      .ids(),
  ).toEqual(["Ebbs: ebbs ebb"]);
  expect(
    open(doc(h(2, "Ebb"), p("x")))
      .select(1, 4)
      .paste(doc(h(3, "Flood")))
      .ids(),
  ).toEqual(["Flood: flood ebb"]);
});

test("other edits, undo and typing the old text again leave no trace", () => {
  const page = doc(h(2, "Step"), h(2, "Step"), p("x"));
  expect(open(page).select(14).type("y").content()).toEqual(doc(h(2, "Step"), h(2, "Step"), p("xy")));
  expect(open(page).select(5).type("s").remove(5, 6).content()).toEqual(page);
  expect(open(page).select(5).type("s").run(undo).content()).toEqual(page);
});

test("headings with the same text keep their ids when one goes or comes", () => {
  const page = doc(p(), h(2, "Step"), h(2, "Step"));
  expect(open(page).remove(2, 8).ids()).toEqual(["Step: step_2"]);
  expect(
    open(page)
      .select(1)
      .paste(doc(h(2, "Step")))
      .ids(),
  ).toEqual(["Step: step_3", "Step: step", "Step: step_2"]);
});

test("names go with the start of the text through a split, a join and a change of style", () => {
  expect(open(doc(costs)).select(3).run(splitBlock).ids()).toEqual(["Co: co prices costs", "sts: sts"]);
  expect(open(doc(costs)).select(1).run(splitBlock).content()).toEqual(doc(p(), costs));
  expect(open(doc(costs)).select(6).run(splitBlock).content()).toEqual(doc(costs, p()));
  expect(
    open(doc(p("a"), costs))
      .select(4)
      .run(joinBackward)
      .ids(),
  ).toEqual(["aCosts: prices costs"]);
  const paragraph = setBlockType(contentSchema.nodes.paragraph as NodeType);
  expect(open(doc(costs)).run(paragraph).ids()).toEqual(["Costs: prices costs"]);
});

test("a deleted heading takes its names along, a moved one keeps them, and a copy gets none", () => {
  expect(
    open(doc(costs, h(2, "Next")))
      .remove(0, 7)
      .ids(),
  ).toEqual(["Next: next"]);
  const moved = open(doc(costs, p("a"), p()))
    .remove(0, 7)
    .select(4)
    .paste(doc(costs));
  expect(moved.select(4, 9).type("Fees").ids()).toEqual(["Fees: fees prices costs"]);
  expect(open(doc(p(), costs)).select(1).paste(doc(costs)).ids()).toEqual(["Costs: costs_2", "Costs: costs prices"]);
});

test("a second paste with the same names links within itself, even from the middle of a line", () => {
  const notes = doc(
    withAttrs(p(link("#note", "1"), link("#ebb", "E")), { anchors: "ref" }),
    h(2, "Ebb"),
    withAttrs(p(link("#ref", "^")), { anchors: "note" }),
  );
  const editor = open(doc(notes.content, p("x")))
    .select(14)
    .paste(notes);
  expect(editor.ids()).toEqual(["1E: ref", "Ebb: ebb", "^: note", "x1E: ref_2", "Ebb: ebb_2", "^: note_2"]);
  expect(
    draftLinks(editor.content())
      .map(({ attrs }) => attrs.href)
      .slice(3),
  ).toEqual(["#note_2", "#ebb_2", "#ref_2"]);
});

test("a merge keeps both sides' names with no overlap, and a comparison tells of them", () => {
  const fields = (text: string, anchors?: string) => ({
    ...blankFields("T"),
    content: doc(withAttrs(h(2, text), { anchors })),
  });
  const [base, mine] = [fields("Old van prices"), fields("New van prices", "a b")];
  expect(mergeFields(base, mine, fields("Old van costs", "a c"))).toEqual({
    fields: fields("New van costs", "a b c"),
    overlaps: [],
  });
  expect(JSON.stringify(comparePages(base, mine))).toMatch(/links to #b lead here/);
});
