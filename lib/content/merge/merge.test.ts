import { describe, expect, test } from "vitest";
import { blankFields, type PageFields, type RichDoc } from "../fields";
import * as build from "../testing/build";
import { plainText } from "../text";
import { type Choice, mergeFields } from "./index";

const { attachment, bold, codeBlock, color, doc, h, italic, li, link, ol, p, picture } = build;
const { sub, sup, table, td, th, ul, withAttrs } = build;

const page = (content: RichDoc): PageFields => ({ ...blankFields("Page"), content });
const merge = (base: RichDoc, mine: RichDoc, theirs: RichDoc, choice?: Choice) =>
  mergeFields(page(base), page(mine), page(theirs), choice && { "content:1": choice });
const wide = (text: string) => withAttrs(td(text), { colspan: 2 });
const tall = (text: string) => withAttrs(td(text), { rowspan: 2 });

type Case = [base: build.Part, mine: build.Part, theirs: build.Part, merged: build.Part];
const asDoc = (part: build.Part) => (typeof part === "string" ? doc(...part.split("¶")) : doc(part));

describe("merges without a question, whichever side is mine", () => {
  const cases: Record<string, Case> = {
    "different blocks": ["a¶b¶c", "A¶b¶c", "a¶b¶C", "A¶b¶C"],
    "neighbouring words": ["the red car", "the blue car", "the red bus", "the blue bus"],
    "words on both sides of another's": ["a b c", "A b C", "a B c", "A B C"],
    Japanese: ["私は東京に行きます", "彼は東京に行きます", "私は大阪に行きます", "彼は大阪に行きます"],
    Thai: ["ฉันชอบกินข้าว", "เขาชอบกินข้าว", "ฉันชอบกินขนม", "เขาชอบกินขนม"],
    "bold beside an edit": ["red car", p(bold("red"), " car"), "red bus", p(bold("red"), " bus")],
    "an edit inside new bold": ["a red car", p(bold("a red car")), "a blue car", p(bold("a blue car"))],
    "two marks on one word": ["car", p(bold("car")), p(italic("car")), p(bold(italic("car")))],
    "marks on parts of a word": ["H2O", p("H", sub("2"), "O"), p(bold("H2O")), p(bold("H", sub("2"), "O"))],
    "a heading and an edit": ["Our plan", h(3, "Our plan"), "Our new plan", h(3, "Our new plan")],
    "a heading and alignment": [
      "a",
      h(3, "a"),
      withAttrs(p("a"), { dir: "rtl" }),
      withAttrs(h(3, "a"), { dir: "rtl" }),
    ],
    "code and bold": ["a b", codeBlock("a b"), p(bold("a"), " c"), codeBlock("a c")],
    "code and an attachment": ["a ", codeBlock("a "), p("a ", attachment("m", "f")), p("a ", attachment("m", "f"))],
    "a split and an edit after it": ["a b c. d e", "a b c.¶d e", "a b c. d E", "a b c.¶d E"],
    "a split and an edit before it": ["a b. c d e", "a b.¶c d e", "A b. c d e", "A b.¶c d e"],
    "a join and an edit": ["a b¶c d", "a b c d", "a b¶c D", "a b c D"],
    "a split list item": [ul("a b c d"), ul("a b", "c d"), ul("a b c D"), ul("a b", "c D")],
    "a deletion beside a like paragraph": [
      "The cat sat¶The dog ran",
      "The dog ran off",
      "The cat sat¶A dog ran",
      "A dog ran off",
    ],
    "overlapping deletions": ["a b c d", "a d", "a b d", "a d"],
    "an insertion among deleted blocks": ["a¶b¶c", "a", "a¶b¶new¶c", "a¶new"],
    "one change on both sides": ["a b¶c", "a B¶c¶d", "a B¶C", "a B¶C¶d"],
    "one change and more beside it": ["a b c", "A B c", "A b c", "A B c"],
    "typing on": ["Hello", "Hello world again", "Hello world", "Hello world again"],
    "typing on mid-word": ["Hello", "Hello world", "Hello wor", "Hello world"],
    "typing on in a new paragraph": ["a", "a¶New text here¶More", "a¶New te", "a¶New text here¶More"],
    "typing on in an empty page": ["", "one two¶three", "one", "one two¶three"],
    "typing on in a new list": ["a", [p("a"), ul("x", "y z")], [p("a"), ul("x")], [p("a"), ul("x", "y z")]],
    "different list items": [ul("a", "b"), ul("A", "b"), ol("a", "B"), ol("A", "B")],
    "nested items": [ul(li("a", ul("b c"))), ul(li("a", ul("B c"))), ul(li("a", ul("b C"))), ul(li("a", ul("B C")))],
    "a list emptied by both": [[p("x"), ul("a", "b")], [p("x"), ul("a")], [p("x"), ul("b")], "x"],
    "different cells": [table(["a", "b"]), table(["A", "b"]), table(["a", "B"]), table(["A", "B"])],
    "empty cells": [table(["", "", ""]), table(["x", "", ""]), table(["", "", "x"]), table(["x", "", "x"])],
    "a new column and a new row": [
      table([th("a"), th("b")], ["1", "2"]),
      table([th("a"), th("new"), th("b")], ["1", "", "2"]),
      table([th("a"), th("b")], ["1", "two"], ["3", "4"]),
      table([th("a"), th("new"), th("b")], ["1", "", "two"], ["3", "", "4"]),
    ],
    "a deleted column and an edit": [
      table(["a", "b"], ["1", "2"]),
      table(["b"], ["2"]),
      table(["a", "b"], ["1", "two"]),
      table(["b"], ["two"]),
    ],
    "merged cells and an edit": [
      table(["a", "", "c"], ["1", "2", "3"]),
      table([wide("a"), "c"], ["1", "2", "3"]),
      table(["a", "", "c d"], ["1", "2", "3"]),
      table([wide("a"), "c d"], ["1", "2", "3"]),
    ],
    "a picture's size and caption": [
      picture("m"),
      picture("m", { size: "small" }),
      picture("m", { caption: "Oslo" }),
      picture("m", { size: "small", caption: "Oslo" }),
    ],
  };
  test.each(Object.entries(cases))("%s", (_, versions) => {
    const [base, mine, theirs, merged] = versions.map(asDoc);
    expect(merge(base, mine, theirs)).toEqual({ fields: page(merged), overlaps: [] });
    expect(merge(base, theirs, mine)).toEqual({ fields: page(merged), overlaps: [] });
  });
});

