import { expect, test } from "vitest";
import { draftLinks } from "../draft-check";
import type { RichNode } from "../fields";
import { fragmentTargets, idInHref } from "../fragments";
import { renderHtml } from "../render";
import { doc, h, link, p, withAttrs } from "../testing/build";
import { plainText } from "../text";
import { convert } from "./testing/convert";

/** Each link's text, and the text that it leads to or else its address. */
function journeys(content: RichNode): string[] {
  const targets = fragmentTargets(content);
  return draftLinks(content).map(({ text, attrs: { href } }) => {
    const target = targets.find(({ ids }) => ids.includes(idInHref(href) ?? ""));
    return `${text} > ${target ? plainText(target.block) : href}`;
  });
}

const WIKI = "https://wiki.example/Tide";

test.each([
  [
    "Word's contents",
    `<p class=MsoToc1><a href="#_Toc1">Ebb</a></p><p><a href="#_Toc2">Again</a></p>
     <h1><a name="_Toc1"></a><a name="_Toc0">Ebb</a></h1><p>Low.</p><h1>Flood<a name="_Toc2"></a></h1><p>High.</p>`,
    ["Ebb > Ebb", "Again > Flood"],
  ],
  [
    "Word's footnotes",
    `<p>Noon<a href="#_ftn1" name="_ftnref1"><span class=MsoFootnoteReference>[1]</span></a></p>
     <div><hr><div id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> Roughly.</p></div></div>`,
    ["[1] > [1] Roughly.", "[1] > Noon[1]"],
  ],
  [
    "Google Docs' footnotes",
    `<p>Noon<sup><a href="#ftnt1" id="ftnt_ref1">[1]</a></sup></p><div><p><a href="#ftnt_ref1" id="ftnt1">[1]</a> Roughly.</p></div>`,
    ["[1] > [1] Roughly.", "[1] > Noon[1]"],
  ],
  [
    "Google Docs' contents, whose headings have no ids",
    `<p><a href="https://docs.google.com/document/d/a/edit#heading=h.x1">Ebb\t2</a></p><h2>Ebb</h2>`,
    ["Ebb 2 > Ebb"],
  ],
  [
    "a wiki's notes, which the browser copies as full addresses",
    `<h2 id="Ebb">Ebb</h2><p>Noon<sup id="cite_ref-O'Neil_1-0"><a href="${WIKI}#cite_note-O'Neil-1">[1]</a></sup>
     <a href="${WIKI}#Uncopied">far</a> <a href="https://wiki.example/Sea#Ebb">sea</a></p>
     <ol><li id="cite_note-O'Neil-1"><a href="${WIKI}#cite_ref-O'Neil_1-0">^</a> Roughly.</li></ol>`,
    ["[1] > ^ Roughly.", `far > ${WIKI}#Uncopied`, "sea > https://wiki.example/Sea#Ebb", "^ > Noon[1] far sea"],
  ],
  [
    "encoded names, and bookmarks in cells and between blocks",
    `<p><a href="#%CE%B1%20b">a</a> <a href="#cell">b</a></p><a name="α b"></a><p>One</p><table><tr><td>x<td id=cell>Two</table>`,
    ["a > One", "b > Two"],
  ],
])("%s lead where they did", (_, html, expected) => {
  expect(journeys(convert(html).doc)).toEqual(expected);
});

test("a paste stores no name that is not needed, and names a link whose target stayed behind", () => {
  const html = `<p id=a><a href="#_Toc1">Ebb</a> <a href="#_ftn1">[1]</a></p><h2 id=b><a name=_Toc1>Ebb</a></h2>`;
  expect(convert(html)).toEqual({
    doc: doc(p(link("#ebb", "Ebb"), " [1]"), h(2, "Ebb")),
    losses: [{ kind: "link", href: "#_ftn1", text: "[1]" }],
  });
});

const page = doc(
  withAttrs(p(link("#prices", "See"), link("#_ftn9", "gone"), link("#%CE%B1", "alpha")), { anchors: "ref b" }),
  withAttrs(h(2, "Costs"), { anchors: "prices fees" }),
  h(2, "Prices"),
  h(2, "Step"),
  withAttrs(h(2, "Step"), { anchors: "step" }),
  withAttrs(h(3), { anchors: "emptied" }),
  h(2, "α"),
);

test("a whole page that is read and written back is the same", () => {
  const back = convert(renderHtml(page, { lossless: true }), { wholePage: true });
  expect(JSON.stringify(back)).toBe(JSON.stringify({ doc: page, losses: [] }));
});

test("a heading that a script rewords keeps its id", () => {
  const html = renderHtml(doc(h(2, "Step"), h(2, "Step")), { lossless: true }).replace(">Step<", ">Start<");
  expect(fragmentTargets(convert(html, { wholePage: true }).doc).map(({ ids }) => ids)).toEqual([
    ["start", "step"],
    ["step_2"],
  ]);
});
