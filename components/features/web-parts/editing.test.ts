// @vitest-environment happy-dom

import { Editor } from "@tiptap/core";
import { UndoRedo } from "@tiptap/extensions";
import { afterEach, expect, test, vi } from "vitest";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import type { RichDoc } from "@/lib/content/fields";
import { contentExtensions, contentSchema } from "@/lib/content/schema";
import { toCanonical, toEditorDoc } from "@/lib/content/schema/canonical";
import { callout, column, columns, doc, h, li, type Part, p, ul, webPart } from "@/lib/content/testing/build";
import { webPartsOf } from "@/lib/content/web-parts/check";
import { pageList } from "@/lib/content/web-parts/kinds/page-list";
import { quickLinks } from "@/lib/content/web-parts/kinds/quick-links";
import { changePart, insertPart } from "./changes";
import { webPartViews } from "./extension";
import { embedAddress, formProblem, inFormWords, ROW_KEY, toSettings, UNCHOSEN, writeWords } from "./form-values";

/** Stands for the server: each preview shows its part's limit. */
const write = async (_: string, { content }: { content: RichDoc }) => ({
  outcome: "ok",
  parts: webPartsOf(content).map(({ attrs }) => ({
    label: "Page List",
    html: `<i>${(attrs?.settings as { limit?: number } | undefined)?.limit}</i>`,
  })),
});
const session = {
  api: { transport: { write } },
  state: { get: () => ({ page: { id: "host" } }) },
} as unknown as EditSession;

let editor: Editor;
afterEach(() => editor?.destroy());

const content = () => toCanonical(editor.state.doc);
const list = (limit: number) => webPart("pageList", { limit });

function open(...parts: Part[]): void {
  editor = new Editor({
    content: doc(...parts),
    extensions: [...contentExtensions(), UndoRedo, webPartViews(session)],
  });
}

test.each<[string, Part[], Part[]]>([
  ["an empty page", [p()], [list(1), p()]],
  ["selected words", ["x", "y"], ["x", list(1), "y"]],
  ["a list item", [ul("x")], [ul(li("x", list(1), p()))]],
  ["a column", [columns(column(h(2, "x")), column("y"))], [columns(column(h(2, "x"), list(1), p()), column("y"))]],
  ["a callout", [callout("tip", "x")], [callout("tip", "x", list(1), p())]],
])("a part is inserted at %s without replacing anything, and undo takes it out", (_, before, after) => {
  open(...before);
  editor.state.doc.descendants(
    ({ text }, from) => void (text === "x" && editor.commands.setTextSelection({ from, to: from + 1 })),
  );
  insertPart(editor, { kind: "pageList", settings: { limit: 1 } });
  expect(content()).toEqual(doc(...after));
  expect(editor.state.selection.$from.parent.isTextblock).toBe(true);
  editor.commands.undo();
  expect(content()).toEqual(doc(...before));
});

test("previews follow a change and its undo, and a copy is pasted with its settings", async () => {
  const expectShown = (...limits: string[]) =>
    vi.waitFor(
      () => expect([...editor.view.dom.querySelectorAll("i")].map((shown) => shown.textContent)).toEqual(limits),
      20_000,
    );
  open(list(1), p());
  await expectShown("1");
  editor.commands.setNodeSelection(0);
  changePart(editor, { limit: 2 });
  await expectShown("2");
  editor.commands.undo();
  await expectShown("1");

  const { dom } = editor.view.serializeForClipboard(editor.state.doc.slice(0, 1));
  editor.commands.setTextSelection(2);
  editor.view.pasteHTML(dom.innerHTML);
  await expectShown("1", "1");
  expect(webPartsOf(content())).toEqual([list(1), list(1)]);
}, 60_000);

test("the editor keeps a kind that it does not know, and stops at a node that it does not know", () => {
  const newer = doc(webPart("weather", { places: [{ city: "Oslo" }] }));
  expect(toCanonical(toEditorDoc(newer, contentSchema))).toEqual(newer);
  expect(() => toEditorDoc(doc({ type: "poll" }), contentSchema)).toThrow('unknown element, "poll"');
});

test("what is typed becomes settings, and a refusal names the field", () => {
  expect(toSettings(pageList.fields, { heading: " ", limit: " 7", tags: "a, ,b", more: false })).toEqual({
    limit: 7,
    tags: ["a", "b"],
    more: false,
  });
  expect(
    toSettings(quickLinks.fields, {
      links: [
        { [ROW_KEY]: "1", href: "/a" },
        { [ROW_KEY]: "2", href: "" },
      ],
    }),
  ).toEqual({ links: [{ href: "/a" }] });
  expect(inFormWords('The setting "links.1.href" is wrong.', quickLinks.fields)).toBe(
    "“Page or address” of link 2 is wrong.",
  );
  expect(embedAddress('<iframe width="5" src="//example.com/?a=1&amp;b=2"></iframe>')).toBe(
    "https://example.com/?a=1&b=2",
  );
  expect(embedAddress("https://youtu.be/abc?si=1")).toBe("https://www.youtube.com/embed/abc");
});

test("a tag with a comma comes back from the form whole, and other keyboards' commas separate", () => {
  const tags = ["Paris, France", "HR"];
  expect(toSettings(pageList.fields, { tags: `${writeWords(tags)}، سفر` })).toEqual({ tags: [...tags, "سفر"] });
});

test("a section that was typed but not chosen does not stand for the whole site", () => {
  expect(formProblem(pageList.fields, toSettings(pageList.fields, { under: UNCHOSEN }))).toContain("“Section”");
  expect(formProblem(pageList.fields, {})).toBeNull();
});

test.each([
  ["https://m.youtube.com/watch?app=desktop&v=abc&t=4", "https://www.youtube.com/embed/abc"],
  ["https://youtube.com/shorts/abc", "https://www.youtube.com/embed/abc"],
  ["https://vimeo.com/123?share=copy", "https://player.vimeo.com/video/123"],
])("%s is embedded by its player", (typed, player) => expect(embedAddress(typed)).toBe(player));
