import { expect, test } from "vitest";
import { blankFields } from "./fields";
import { linkedPageIds, usedMediaIds } from "./references";
import { renderHtml } from "./render";
import {
  attachment,
  bold,
  codeBlock,
  color,
  doc,
  h,
  link,
  ol,
  p,
  pageLink,
  picture,
  table,
  td,
  withAttrs,
} from "./testing/build";
import { countWordsUntil, plainText } from "./text";

test("text stays text wherever it stands", () => {
  const text = `"><b>&'`;
  const html = renderHtml(
    doc(
      h(2, text),
      codeBlock(text),
      picture("m", { alt: text, caption: text }),
      p(attachment("m", text), link(`/${text}`, "x")),
    ),
  );
  expect(html).not.toContain("<b>");
  expect(html.split("&quot;&gt;&lt;b&gt;&amp;&#39;")).toHaveLength(7);
});

test("an unsafe address that was never validated is plain text", () => {
  expect(renderHtml(doc(p(link("javascript:x", "x"))))).toBe("<p>x</p>");
});

test("a page link follows the page's address, and is plain text without one", () => {
  const content = doc(p(pageLink("live", "a ", bold("b")), pageLink("draft", " c")));
  expect(renderHtml(content, { pageHref: (id) => (id === "live" ? "/travel" : null) })).toBe(
    '<p><a href="/travel">a <strong>b</strong></a> c</p>',
  );
  expect(linkedPageIds(content)).toEqual(["live", "draft"]);
});

test("attributes reach the HTML", () => {
  const html = renderHtml(
    doc(
      withAttrs(p(color("red", "a")), { textAlign: "center", dir: "rtl" }),
      withAttrs(ol("b"), { start: 0 }),
      table([withAttrs(td("c"), { colspan: 2 })]),
      picture("m", { size: "small" }),
    ),
  );
  expect(html).toContain('<p style="text-align: center" dir="rtl"><span class="color-red">a</span></p><ol start="0">');
  expect(html).toMatch(/<div class="tableWrapper".*<td colspan="2">/);
  expect(html).toMatch(/<figure class="picture picture-small picture-center".*srcset="\/media\/m\?w=480 480w/);
});

test("each heading has an id of its own", () => {
  const html = renderHtml(doc(h(2, "Step"), h(3, "Step"), h(4, "Step 2")));
  expect(html).toBe('<h2 id="step">Step</h2><h3 id="step_2">Step</h3><h4 id="step-2">Step 2</h4>');
});

test("plain text, word count and used media cover the whole page", () => {
  const content = doc(
    p("An e-", bold("mail"), " – ", attachment("f", "a.pdf")),
    table(["東京に行く", "3.5"]),
    picture("m"),
  );
  expect(plainText(content)).toBe("An e-mail – a.pdf\n東京に行く\n3.5");
  expect(countWordsUntil([content], () => false)).toBe(7);
  expect(usedMediaIds({ ...blankFields(), picture: { mediaId: "m", alt: "" }, content })).toEqual(["m", "f"]);
});
