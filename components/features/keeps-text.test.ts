// @vitest-environment happy-dom

import type { Editor } from "@tiptap/core";
import * as fc from "fast-check";
import MarkdownIt from "markdown-it";
import { afterEach, expect, test, vi } from "vitest";
import { createEditor } from "@/components/authoring/editor/bridge";
import { uploaderOf } from "@/components/features/media/uploads";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import { Store } from "@/lib/autosave/session/state";
import { blankFields, type RichDoc } from "@/lib/content/fields";
import { isMarkdownDocument } from "@/lib/content/markdown-signs";
import { toCanonical } from "@/lib/content/schema/canonical";
import {
  bold,
  code,
  codeBlock,
  doc,
  h,
  highlight,
  hr,
  italic,
  li,
  link,
  ol,
  p,
  quote,
  strike,
  table,
  th,
  ul,
} from "@/lib/content/testing/build";
import { EDITOR_FEATURES } from "./editor";

vi.mock("@/components/authoring/editor/field-frame", () => ({
  isReadOnly: () => false,
  isRequired: () => false,
  inputId: String,
  errorId: String,
}));
vi.mock("@/lib/uploads/database", async (original) => ({ ...(await original()), mayHoldUploads: async () => false }));

let editor: Editor;
let session: EditSession;

/** The real editor, with as much of a session as it reads. */
function open(content: RichDoc = doc()): void {
  editor?.destroy();
  const state = new Store({ fields: blankFields("Title"), errors: {}, page: { id: "page" } });
  session = { state, api: {}, edit: () => {}, attach: () => {} } as unknown as EditSession;
  editor = createEditor(document.createElement("div"), session, content, EDITOR_FEATURES.extensions(session));
}
afterEach(() => editor?.destroy());

const press = (key: string, init?: KeyboardEventInit): boolean =>
  editor.view.dom.dispatchEvent(new KeyboardEvent("keydown", { key, cancelable: true, ...init }));

function type(text: string): void {
  const { view } = editor;
  for (const key of text) {
    const { from, to } = view.state.selection;
    const insert = () => view.state.tr.insertText(key);
    if (key === "\n") press("Enter");
    else if (!view.someProp("handleTextInput", (handle) => handle(view, from, to, key, insert)))
      view.dispatch(insert());
  }
}

function paste(text: string, { plain = false, also = {} } = {}): void {
  const clipboardData = new DataTransfer();
  for (const [kind, value] of Object.entries({ "text/plain": text, ...also })) clipboardData.setData(kind, value);
  press("v", { ctrlKey: true, shiftKey: plain });
  editor.view.dom.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}

const content = () => toCanonical(editor.state.doc);
const written = () => editor.state.doc.children.map(({ textContent }) => textContent).join("\n");
const notices = () =>
  uploaderOf(session)
    .state.get()
    .notices.map(({ text }) => text)
    .join(" ");
const formatted = () => vi.waitFor(() => expect(notices()).toContain("formatted as Markdown"), 30_000);

test.each([
  "2 * 3 * 4",
  "2*3*4",
  "Copy *.docx and *.xlsx",
  "del *.* or *.docx,*.xlsx or */logs/*",
  "edit __init__.py and _this_",
  "a ** b ** c ~~ d ~~ e == f == g ` h `",
  "*a.*b *d**",
  "it`s Bob`s",
  "items[i](a.b) ![a](a.png)",
  "# of seats",
  "##### five",
  "* Terms apply",
  "+ 4",
  "1986. A good year",
  " - indented",
  "~~~ ",
  "___ ",
  "*** ",
  "—-",
  "-\n>\n##\n1.",
  "A. Smith",
  "长*宽*高 好的~~谢谢~~",
  "是**「甲」**",
  "2. One line",
])("%j stays as it is, typed or pasted", (text) => {
  for (const enter of [type, paste]) {
    open();
    enter(text);
    expect(content()).toEqual(doc(...text.split("\n")));
  }
});

