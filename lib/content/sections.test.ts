import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareBlocks } from "./compare/blocks";
import { comparisonHtml } from "./compare/html";
import { editsIn } from "./compare/moves";
import { pageDescription } from "./description";
import { checkDraft } from "./draft-check";
import { blankFields, type PageFields, type RichDoc, type RichNode } from "./fields";
import { htmlToDoc } from "./html";
import { mergeFields } from "./merge";
import { renderHtml } from "./render";
import { contentSchema } from "./schema";
import { toCanonical, toEditorDoc } from "./schema/canonical";
import { readDocument } from "./schema/validate";
import {
  bold,
  callout,
  collapsible,
  column,
  columns,
  doc,
  h,
  type Part,
  p,
  table,
  td,
  ul,
  withAttrs,
} from "./testing/build";
import { plainText } from "./text";

const page = (...parts: Part[]): PageFields => ({ ...blankFields("Page"), content: doc(...parts) });
const sized = (text: string, width: number): RichNode => withAttrs(td(text), { colwidth: [width] });

const PART: RichNode = { type: "webPart", attrs: { kind: "reusable", settings: { pageId: "other" } } };

const ALL = doc(
  withAttrs(columns(column(h(2, "News"), callout("tip", "Book early", ul("Train"))), column(), "Third"), {
    widths: "wide-first",
    dir: "rtl",
  }),
  collapsible(p("What ", bold("is"), " paid?"), "Fares", collapsible(h(3, "Inner"))),
  collapsible(p(), table([sized("Oslo", 140), "120"], [sized("Rome", 140), "90"])),
  callout("note"),
  columns(PART, callout("note", PART), collapsible("More", PART)),
);

describe("the stored form", () => {
  test("comes back the same from the editor and from HTML", () => {
    expect(toCanonical(toEditorDoc(ALL, contentSchema))).toEqual(ALL);
    expect(htmlToDoc(renderHtml(ALL, { lossless: true }), { wholePage: true })).toEqual({ doc: ALL, losses: [] });
  });

  test("a table has no widths until they are set", () => {
    const plain = doc(table(["a", "b"]));
    expect(JSON.stringify(toCanonical(toEditorDoc(plain, contentSchema)))).toBe(JSON.stringify(plain));
    expect(JSON.stringify(plain) + renderHtml(plain)).not.toMatch(/colwidth|colgroup/);
    expect(renderHtml(ALL)).toContain('<colgroup><col style="width: 140px"><col></colgroup>');
  });

  test.each([
    [columns("one")],
    [columns("1", "2", "3", "4")],
    [column("alone")],
    [collapsible(ul("no title"))],
    [{ ...callout("note"), attrs: { tone: "loud" } }],
    [table([{ ...td("a"), attrs: { colwidth: ["1px;color:red"] } }])],
  ])("refuses %j", (node) => {
    expect(() => readDocument(doc(node), contentSchema)).toThrow(/The page content/);
  });

  test("HTML with too few or too many columns loses no text", () => {
    const html = (...texts: string[]): string =>
      `<div data-columns>${texts.map((text) => `<div data-column>${text}</div>`).join(" ")}</div>`;
    expect(htmlToDoc(html("a")).doc).toEqual(doc("a"));
    expect(htmlToDoc(html("a", "", "c", "d")).doc).toEqual(doc(columns("a", column(), column("c", "d"))));
    expect(htmlToDoc("<details><summary>Why?</summary>Because</details>").doc).toEqual(
      doc(collapsible("Why?", "Because")),
    );
  });
});

