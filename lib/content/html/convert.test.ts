import { expect, test } from "vitest";
import { attachment, bold, doc, italic, link, ol, p, pageLink, table, td, ul, withAttrs } from "../testing/build";
import { plainText } from "../text";
import { htmlToDoc, rtfGraphics, textToDoc } from ".";
import { convert } from "./testing/convert";

test.each(["javascript:go()", " JaVa&#9;Script:go()", "data:text/html,x", "blob:https://a.example/1", "ms-msdt:/id"])(
  "a link to %s keeps its text and is reported",
  (href) => {
    const html = `<script>go()</script><style>p{}</style><p onclick="go()"><a href="${href}">Open</a><img src="${href}" onerror="go()">`;
    expect(convert(html)).toMatchObject({
      doc: doc("Open"),
      losses: [{ kind: "link", text: "Open" }, { kind: "picture" }],
    });
  },
);

test("the caller can point links at pages and files", () => {
  const html = `<a href="a.aspx">A</a> <a href="b.pdf">B </a>or <a href="/c">C</a>`;
  const converted = convert(html, {
    link: (href) => (href === "a.aspx" ? { pageId: "p1" } : href === "b.pdf" ? { mediaId: "m1" } : null),
  });
  expect(converted.doc).toEqual(doc(p(pageLink("p1", "A"), " ", attachment("m1", "B"), " or ", link("/c", "C"))));
});

test("characters that carry meaning stay, and those that cannot be stored go", () => {
  const meaningful = "👩\u200d🔧 می\u200cروم ไป\u200bมา 5\u00a0km";
  expect(convert(`${meaningful} a\0b\ud800`).doc).toEqual(doc(`${meaningful} ab\ufffd`));
});

test("formatting ends where its end tag stands, however badly it nests", () => {
  expect(convert("<b>a<i>b</b>c</i>d").doc).toEqual(doc(p(bold("a", italic("b")), italic("c"), "d")));
});

test("items make a list even when wrapped, alone or drawn with a box", () => {
  const box = `<li role="checkbox" aria-checked="true"><img src="data:," aria-roledescription="checkbox"><p>Done</p></li>`;
  expect(convert(`<ol><font><li>a<li>b</font></ol><li>c<li>d</li><ul>${box}</ul>`)).toEqual({
    doc: doc(ol("a", "b"), ul("c", "d"), ul("☑ Done")),
    losses: [],
  });
});

test("ragged rows and colliding spans become a rectangle", () => {
  const html = "<table><caption>Top</caption><tr><td>a<td rowspan=99>b<td colspan=-1>c<tr><td colspan=3>d<tr></table>";
  expect(convert(html).doc).toEqual(
    doc("Top", table(["a", withAttrs(td("b"), { rowspan: 3 }), "c"], ["d", p()], [p(), p()])),
  );
});

test.each([
  "<p>one</p><![CDATA[ if (x > 1) go(); ]]><p>two</p>",
  "<p>one</p><![CDATA[<p>unseen</p>]]><p>two</p>",
  "<p>one</font face='Arial></p><p>two</p>",
  '<p>one</p class="a><p class="b">two</p>',
])("stray markup neither shows nor takes words with it: %s", (html) => {
  expect(plainText(convert(html).doc)).toBe("one\ntwo");
});

test.each(["<div>", "<blockquote>", "<ul><li>", "<table><tr><th>x<th>", "<b>", "<xml><p></xml><span>"])(
  "%s nested 3,000 deep is flattened",
  (start) => {
    const { doc: result, losses } = convert(`${start.repeat(3000)}deep<script>go()</script><p>last`);
    expect(plainText(result)).toMatch(/deep\nlast$/);
    expect(losses).toEqual([{ kind: "nesting" }]);
  },
);

test("hidden elements cannot be stacked to overflow the stack", () => {
  const html = `<a href="x:y">${"<xml><desc>".repeat(20_000)}`;
  expect(htmlToDoc(html).doc).toEqual(doc());
});

test("plain text becomes paragraphs", () => {
  expect(textToDoc("a  <b>\r\n\r\n\tc\0\r")).toEqual(doc("a  <b>", "\tc"));
  expect(textToDoc("")).toEqual(doc());
});

test("pictures come out of RTF once each, in order", () => {
  const rtf = String.raw`{\rtf1{\header{\pict\pngblip 00}}\{{\*\shppict{\pict{\*\picprop{\sp{\sn a}{\sv 1}}}\picw10\pngblip\bliptag-5{\*\blipuid abcd}8950
4E47}}{\nonshppict{\pict\pngblip 0100}}{\pict\wmetafile8 0100}{\pict\jpegblip ffd8ff}}`;
  expect(rtfGraphics(rtf).flatMap(({ picture }) => picture ?? [])).toEqual([
    { type: "image/png", bytes: Uint8Array.of(0x89, 0x50, 0x4e, 0x47) },
    { type: "image/jpeg", bytes: Uint8Array.of(0xff, 0xd8, 0xff) },
  ]);
});