test.each([
  ["## a", doc(h(2, "a"))],
  ["#### a", doc(h(4, "a"))],
  ["- a", doc(ul("a"))],
  ["1. a", doc(ol("a"))],
  ["> a", doc(quote("a"))],
  ["``` *a*", doc(codeBlock("*a*"))],
  ["```js\na", doc(codeBlock("a", "js"))],
  ["这是**重要**的，用`a *b*`吧", doc(p("这是", bold("重要"), "的，用", code("a *b*"), "吧"))],
  ["✅**Done 🎉** *😀*", doc(p("✅", bold("Done 🎉"), " ", italic("😀")))],
  ["---a", doc(hr(), "a")],
  [
    "**Note:** (*a b*), ~~c~~ ==d = e==.",
    doc(p(bold("Note:"), " (", italic("a b"), "), ", strike("c"), " ", highlight("yellow", "d = e"), ".")),
  ],
  ["**un**do **2 * 3** **a *b* c**", doc(p(bold("un"), "do ", bold("2 * 3"), " ", bold("a ", italic("b"), " c")))],
  ["`a *b* [c](d.e)` f", doc(p(code("a *b* [c](d.e)"), " f"))],
  ["[a](file://files/hr) b", doc(p(link("file://files/hr", "a"), " b"))],
])("typing %j formats it", (text, expected) => {
  open();
  type(text);
  expect(content()).toEqual(expected);
});

test("Backspace takes a shortcut back", () => {
  open();
  type("a **b**");
  press("Backspace");
  expect(content()).toEqual(doc("a **b**"));
});

const PIECES = [
  ..."***__~=`#>-+.,:()[]\\ ",
  " ",
  " ",
  " *",
  "* ",
  "**",
  "~~",
  "==",
  "a",
  "b",
  "é",
  "漢",
  "😀",
  "1",
  "2.",
];
const texts = (...more: string[]) =>
  fc.array(fc.constantFrom(...PIECES, ...more), { minLength: 1, maxLength: 12 }).map((pieces) => pieces.join(""));

