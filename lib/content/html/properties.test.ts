import * as fc from "fast-check";
import { expect, test } from "vitest";
import type { RichNode } from "../fields";
import { ALIGNMENTS, DIRECTIONS, HIGHLIGHT_COLORS, PICTURE_POSITIONS, PICTURE_SIZES, TEXT_COLORS } from "../format";
import { renderHtml } from "../render";
import * as b from "../testing/build";
import { plainText } from "../text";
import { convert } from "./testing/convert";

const settings = { seed: Number(process.env.HTML_SEED ?? 1), numRuns: Number(process.env.HTML_RUNS ?? 200) };
const some = <T>(item: fc.Arbitrary<T>, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });
const maybe = <T>(values: readonly T[]) => fc.constantFrom(undefined, ...values);

type Mark = (part: b.Part) => b.Part;

function documents(text: fc.Arbitrary<string>, links: Mark[]) {
  const formats: (readonly Mark[])[] = [
    [b.bold],
    [b.italic],
    [b.underline],
    [b.strike],
    [b.code],
    [b.sub, b.sup],
    TEXT_COLORS.map((name) => (part) => b.color(name, part)),
    HIGHLIGHT_COLORS.map((name) => (part) => b.highlight(name, part)),
  ];
  const marked = (part: fc.Arbitrary<b.Part>, groups: (readonly Mark[])[]) =>
    fc
      .tuple(
        part,
        fc.subarray(groups).chain((chosen) => fc.tuple(...chosen.map((group) => fc.constantFrom(...group)))),
      )
      .map(([inner, marks]) => marks.reduce((result, mark) => mark(result), inner));
  const line = some(
    fc.oneof(
      text,
      marked(fc.oneof(text, fc.constant(b.br())), [...formats, links]),
      marked(
        text.map((name) => b.attachment("m2", name)),
        formats,
      ),
    ),
    0,
  );
  const attrs = fc.record({
    textAlign: maybe(ALIGNMENTS),
    dir: maybe(DIRECTIONS),
    start: maybe([0, 7]),
    type: maybe(["a", "I"]),
  });
  const styled = (node: fc.Arbitrary<RichNode>) => fc.tuple(node, attrs).map((pair) => b.withAttrs(...pair));
  const paragraph = styled(line.map((parts) => b.p(...parts)));
  const block = (depth: number): fc.Arbitrary<RichNode> => {
    const leaf = fc.oneof(
      paragraph,
      styled(fc.tuple(fc.constantFrom(2, 3, 4), line).map(([level, parts]) => b.h(level, ...parts))),
      fc
        .tuple(some(fc.oneof(text, fc.constant("\n  ")), 0), maybe(["c++"]))
        .map(([parts, name]) => b.codeBlock(parts.join(""), name)),
      fc.constant(b.hr()),
      fc
        .record({ alt: text, caption: fc.option(text), size: maybe(PICTURE_SIZES), position: maybe(PICTURE_POSITIONS) })
        .map((given) => b.picture("m1", given)),
    );
    if (depth === 0) return leaf;
    const inner = block(depth - 1);
    const items = some(fc.tuple(paragraph, some(inner, 0)).map(([first, rest]) => b.li(first, ...rest)));
    const cell = fc.tuple(fc.constantFrom(b.td, b.th), inner).map(([make, content]) => make(content));
    return fc.oneof(
      leaf,
      styled(some(inner).map((blocks) => b.quote(...blocks))),
      styled(fc.tuple(fc.constantFrom(b.ul, b.ol), items).map(([make, all]) => make(...all))),
      styled(cell.map((only) => b.table([only]))),
      styled(
        fc
          .tuple(cell, cell, cell, cell)
          .map(([w, x, y, z]) => b.table([b.withAttrs(w, { rowspan: 2 }), b.withAttrs(x, { colspan: 2 })], [y, z])),
      ),
    );
  };
  return some(block(2)).map((blocks) => b.doc(...blocks));
}

const webLink: Mark = (part) => b.link("https://example.com/?a=1&b=2", part);

test("readers' HTML gives back a document with ordinary spacing", async () => {
  const text = fc.constantFrom("word", "two words", "<&amp;>", "שלום", "👩\u200d🔧", "5\u00a0km");
  await fc.assert(
    fc.property(documents(text, [webLink]), (doc) => {
      expect(convert(renderHtml(doc))).toEqual({ doc, losses: [] });
    }),
    settings,
  );
});

test("lossless HTML gives back any document", async () => {
  const character = fc.oneof(
    fc.constantFrom(..."a  \t\n\r\f\u00a0\u200b\ufeff<&"),
    fc.string({ unit: "binary", minLength: 1, maxLength: 1 }).filter((one) => one !== "\0"),
  );
  const text = fc.string({ unit: character, minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.property(documents(text, [webLink, (part) => b.pageLink("p1", part)]), (doc) => {
      expect(convert(renderHtml(doc, { lossless: true, pageHref: () => "/a" }))).toEqual({ doc, losses: [] });
    }),
    settings,
  );
});

const INLINE = ["b", "i", "span", "a", "sub", "sup", "font", "code", "o:p", "unknown"];
const BLOCK =
  "p div h1 h3 ul ol li table tbody thead tr td th caption blockquote pre figure figcaption dl dd br hr".split(" ");
const ATTRIBUTES = [
  "",
  "",
  " colspan=3",
  " rowspan=2",
  " href=/a",
  " href=javascript:a",
  " aria-level=3",
  " start=-4",
  " dir=rtl",
  " style='mso-list:l0 level2'",
  " style='white-space:pre'",
  " class=attachment href=/media/m1",
];
const tag = (names: string[]) =>
  fc
    .tuple(fc.constantFrom(...names), fc.constantFrom(...ATTRIBUTES), fc.boolean())
    .map(([name, attrs, end]) => (end ? `</${name}>` : `<${name}${attrs}>`));
const soup = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 80, size: "max" });

test("every word of tag soup survives, whole and apart", async () => {
  const gap = fc.oneof(
    fc.constantFrom(" ", "<br>", "<p>", "<li>", "<td>", "<img src=/media/m1>", "<img src=lost.png>"),
    tag([...INLINE, ...BLOCK]).map((html) => `${html} `),
  );
  const within = fc.constantFrom("", "<b>", "</b>", "<span>", "</i>", "<!-- -->", "\u200b", "<wbr>");
  await fc.assert(
    fc.property(soup(fc.tuple(some(gap), within)), (parts) => {
      const html = parts.map(([gaps, inside], index) => `${gaps.join("")}w${inside}${index}`).join("");
      const words = plainText(convert(html).doc).split(/\s+/).filter(Boolean);
      expect(words.sort()).toEqual(parts.map((_, index) => `w${index}`).sort());
    }),
    settings,
  );
});

test("any input gives a valid document", async () => {
  const debris = fc.constantFrom(
    "<",
    "<!--",
    "-->",
    "&#0;",
    "&#xd800;",
    "\0",
    "\udc00",
    "<![if !supportLists]>",
    "<![endif]>",
    "<img src=a>",
  );
  const piece = fc.oneof(
    tag([...INLINE, ...BLOCK]),
    tag(BLOCK),
    tag(["svg", "select", "xml", "object", "colgroup"]),
    debris,
    fc.string(),
  );
  await fc.assert(
    fc.property(soup(piece), (pieces) => {
      expect(JSON.stringify(convert(pieces.join(""), { picture: () => "m1" }).doc)).not.toContain('"href":"javascript');
    }),
    settings,
  );
});
