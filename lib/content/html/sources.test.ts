import { expect, test } from "vitest";
import {
  bold,
  br,
  codeBlock,
  color,
  doc,
  h,
  highlight,
  italic,
  li,
  link,
  ol,
  p,
  picture,
  quote,
  strike,
  sub,
  sup,
  table,
  td,
  th,
  ul,
  underline,
  withAttrs,
} from "../testing/build";
import { type FoundPicture, htmlToDoc } from ".";
import { convert } from "./testing/convert";

const wordItem = (list: string, marker: string, text: string) =>
  `<p class=MsoListParagraphCxSpMiddle style='text-indent:-.25in;mso-list:${list} lfo1'><![if !supportLists]><span
style='font-family:Symbol'><span style='mso-list:Ignore'>${marker}<span style='font:7.0pt "Times New Roman"'>&nbsp;&nbsp;
</span></span></span><![endif]>${text}<o:p></o:p></p>\r\n`;

test("Word", () => {
  const html = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><meta name=ProgId content=Word.Document>
<!--[if gte mso 9]><xml><w:WordDocument><w:View>Normal</w:View></w:WordDocument></xml><![endif]-->
<style><!-- /* Style Definitions */ p.Topic, li.Topic {mso-outline-level:2;}
@list l1:level2 {mso-level-number-format:alpha-lower;} --></style></head><body lang=EN-GB><!--StartFragment-->
<p class=MsoTitle>Travel<o:p></o:p></p><h1><a name="_Toc1">Booking</a></h1><p class=Topic>Trains</p>
<p class=MsoNormal align=center style='text-align:center'><b>Book</b> <span class=SpellE>ear</span>ly,<span
style='mso-spacerun:yes'>&nbsp; </span><span style='background:yellow;mso-highlight:yellow'>in
<st1:place w:st="on">Oslo</st1:place></span> <span style='color:#C00000'>too</span><span style='display:none;mso-hide:all'>x</span></p>
<p class=MsoNormal><o:p>&nbsp;</o:p></p>
${wordItem("l0 level1", "·", "Rail")}${wordItem("l0 level2", "o", "Night")}${wordItem("l0 level1", "·", "Bus")}
${wordItem("l1 level1", "3.", "Ask")}${wordItem("l1 level2", "i.", "Ninth")}${wordItem("l1 level1", "4.", "Pay")}
${wordItem("l2 level1", "Step 1:", "Pack")}
<p class=MsoNormal><!--[if gte vml 1]><v:shape><v:imagedata src="file:///C:/clip_image001.png"/></v:shape><![endif]--><![if !vml]><img
width=200 src="file:///C:/clip_image002.png" alt="Route map"><![endif]></p><!--EndFragment--></body></html>`;
  const expected = {
    doc: doc(
      h(2, "Travel"),
      h(3, "Booking"),
      h(4, "Trains"),
      withAttrs(p(bold("Book"), " early, ", highlight("yellow", "in Oslo"), " ", color("red", "too")), {
        textAlign: "center",
      }),
      ul(li("Rail", ul("Night")), "Bus"),
      withAttrs(ol(li("Ask", withAttrs(ol("Ninth"), { start: 9, type: "a" })), "Pay"), { start: 3 }),
      "Step 1: Pack",
    ),
    losses: [{ kind: "picture", src: "file:///C:/clip_image002.png", alt: "Route map" }],
  };
  expect(convert(html)).toEqual(expected);
  expect(convert(html.replace(/<!(\[if !\w+\]|\[endif\])>/g, "<!--$1-->"))).toEqual(expected);
  const asked: FoundPicture[] = [];
  htmlToDoc(html, {
    picture(picture) {
      asked.push(picture);
      return null;
    },
  });
  expect(asked).toEqual([{ src: "file:///C:/clip_image002.png", alt: "Route map" }]);
});

test("Word for the web", () => {
  const item = (level: number, start: number, text: string) =>
    `<div class="ListContainerWrapper"><ol start="${start}" role="list"><li data-listid="4" data-aria-level="${level}"><p class="Paragraph"><span class="TextRun">${text}</span><span class="EOP">&nbsp;</span></p></li></ol></div>`;
  const html = `<p role="heading" aria-level="1">Steps</p>${item(1, 1, "Ask")}${item(2, 1, "Twice")}${item(1, 2, "Pay")}`;
  expect(convert(html).doc).toEqual(doc(h(2, "Steps"), ol(li("Ask", ol("Twice")), "Pay")));
});

test("Excel", () => {
  const html = `<meta name=ProgId content=Excel.Sheet><style><!--td {color:black;} .xl65 {font-weight:700;text-align:center;}
.xl66 {color:red;} --></style><table border=0 cellpadding=0><!--StartFragment--><col width=64 span=2>
<tr><td colspan=2 class=xl65>Rates</td></tr>
<tr><td>Accommo<span style='display:none'>dation</span></td><td class=xl66 align=right>-120</td></tr>
<tr><td>a<br>\n    b</td><td>&nbsp;</td></tr>
<![if supportMisalignedColumns]><tr height=0 style='display:none'><td></td><td></td></tr><![endif]></table>`;
  expect(convert(html).doc).toEqual(
    doc(
      table(
        [withAttrs(td(withAttrs(p(bold("Rates")), { textAlign: "center" })), { colspan: 2 })],
        ["Accommodation", withAttrs(p(color("red", "-120")), { textAlign: "right" })],
        [p("a", br(), "b"), p()],
      ),
    ),
  );
});

test("Google Docs", () => {
  const run = (text: string, style = "") =>
    `<span style="color:#000000;background-color:transparent;font-weight:400;font-style:normal;text-decoration:none;vertical-align:baseline;white-space:pre;white-space:pre-wrap;${style}">${text}</span>`;
  const line = (html: string) => `<p dir="ltr" style="line-height:1.38;margin-top:0pt;">${html}</p>`;
  const item = (level: number, text: string) =>
    `<li dir="ltr" style="list-style-type:disc;white-space:pre;" aria-level="${level}">${line(run(text))}</li>`;
  const html = `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1"><h1 dir="ltr" style="line-height:1.38">${run("Plan")}</h1>${line(
    run("Bold", "font-weight:700") +
      run(" m") +
      run("2", "vertical-align:super") +
      run("old", "text-decoration:line-through") +
      `<a href="https://www.google.com/url?q=https://example.com/a%3Fb%3D1&amp;sa=D">${run("site", "color:#1155cc;text-decoration:underline")}</a>`,
  )}<br><ul>${item(1, "One")}<ul>${item(2, "Two")}</ul>${item(1, "Three")}${item(2, "Four")}</ul></b><br class="Apple-interchange-newline">`;
  expect(convert(html).doc).toEqual(
    doc(
      h(2, "Plan"),
      p(bold("Bold"), " m", sup("2"), strike("old"), link("https://example.com/a?b=1", "site")),
      ul(li("One", ul("Two")), li("Three", ul("Four"))),
    ),
  );
});

test("LibreOffice", () => {
  const html = `<!DOCTYPE html><html><head><title>Untitled</title><style type="text/css">@page { margin: 2cm }