test("typed text with no well-formed shortcut reads back the same", async () => {
  // CommonMark decides what is well formed. It has no highlight, which follows the rule of strikethrough.
  const commonMark = new MarkdownIt();
  const hasShortcut = (line: string): boolean =>
    /^(?:(?:#{2,4}|-|1\.|>|```[a-z]*) |---)/.test(line) ||
    [line, line.replaceAll("~", "^").replaceAll("=", "~")].some((text) =>
      /<(?:em|strong|s|code|a)\b/.test(commonMark.renderInline(text.replaceAll("_", "^"))),
    );
  open();
  await fc.assert(
    fc.property(
      texts().filter((text) => !hasShortcut(text)),
      (text) => {
        editor.commands.clearContent();
        type(text);
        expect(content()).toEqual(doc(text));
      },
    ),
    { seed: 11, numRuns: 400 },
  );
});

test("pasted text reads back the same, shortcuts and all", async () => {
  const pasted = texts("\n", "\r\n", "\n- ", "\n## ", "\t", "\u00a0", "<b>", "&amp;", "**a**", "www.example.com");
  await fc.assert(
    fc.property(pasted, fc.constantFrom("ordinary", "plain", "code"), (text, how) => {
      fc.pre(how !== "ordinary" || !isMarkdownDocument(text));
      open(how === "code" ? doc(codeBlock("")) : doc());
      paste(text, { plain: how === "plain" });
      expect(written()).toBe(text.replaceAll("\r\n", "\n"));
    }),
    { seed: 11, numRuns: 150 },
  );
});

const MARKDOWN =
  "# Setup\n\nRun __this__ on <host>, 2 * 3 * 4 times: [guide](guide.md)\n\n- one\n  1. `two`\n\n```sh\nrm *.tmp\n```\n\n| A |\n|---|\n| [b](msteams:/l/x) |\n\nEnd";

test.each([{}, { "text/html": "<div>colours</div>", "vscode-editor-data": '{"mode":"markdown"}' }])(
  "a Markdown document is formatted whole, and one undo gives it back as written (%j)",
  async (also) => {
    open();
    paste(MARKDOWN, { also });
    expect(written()).toBe(MARKDOWN);
    await formatted();
    expect(notices()).not.toContain("no place");
    expect(content()).toEqual(
      doc(
        h(2, "Setup"),
        p("Run ", bold("this"), " on <host>, 2 * 3 * 4 times: [guide](guide.md)"),
        ul(li("one", ol(p(code("two"))))),
        codeBlock("rm *.tmp", "sh"),
        table([th("A")], [p(link("msteams:/l/x", "b"))]),
        "End",
      ),
    );
    editor.commands.undo();
    expect(written()).toBe(MARKDOWN);
    editor.commands.undo();
    expect(content()).toEqual(doc());
  },
);

test("text around a Markdown paste is kept, as is what is typed before the parser arrives", async () => {
  open(doc("beforeafter"));
  editor.commands.setTextSelection(7);
  paste("## a\n\nb");
  type(" typed ");
  await formatted();
  expect(written()).toBe("before\na\nb typed after");
});

test("Windows paths in a Markdown document keep their backslashes", async () => {
  open();
  paste("- **\\\\files\\hr\\_old**\n- C:\\temp\\*.txt, \\*escaped\\*");
  await formatted();
  expect(content()).toEqual(doc(ul(p(bold("\\\\files\\hr\\_old")), "C:\\temp\\*.txt, *escaped*")));
});

test.each([
  ["3. May\n17. May", [3, 17]],
  ["1. a\n1. b\n1. c", [1]],
  ["1. a\n   1. b\n2. c", [1]],
])("the numbers of %j are not changed", async (text, starts) => {
  open();
  paste(text);
  await formatted();
  const lists = editor.state.doc.children.filter(({ type }) => type.name === "orderedList");
  expect(lists.map(({ attrs }) => attrs.start)).toEqual(starts);
});

test.each([
  "# Settings\n\nfruits:\n  - apple\n  - pear",
  "---\n- name: Install\n  apt:\n    name: nginx\n- name: Start\n  service: nginx",
  "Resources:\n  Ports:\n  - 80\n  - 443\n  Type: web",
  "# Clean up\n\ncd /var/log\nrm *.gz *.old\ntar -czf a.tgz .",
  "## Database\n[db]\nhost = __HOST__",
  "# Nightly\n\n* * * * * backup\n* 2 * * * clean",
  "# Helpers\n\ndef __init__(self):\n    pass",
  "# Build\n\nnode_modules/\n*.log",
  "# Users\n\nGet-ADUser -Filter *",
  "+ cheap\n- slow",
])("the script, settings or signs in %j are pasted as written", (text) => {
  expect(isMarkdownDocument(text)).toBe(false);
  open();
  paste(text);
  expect(written()).toBe(text);
});

test.each([
  "Shopping:\n- milk\n- eggs",
  "- name: yours\n- date: today",
  "---\ntitle: A\ntags: b\n---\n# A\n\nText.",
  "# Setup\n\nRun this:\n\n    npm install -g x\n    cd x",
  "```yaml\na: 1\nb: 2\nc: 3\n```",
])("%j is a Markdown document", (text) => expect(isMarkdownDocument(text)).toBe(true));

test("words that Markdown drops are named", async () => {
  open();
  paste('## a\n\n[b][label]\n\n| c |\n|---|\n| d | extra |\n\n[label]: https://example.com "Tooltip"');
  await formatted();
  expect(notices()).toContain("“extra Tooltip”");
});

test.each(["- one item", "#!/bin/sh\n# Clean\n\nrm *", "# count\nx = 2 * 3", "@@ -1 +1 @@\n- a\n+ b", "a *b*\n**c**"])(
  "%j is no Markdown document",
  (text) => expect(isMarkdownDocument(text)).toBe(false),
);
