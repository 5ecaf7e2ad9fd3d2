import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { blankFields, type RichNode } from "../fields";
import { MARK_ATTRIBUTES, MARK_ORDER, NODE_ATTRIBUTES } from "../format";
import { limitError, MAX_PAGE_BYTES, TOO_DEEP, TOO_LARGE } from "../rules";
import { bold, doc, h, italic, link, ol, p, quote } from "../testing/build";
import { documents } from "../testing/edits";
import { contentSchema } from ".";
import { toCanonical, toEditorDoc } from "./canonical";
import { parseFields } from "./parse";

const parseBlocks = (...content: unknown[]) => parseFields({ title: "T", content: { type: "doc", content } });
const accepted = (...blocks: RichNode[]) => ({ ok: true, fields: { ...blankFields("T"), content: doc(...blocks) } });
const marked = (...marks: unknown[]) => ({ type: "paragraph", content: [{ type: "text", text: "x", marks }] });

test("the editor's schema and the stored format have the same attributes, defaults and order of marks", () => {
  const defaults = (attrs = {}) =>
    Object.fromEntries(Object.entries<{ default?: unknown }>(attrs).map(([name, a]) => [name, a.default]));
  for (const type of Object.values(contentSchema.nodes)) {
    expect(defaults(type.spec.attrs), type.name).toEqual(defaults(NODE_ATTRIBUTES[type.name]));
  }
  for (const type of Object.values(contentSchema.marks)) {
    expect(defaults(type.spec.attrs), type.name).toEqual(defaults(MARK_ATTRIBUTES[type.name]));
  }
  expect(Object.keys(contentSchema.marks)).toEqual(MARK_ORDER);
});

test("the editor, the builders and the server agree on a document's JSON", async () => {
  await fc.assert(
    fc.property(documents, (content) => {
      const editorDoc = toEditorDoc(content, contentSchema);
      editorDoc.check();
      expect(JSON.stringify(toCanonical(editorDoc))).toBe(JSON.stringify(content));
      expect(JSON.stringify(parseBlocks(...editorDoc.toJSON().content))).toBe(
        JSON.stringify(accepted(...content.content)),
      );
    }),
    { seed: 1 },
  );
});

test("equal meaning gives equal JSON", () => {
  const content = [
    { text: "a", marks: [{ type: "italic" }, { attrs: {}, type: "bold" }], type: "text" },
    { type: "text", text: "" },
    { type: "text", text: "b", marks: [{ type: "bold" }, { type: "italic" }] },
  ];
  const parsed = parseBlocks({ content, attrs: { dir: null, level: 2 }, type: "heading" });
  expect(JSON.stringify(parsed)).toBe(JSON.stringify(accepted(h(2, bold(italic("ab"))))));
});

test("any Unicode text is stored as it is, except NUL and half a surrogate pair", async () => {
  await fc.assert(
    fc.property(fc.string({ unit: "binary" }), (random) => {
      const text = ` ${random.replaceAll("\0", "")}\t`;
      expect(parseFields({ title: text, content: doc(text) })).toEqual({
        ok: true,
        fields: { ...blankFields(text), content: doc(text) },
      });
    }),
    { seed: 1 },
  );
  expect(parseFields({ title: "a\0\ud800", content: doc("\0", "\udc00b") })).toMatchObject({
    fields: { title: "a\ufffd", content: doc("", "\ufffdb") },
  });
});

describe("refuses, naming the cause", () => {
  test.each([
    [{ type: "video" }, 'unknown element, "video"'],
    [{ type: "constructor" }, 'unknown element, "constructor"'],
    [null, "not an element"],
    [{ type: "paragraph", attrs: { onclick: "x" } }, 'unknown attribute, "onclick"'],
    [{ type: "paragraph", text: "lost" }, 'unknown property, "text"'],
    [{ type: "heading", attrs: { level: 1 } }, '"level" cannot be "1"'],
    [{ type: "picture" }, 'without its "mediaId"'],
    [{ type: "picture", attrs: { mediaId: "blob:x" } }, '"mediaId" cannot be'],
    [{ type: "bulletList" }, 'empty "bulletList"'],
    [{ type: "text", text: "bare" }, '"doc" cannot hold one'],
    [{ ...marked({ type: "bold" }), type: "codeBlock" }, "none is allowed"],
    [marked({ type: "blink" }), 'unknown formatting, "blink"'],
    [marked({ type: "subscript" }, { type: "superscript" }), "both"],
    [marked({ type: "color", attrs: { name: "#f00" } }), '"name" cannot be'],
    [marked({ type: "link" }), "either an address or a page"],
    [marked({ type: "link", attrs: { href: "/a", pageId: "b" } }), "either an address or a page"],
  ])("%j", (block, cause) => {
    expect(parseBlocks(block)).toEqual({ ok: false, message: expect.stringContaining(cause) });
    expect(() => toEditorDoc({ type: "doc", content: [block] }, contentSchema)).toThrow(cause);
  });

  test.each([
    "javascript:x",
    " JavaScript:x",
    "data:text/html,x",
    "//example.com",
    "/\\example.com",
    "/\t/example.com",
    "",
  ])("a link to %j", (href) => {
    expect(parseBlocks(p(link(href, "x")))).toEqual({ ok: false, message: expect.stringContaining("links to") });
  });

  test.each([
    [null, "The page's fields are missing."],
    [{ content: doc() }, "Title must be given as text."],
    [{ title: "T" }, "Page Content is missing."],
    [{ ...blankFields(), author: "x" }, 'Pages have no field "author".'],
  ])("fields %j", (input, message) => {
    expect(parseFields(input)).toEqual({ ok: false, message });
  });
});

test("the browser and the server draw the limits at the same place", () => {
  const nested = (levels: number) =>
    Array.from({ length: levels - 2 }).reduce<RichNode>((inner) => quote(inner), p("x"));
  const room = MAX_PAGE_BYTES - JSON.stringify(accepted(p("x")).fields).length + 1;
  const cases: [RichNode, string | null][] = [
    [nested(50), null],
    [nested(51), TOO_DEEP],
    [nested(100_000), TOO_DEEP],
    [p("x".repeat(room)), null],
    [p(`${"x".repeat(room - 1)}é`), TOO_LARGE],
  ];
  for (const [block, message] of cases) {
    const parsed = parseBlocks(block);
    expect(parsed.ok ? null : parsed.message).toBe(message);
    expect(limitError(accepted(block).fields)).toBe(message);
  }
});

test("values that an editor command let through cannot make a page unsaveable", () => {
  const list = { ...ol(p(link("gopher://example.com", "x\0"))), attrs: { start: 1e20 } };
  expect(toCanonical(contentSchema.nodeFromJSON(list))).toEqual(ol("x"));
});