describe("merging", () => {
  const [A, B, C] = ["Trains leave hourly from the north", "Buses run until midnight", "Taxis need approval first"];
  const merged = (base: Part[], mine: Part[], theirs: Part[]): RichDoc => {
    const { fields, overlaps } = mergeFields(page(...base), page(...mine), page(...theirs));
    expect(overlaps).toEqual([]);
    return fields.content;
  };

  test("edits to different columns, and to a callout's kind and text, combine", () => {
    expect(merged([columns(A, B)], [columns(`${A} gate`, B)], [columns(A, `${B} daily`)])).toEqual(
      doc(columns(`${A} gate`, `${B} daily`)),
    );
    expect(merged([columns("", "")], [columns(A, "")], [columns("", B)])).toEqual(doc(columns(A, B)));
    expect(merged([callout("note", A)], [callout("tip", A)], [callout("note", `${A} gate`)])).toEqual(
      doc(callout("tip", `${A} gate`)),
    );
  });

  test("an edit follows its paragraph into a new section", () => {
    expect(merged([A, B, C], [columns(A, B), collapsible("More", C)], [A, `${B} daily`, `${C} always`])).toEqual(
      doc(columns(A, `${B} daily`), collapsible("More", `${C} always`)),
    );
  });

  test("a column's width and a cell's text combine", () => {
    expect(merged([table([A, B])], [table([sized(A, 90), B])], [table([`${A} gate`, B])])).toEqual(
      doc(table([sized(`${A} gate`, 90), B])),
    );
  });

  test("any two rearrangements give a valid page with both sides' new words", async () => {
    const lines = [A, B, C, "Ferries stop in winter", "Flights are booked centrally", "Bicycles can be borrowed"];
    const arranged = (texts: string[], shapes: number[]): Part[] => {
      const rest = [...texts];
      const take = (count: number): string[] => rest.splice(0, count);
      const makers = [
        () => p(...take(1)),
        () => columns(column(...take(2)), column(...take(1))),
        () => columns(column(...take(1)), column(...take(1)), column(...take(1))),
        () => callout("tip", ...take(2)),
        () => collapsible(p(...take(1)), ul(p(...take(1)))),
        () => columns(column(callout("note", ...take(1))), column(collapsible(...take(2)))),
      ];
      return [...shapes.map((shape) => makers[shape]?.() ?? ""), ...rest];
    };
    const version = fc.tuple(
      fc.oneof(fc.subarray(lines, { minLength: 4 }), fc.shuffledSubarray(lines, { minLength: 4 })),
      fc.array(fc.nat(5), { maxLength: 3 }),
      fc.nat(4),
    );
    await fc.assert(
      fc.property(fc.array(fc.nat(5), { maxLength: 3 }), version, version, (shapes, mine, theirs) => {
        const side = ([texts, own, at]: typeof mine, word: string): PageFields =>
          page(...arranged(texts.toSpliced(at, 0, word), own.length > 0 ? own : shapes));
        const { fields, overlaps } = mergeFields(
          page(...arranged(lines, shapes)),
          side(mine, "zebra"),
          side(theirs, "quince"),
        );
        expect(readDocument(fields.content, contentSchema)).toEqual(fields.content);
        expect(plainText(fields.content)).toContain("zebra");
        if (overlaps.length === 0) expect(plainText(fields.content)).toContain("quince");
      }),
      { seed: 15, numRuns: 200 },
    );
  });
});

test("a comparison names what changed, and opens collapsible sections", () => {
  const before = doc(callout("note", "Mind"), collapsible("Title", "Old text here"), table(["a", "b"], ["c", "d"]));
  const after = doc(
    callout("tip", "Mind"),
    collapsible("Title", "New text here"),
    table([sized("a", 90), "b"], [sized("c", 90), "d"]),
  );
  const nodes = compareBlocks(before.content, after.content, { place: "" });
  expect(editsIn(nodes)).toEqual([
    "kind of callout changed from note to tip",
    expect.stringContaining("New"),
    "column widths changed",
  ]);
  expect(comparisonHtml(nodes)).toMatch(/<details open.*<del>Old<\/del><ins>New<\/ins>/);
});

test("Draft Check and descriptions look inside sections", () => {
  const fields = page(columns(column(h(4, "Deep"), "Opening words"), collapsible(p(), "Hidden")));
  expect(checkDraft(fields, () => null).map(({ message }) => message)).toEqual([
    expect.stringContaining("skips a level"),
    expect.stringContaining("has no title"),
  ]);
  expect(pageDescription(fields)).toBe("Opening words");
});