p { background: transparent } p.note-western { font-style: italic }</style></head><body lang="en-GB" dir="ltr">
<h2 class="western">Water</h2><p align="left" style="line-height: 100%">H<sub>2</sub>O <font color="#00a933">is\nsafe</font>
<font color="#000080"><u><a href="https://example.com/">here</a></u></font></p><p class="note-western">Mostly</p>
<p dir="rtl" align="right">שלום</p><ol type="i"><li><p>Boil</p><ul><li><p>Twice</p></ul></ol>
<table><thead><tr><td><p>Tap</p></td><td><p>pH</p></td></tr></thead><tr><td>Hall</td><td sdval="7">7</td></tr></table></body></html>`;
  expect(convert(html).doc).toEqual(
    doc(
      h(2, "Water"),
      p("H", sub("2"), "O ", color("green", "is safe"), " ", link("https://example.com/", "here")),
      p(italic("Mostly")),
      withAttrs(p("שלום"), { textAlign: "right", dir: "rtl" }),
      withAttrs(ol(li("Boil", ul("Twice"))), { type: "i" }),
      table([th("Tap"), th("pH")], ["Hall", "7"]),
    ),
  );
});

test("a web page", () => {
  const html = `<h2 style="color: rgb(32, 33, 34); font-weight: 700; background-color: rgb(255, 255, 255)">News</h2>