describe("keeps both additions, theirs first", () => {
  const cases: Record<string, Case> = {
    paragraphs: ["a", "a¶mine", "a¶theirs", "a¶theirs¶mine"],
    "words at the end of the page": ["a", "a from tab one", "a from tab two", "a from tab two from tab one"],
    "words and a paragraph": ["a", "a mine", "a¶theirs", "a mine¶theirs"],
    "sentences after one they share": ["A.¶z", "A. Both. Mine.¶z", "A. Both. Theirs.¶z", "A. Both. Theirs. Mine.¶z"],
    "text in an empty page": ["", "mine", "theirs", "theirs¶mine"],
    "list items": [ul("a"), ul("a", "Buy milk"), ul("a", "Buy eggs"), ul("a", "Buy eggs", "Buy milk")],
    "items that start alike": [ul("a"), ul("a", "Tea"), ul("a", "Team day"), ul("a", "Team day", "Tea")],
    rows: [table(["a"]), table(["a"], ["m"]), table(["a"], ["t"]), table(["a"], ["t"], ["m"])],
  };
  test.each(Object.entries(cases))("%s", (_, versions) => {
    const [base, mine, theirs, merged] = versions.map(asDoc);
    expect(merge(base, mine, theirs)).toEqual({ fields: page(merged), overlaps: [] });
  });
});

