import * as fc from "fast-check";
import { expect, test } from "vitest";
import { blankFields, type PageFields, type RichDoc, type RichNode, sameJson } from "../fields";
import { appendNode, makeNode, makeText } from "../format";
import * as build from "../testing/build";
import { applyEdits, documents, edits } from "../testing/edits";
import { plainText } from "../text";
import { type ComparedNode, type ComparedSide, isOnSide } from "./compared-node";
import { comparisonHtml } from "./html";
import { comparePages } from "./index";

/** One side's nodes, as they were given. */
function readSide(nodes: ComparedNode[], side: ComparedSide): RichNode[] {
  const read: RichNode[] = [];
  for (const node of nodes) {
    if (!isOnSide(node, side)) continue;
    const { type, attrs, marks } = (side === "before" && node.was) || node;
    const content = readSide(node.content ?? [], side);
    appendNode(read, node.text === undefined ? makeNode(type, attrs, content, marks) : makeText(node.text, marks));
  }
  return read;
}

const { attachment, bold, doc, h, link, ol, p, picture, quote, table, ul, withAttrs } = build;

const page = (content: RichDoc): PageFields => ({ ...blankFields("Page"), content });
const notesOf = (before: PageFields, after: PageFields) =>
  comparePages(before, after).flatMap(({ changes }) => changes.map(({ note }) => note));
const nodesOf = (before: RichDoc, after: RichDoc) =>
  comparePages(page(before), page(after)).flatMap(({ field, nodes }) => (field === "content" ? nodes : []));
/** The text, with [-deletions-] and {+insertions+}. */
const marked = (before: RichDoc, after: RichDoc) =>
  comparisonHtml(nodesOf(before, after))
    .replace(/<del>(.*?)<\/del>/g, "[-$1-]")
    .replace(/<ins>(.*?)<\/ins>/g, "{+$1+}")
    .replaceAll("</p>", "|")
    .replace(/<.*?>/g, "");

test.each([
  [
    "words",
    doc("Book the early train."),
    doc("Book the late night train."),
    "Book the [-early-]{+late night+} train.|",
  ],
  ["Japanese", doc("明日は東京に行きます"), doc("明日は大阪に行きます"), "明日は[-東京-]{+大阪+}に行きます|"],
  ["a quotation", doc(quote("so it goes")), doc(quote("so it went")), "so it [-goes-]{+went+}|"],
  ["a list", doc(ul("red car", "bus")), doc(ul("tram", "red van", "bus")), "{+tram+}|red [-car-]{+van+}|bus|"],
  ["a cell", doc(table(["Oslo", "120"])), doc(table(["Oslo", "130"])), "Oslo|[-120-]{+130+}|"],
  ["markup as text", doc("a"), doc("a <b>$1"), "a{+ &lt;b&gt;$1+}|"],
])("marks changes in %s", (_name, before, after, expected) => {
  expect(marked(before, after)).toBe(expected);
});

test.each([
  [p("Book early"), p("Book ", bold("early")), "“early”: bold added"],
  [p("unsafe"), p(bold("un"), "safe"), "“un”: bold added"],
  [p(link("/a", "here")), p(link("/b", "here")), "“here”: link changed from /a to /b"],
  [p("Travel"), h(2, "Travel"), "Paragraph changed to heading"],
  [h(2, "Travel"), h(3, "Travel"), "Heading level changed from 2 to 3"],
  [p("a"), withAttrs(p("a"), { textAlign: "right" }), "Alignment changed from default to right"],
  [p("Go now"), p("Go now or wait for the next train"), "6 words added"],
  [p("a b"), p("a, b"), "Spacing or punctuation changed"],
  [ul("a"), ol("a"), "Bulleted list changed to numbered list"],
  [p("a"), ul("a"), "Paragraph changed to bulleted list, with the same words"],
  [ul("a", "b"), ul("a"), "List item removed"],
  [picture("m1"), picture("m2"), "Picture replaced"],
  [
    picture("m1"),
    picture("m1", { alt: "Ferry", size: "small" }),
    "Alt text changed from none to “Ferry”; size changed from large to small",
  ],
  [
    p("See ", attachment("m1", "a.pdf")),
    p("See ", attachment("m2", "b.pdf")),
    "Attachment “a.pdf” removed; attachment “b.pdf” added",
  ],
  [table(["a", "b"]), table(["a", "b"], ["c", "d"]), "Row added"],
  [table(["a", ""], ["b", ""]), table(["a", "new", ""], ["b", "", ""]), "Column 2 added"],
  [table(["a", "b"], ["c", "d"]), table(["a", "b"], ["c", "d e"]), "Row 2, column 2: “e” added"],
])("says in words what changed (%#)", (before, after, note) => {
  expect(notesOf(page(doc(before)), page(doc(after)))).toEqual([note]);
});