<figure style="float:right"><img src="a.png" alt="Dock" width="400"><figcaption>The <i>new</i><br>dock</figcaption></figure>
<figure><img src="b.png" alt="Crane"><figcaption>The crane</figcaption></figure>
<blockquote>Well built <img class="emoji" alt="👍" src="e.png"></blockquote><pre><code class="language-js">if (a)\n  <b>b</b>();\n</code></pre>
<video src="tour.mp4" title="Tour">No video</video><dl><dt>Open<dd>Daily</dl>`;
  expect(convert(html, { picture: ({ src }) => (src === "a.png" ? "m1" : null) })).toEqual({
    doc: doc(
      h(2, "News"),
      picture("m1", { alt: "Dock", caption: "The new dock", size: "medium", position: "right" }),
      "The crane",
      quote("Well built 👍"),
      codeBlock("if (a)\n  b();", "js"),
      bold("Open"),
      "Daily",
    ),
    losses: [
      { kind: "picture", src: "b.png", alt: "Crane" },
      { kind: "embed", tag: "video", src: "tour.mp4", title: "Tour" },
    ],
  });
});

test("SharePoint", () => {
  const html = `<div class="ExternalClass0A1B"><table id="layoutsTable"><tbody><tr><td><div class="ms-rte-layoutszone-outer">
<h1 class="ms-rteElement-H1B">\u200bCan\u200bteen<br></h1><h2>\u200b<br></h2>
<p><img class="ms-rtePosition-1" src="/PublishingImages/soup.jpg" alt="Soup" style="width&#58;200px">
<span class="ms-rteForeColor-2">Hot</span> <span class="ms-rteBackColor-4">soup</span> <span class="ms-rteStyle-IntenseEmphasis">daily</span><br></p>
<blockquote style="margin&#58;0px 0px 0px 40px;border&#58;none;padding&#58;0px;"><p>Indented</p></blockquote>
<table class="ms-rteTable-1"><tr class="ms-rteTableHeaderRow-1"><td>Day</td></tr><tr><td>Monday</td></tr></table></div></td>
<td><div class="ms-rtestate-read ms-rte-wpbox"><div id="div_7c1e"></div><div id="vid_7c1e" style="display:none"></div></div>
<Menu:Today runat="server" id="menu" Title="Menu" />Enjoy
<WebPartPages:WebPart runat="server" id="w"><type name="Acme.Poll, Acme"/><property name="Title">Poll</property></WebPartPages:WebPart>
</td></tr></tbody></table><span id="layoutsData">false,false,2</span></div>`;
  expect(convert(html, { picture: () => "m1" })).toEqual({
    doc: doc(
      h(2, "Canteen"),
      picture("m1", { alt: "Soup", size: "small", position: "left" }),
      p(color("red", "Hot"), " ", highlight("yellow", "soup"), " ", italic(underline("daily"))),
      "Indented",
      table([th("Day")], ["Monday"]),
      "Enjoy",
    ),
    losses: [
      { kind: "webPart", tag: "ms-rte-wpbox", id: "7c1e", title: "", type: "" },
      { kind: "webPart", tag: "Menu:Today", id: "menu", title: "Menu", type: "" },
      { kind: "webPart", tag: "WebPartPages:WebPart", id: "w", title: "Poll", type: "Acme.Poll, Acme" },
    ],
  });
});
