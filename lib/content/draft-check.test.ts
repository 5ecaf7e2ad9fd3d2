import { expect, test } from "vitest";
import { checkDraft, type TargetOf } from "./draft-check";
import { blankFields, type PageFields } from "./fields";
import { contentSchema } from "./schema";
import { toEditorDoc } from "./schema/canonical";
import { attachment, bold, br, doc, h, hr, link, p, pageLink, picture, quote, table, ul } from "./testing/build";

const TARGETS: Record<string, ReturnType<TargetOf>> = {
  live: { state: "live", title: "Live", fragments: ["α"] },
  draft: { state: "unpublished", title: "Plan" },
  purged: { state: "deleted" },
};
const check = (fields: Partial<PageFields>) =>
  checkDraft({ ...blankFields("Title"), ...fields }, ({ attrs }) => TARGETS[attrs.pageId ?? ""] ?? null);
const messages = (fields: Partial<PageFields>) => check(fields).map(({ message }) => message);

test("a sound draft has no warnings", () => {
  const links = p(pageLink("live", "here"), link("https://example.com", "there"));
  expect(
    check({ content: doc(h(2, "A"), h(3, "B"), h(4, "C"), h(2, "D"), links, picture("m", { alt: "A quay" })) }),
  ).toEqual([]);
});

test("each link that a reader cannot follow is named once", () => {
  const content = doc(p(pageLink("draft", "the ", bold("plan")), " and ", pageLink("purged", "old")));
  expect(messages({ content })).toEqual([
    "The link “the plan” leads to “Plan”, which is not published.",
    "The link “old” leads to a page that has been deleted.",
  ]);
});

test("headings count from the title, and an empty one does not count", () => {
  expect(messages({ content: doc(h(3, "First"), h(2, "Second"), h(3), quote(h(4, "Third")), h(4, "Fourth")) })).toEqual(
    [
      "“First” is a Heading 3 after the title, which skips a level.",
      "“Third” is a Heading 4 after a Heading 2, which skips a level.",
    ],
  );
});

test("pictures need alt text, the page picture only where it is shown", () => {
  const content = doc(picture("a", { alt: "Fine" }), picture("b", { alt: " " }), picture("c", { caption: "Quay" }));
  const fields = { content, picture: { mediaId: "m", alt: "" } };
  const inText = ["Picture 2 in the text has no alt text.", "The picture “Quay” has no alt text."];
  expect(messages(fields)).toEqual(inText);
  expect(messages({ ...fields, layout: "welcome" })).toEqual(["The page picture has no alt text.", ...inText]);
});

test("each place is where the editor has it", () => {
  const content = doc(
    p(),
    p("😀", br(), attachment("m", "a.pdf")),
    hr(),
    table(["cell", p(pageLink("draft", "in a cell"))]),
    picture("m"),
    ul("one", p(pageLink("purged", "in a list"))),
    h(4, "Deep"),
  );
  const editorDoc = toEditorDoc(content, contentSchema);
  const found = check({ content }).map(
    ({ place }) => place !== "picture" && editorDoc.textBetween(place.from, place.to, "", ({ type }) => type.name),
  );
  expect(found).toEqual(["in a cell", "picture", "in a list", "Deep"]);
});

test("a fragment with no target is flagged, on this page and on another", () => {
  const into = (fragment: string) => ({
    type: "text",
    text: fragment,
    marks: [{ type: "link", attrs: { pageId: "live", fragment } }],
  });
  const sound = ["#costs", "#prices", "#", "#top", "#costs:~:text=van", "https://example.com/#x"].map((href) =>
    link(href, "ok"),
  );
  const heading = { ...h(2, "Costs"), attrs: { anchors: "prices" } };
  expect(messages({ content: doc(heading, p(sound, link("#fees", "Fees"), into("%CE%B1"), into("b"))) })).toEqual([
    "The link “Fees” leads to “#fees”, but this page has no such heading or footnote.",
    "The link “b” leads to “#b”, but the published page “Live” has no such heading or footnote.",
  ]);
});