describe("asks once, and each choice gives that side", () => {
  const cases: Record<string, [build.Part, build.Part, build.Part, kind: string]> = {
    "one word": ["the red car", "the blue car", "the green car", "edit-edit"],
    "one number": ["pay 5 now", "pay 10 now", "pay 100 now", "edit-edit"],
    "a negation": ["it is late", "it is ready", "it is not ready", "edit-edit"],
    "one point in a sentence": ["the car", "the red car", "the blue car", "edit-edit"],
    "an insertion into a rewritten phrase": ["a b c", "x y z", "a b new c", "edit-edit"],
    "one addition, aligned in two places": [
      "go. stop now¶x¶car stop now",
      "go. and stop both stop now",
      "go. stop both stop now",
      "edit-edit",
    ],
    "a deleted word": ["a b c", "a c", "a B c", "edit-delete"],
    "a deleted paragraph": ["a¶b c¶d", "a¶d", "a¶b C¶d", "edit-delete"],
    "a deleted list item": [ul("a", "b c"), ul("a", "b C"), ul("a"), "edit-delete"],
    "a deleted column": [
      table(["a", "b"], ["1", "2"]),
      table(["a"], ["1"]),
      table(["a", "b"], ["1", "3"]),
      "edit-delete",
    ],
    "an empty cell": [table(["Oslo", ""]), table(["Oslo", "10"]), table(["Oslo", "20"]), "edit-edit"],
    "two colours": ["a b", p(color("red", "a b")), p(color("blue", "a b")), "edit-edit"],
    "two addresses": ["a", p(link("/x", "a")), p(link("/y", "a")), "edit-edit"],
    "two addresses on a new word": ["a", p("a ", link("/x", "b")), p("a ", link("/y", "b")), "edit-edit"],
    "subscript and superscript": ["a", p(sub("a")), p(sup("a")), "edit-edit"],
    "two heading levels": [h(2, "a"), h(3, "a"), p("a"), "edit-edit"],
    "two captions": [picture("m"), picture("m", { caption: "a" }), picture("m", { caption: "b" }), "edit-edit"],
    "a row added inside cells being merged": [
      table(["a", "b"], ["", "d"]),
      table([tall("a"), "b"], ["d"]),
      table(["a", "b"], ["x", "y"], ["", "d"]),
      "edit-edit",
    ],
  };
  test.each(Object.entries(cases))("%s", (_, [first, second, third, kind]) => {
    const [base, mine, theirs] = [first, second, third].map(asDoc);
    expect(merge(base, mine, theirs)).toMatchObject({ overlaps: [{ id: "content:1", field: "content", kind }] });
    expect(merge(base, mine, theirs).fields.content).toEqual(mine);
    expect(merge(base, mine, theirs, "theirs").fields.content).toEqual(theirs);
  });
});

test("a choice settles its own words only, and can keep both", () => {
  const versions = [doc("a red car in town"), doc("A red bus in town"), doc("a red van in Oslo")] as const;
  expect(merge(...versions, "theirs").fields.content).toEqual(doc("A red van in Oslo"));
  expect(merge(...versions, "both").fields.content).toEqual(doc("A red bus van in Oslo"));
});

test("an overlap shows the disputed words highlighted, in a short excerpt", () => {
  const around = (word: string) => doc(`${"before ".repeat(200)}${word}${" after".repeat(200)}`);
  const [overlap] = merge(around("old"), around("mine"), around("theirs")).overlaps;
  expect(overlap.theirs).toEqual(
    doc({
      type: "paragraph",
      content: [
        { type: "text", text: expect.stringMatching(/^… ?(before ){10,50}$/) },
        ...build.highlight("yellow", "theirs"),
        { type: "text", text: expect.stringMatching(/^( after){10,50} ?…$/) },
      ],
    }),
  );
});

test("an overlap in a cell shows its row", () => {
  const [overlap] = merge(
    ...(["1", "2", "3"].map((n) => doc(table(["Oslo", n]))) as [RichDoc, RichDoc, RichDoc]),
  ).overlaps;
  expect(plainText(overlap.mine)).toBe("Oslo\n2");
});

test("edits among identical paragraphs stay in their places", () => {
  const edited = (...at: number[]) =>
    doc(...Array.from({ length: 3000 }, (_, i) => (at.includes(i) ? `same ${i}` : "same")));
  expect(merge(edited(), edited(5, 2000), edited(900, 2990))).toEqual({
    fields: page(edited(5, 900, 2000, 2990)),
    overlaps: [],
  });
});

test("fields merge one by one, and text fields by word", () => {
  const base = { ...blankFields("Travel policy"), byline: "HR" };
  const mine = { ...base, title: "Staff Travel policy", articleDate: "2026-01-01" };
  const theirs = { ...base, title: "Travel rules", byline: "Finance", articleDate: "2026-02-02" };
  const { fields, overlaps } = mergeFields(base, mine, theirs, { "articleDate:1": "theirs" });
  expect(fields).toEqual({ ...theirs, title: "Staff Travel rules" });
  expect(overlaps).toMatchObject([{ field: "articleDate", mine: doc("2026-01-01"), canKeepBoth: false }]);
});