test("tells a move from a deletion", () => {
  expect(notesOf(page(doc("a", "b", "c", "d")), page(doc("b", "c", "d", "a")))).toEqual([
    "Paragraph moved away",
    "Paragraph moved here",
  ]);
});

test.each([
  [
    doc("It costs 120 now", "b", "c"),
    doc("b", "c", "It costs 130 now"),
    "Paragraph moved here; “120” changed to “130”",
  ],
  [doc(ul("a", "b", "c")), doc(ul("b", "c", "a")), "List item moved here"],
  [doc(ul("a", "b"), "c", ul("d")), doc(ul("a"), "c", ul("d", "b")), "List item moved here"],
  [doc("a", "b", "c"), doc("b", "c", quote("a")), "Quotation moved here"],
  [doc("a", "b", "c"), doc("b", "c", "a", "new"), "Paragraph moved here"],
  [
    doc(table(["Oslo", "NO", "120"], ["Rome", "IT", "90"], ["Bern", "CH", "80"])),
    doc(table(["Rome", "IT", "90"], ["Bern", "CH", "80"], ["Oslo", "NO", "130"])),
    "Row moved here; column 3: “120” changed to “130”",
  ],
])("names a move, with what was edited in it (%#)", (before, after, note) => {
  expect(notesOf(page(before), page(after)).slice(0, 2)).toEqual([expect.stringMatching(/ moved away$/), note]);
});

test("moved words are marked as moved, and the words edited among them are not", () => {
  const html = comparisonHtml(nodesOf(doc("It costs 120", "b", "c"), doc("b", "c", "It costs 130")));
  expect(html).toContain("<del data-moved>It costs </del><del>120</del>");
  expect(html).toContain("<ins data-moved>It costs </ins><ins>130</ins>");
});

test("rows stay as wide as each other when a row goes and a column comes", () => {
  const [merged] = nodesOf(doc(table(["a", "b"], ["c", "d"])), doc(table(["a", "new", "b"])));
  expect(merged?.content?.map((row) => row.content?.map((cell) => plainText(cell)))).toEqual([
    ["a", "new", "b"],
    ["c", "", "d"],
  ]);
});

test("shows every other field, even one that the layout hides", () => {
  const before = { ...blankFields("Old title"), byline: "HR", picture: { mediaId: "m1", alt: "" } };
  const after = {
    ...blankFields("New title"),
    layout: "welcome",
    summary: "In short",
    articleDate: "2026-03-09",
    picture: { mediaId: "m2", alt: "" },
    pictureCaption: "The quay",
  };
  expect(notesOf(before, after)).toEqual([
    "Page Layout changed",
    "Title: “Old” changed to “New”",
    "Summary added",
    "Byline removed",
    "Article Date added",
    "Page Picture: picture replaced",
    "Picture Caption added",
  ]);
});

test("a long page edited in every paragraph is still compared paragraph by paragraph", () => {
  const lines = Array.from({ length: 2000 }, (_, index) => `Line a${index} b${index} c${index} ends`);
  const notes = notesOf(page(doc(...lines)), page(doc("Fresh", ...lines.map((line) => `${line} now`))));
  expect(notes).toEqual(["Paragraph added", ...lines.map(() => "“now” added")]);
});

test("either document can be read back, and any difference is a change that shows", async () => {
  const edited = fc.tuple(documents, edits).map(([start, list]) => [start, applyEdits(start, list, "new")] as const);
  const textOf = (html: string) => html.replace(/<.*?>/g, "");
  await fc.assert(
    fc.property(fc.oneof(edited, edited, fc.tuple(documents, documents)), ([before, after]) => {
      const nodes = nodesOf(before, after);
      expect(readSide(nodes, "before")).toEqual(before.content);
      expect(readSide(nodes, "after")).toEqual(after.content);

      const html = comparisonHtml(nodes);
      expect(textOf(html.replace(/<ins\b.*?<\/ins>/gs, ""))).toBe(textOf(comparisonHtml(before.content)));
      expect(textOf(html.replace(/<del\b.*?<\/del>/gs, ""))).toBe(textOf(comparisonHtml(after.content)));
      expect(notesOf(page(before), page(after)).length === 0).toBe(sameJson(before, after));
    }),
    { seed: 1, numRuns: Number(process.env.COMPARE_RUNS ?? 300) },
  );
});
