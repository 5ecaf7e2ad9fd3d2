/**
 * The attributes and marks of the stored document format, without ProseMirror. The editor's schema, validation,
 * rendering and merging all take their defaults and allowed values from here.
 */

import { type PageFields, type RichMark, type RichNode, sameJson, withoutEmpty } from "./fields";
import { isSafeHref } from "./links";
import { canonicalTags } from "./tags";
import { isSettings, mapSettings } from "./web-part-node";

export const HEADING_LEVELS = [2, 3, 4] as const;
export const ALIGNMENTS = ["left", "center", "right", "justify"] as const;
export const DIRECTIONS = ["ltr", "rtl", "auto"] as const;
export const PICTURE_SIZES = ["small", "medium", "large", "full"] as const;
export const PICTURE_POSITIONS = ["left", "center", "right"] as const;
export const TEXT_COLORS = ["gray", "red", "orange", "green", "blue", "purple"] as const;
export const HIGHLIGHT_COLORS = ["yellow", "green", "blue", "pink", "orange", "gray"] as const;
export const CALLOUT_TONES = ["note", "tip", "warning", "important"] as const;
export const COLUMN_WIDTHS = ["equal", "wide-first", "wide-last"] as const;
/** Of a table's column, in pixels. */
export const MAX_COLUMN_WIDTH = 5000;
export const MAX_COLSPAN = 1000;
export const MAX_ROWSPAN = 10_000;

export type TextColor = (typeof TEXT_COLORS)[number];
export type HighlightColor = (typeof HIGHLIGHT_COLORS)[number];
export type CalloutTone = (typeof CALLOUT_TONES)[number];
export type PictureSize = (typeof PICTURE_SIZES)[number];
export type PicturePosition = (typeof PICTURE_POSITIONS)[number];

interface AttributeRule {
  default: unknown;
  accepts: (value: unknown) => boolean;
  required?: true;
  /** For a value that is an object: its one stored form. */
  canonical?: (value: unknown) => unknown;
}

export type AttributeRules = Record<string, AttributeRule>;

export function isId(value: unknown): value is string {
  return typeof value === "string" && /^[\w-]{1,64}$/.test(value);
}

/** An id that a block may store. Scripts read globals that start with two underscores, which an id would shadow. */
export function isAnchorName(name: string): boolean {
  return /^(?!__)[\p{L}\p{N}\p{M}_.-]{1,200}$/u.test(name);
}

function oneOf(values: readonly unknown[], fallback: unknown = null): AttributeRule {
  return { default: fallback, accepts: (value) => values.includes(value) };
}

function wholeNumber(min: number, max: number): AttributeRule {
  return { default: 1, accepts: (n) => typeof n === "number" && Number.isInteger(n) && n >= min && n <= max };
}

function matching(pattern: RegExp): AttributeRule {
  return { default: null, accepts: (value) => typeof value === "string" && pattern.test(value) };
}

const anyText: AttributeRule = { default: "", accepts: (value) => typeof value === "string" };
const mediaId: AttributeRule = { default: null, accepts: isId, required: true };
const textAlign = oneOf(ALIGNMENTS);
const dir = oneOf(DIRECTIONS);
/** Names with a space between them. */
const anchors: AttributeRule = {
  default: null,
  accepts: (value) => typeof value === "string" && value.split(" ").every(isAnchorName),
};
/** A width for each column that a cell spans, where 0 leaves it to the browser. */
const colwidth: AttributeRule = {
  default: null,
  accepts: (value) =>
    Array.isArray(value) &&
    value.length <= MAX_COLSPAN &&
    value.some(Boolean) &&
    value.every(wholeNumber(0, MAX_COLUMN_WIDTH).accepts),
};
const cell = { colspan: wholeNumber(1, MAX_COLSPAN), rowspan: wholeNumber(1, MAX_ROWSPAN), colwidth };

/** Attributes are stored in the order in which they stand here. */
export const NODE_ATTRIBUTES: Record<string, AttributeRules> = {
  paragraph: { textAlign, dir, anchors },
  heading: { level: oneOf(HEADING_LEVELS, 2), textAlign, dir, anchors },
  blockquote: { dir },
  columns: { widths: oneOf(COLUMN_WIDTHS, "equal"), dir },
  callout: { tone: oneOf(CALLOUT_TONES, "note"), dir },
  collapsible: { dir },
  codeBlock: { language: matching(/^[\w+#.-]{1,40}$/) },
  bulletList: { dir },
  orderedList: { start: wholeNumber(0, 999_999_999), type: oneOf(["a", "A", "i", "I"]), dir },
  table: { dir },
  tableCell: cell,
  tableHeader: cell,
  picture: {
    mediaId,
    alt: anyText,
    caption: anyText,
    size: oneOf(PICTURE_SIZES, "large"),
    position: oneOf(PICTURE_POSITIONS, "center"),
  },
  attachment: { mediaId, name: anyText },
  webPart: {
    kind: { ...matching(/^[a-z][a-zA-Z\d]{0,39}$/), required: true },
    settings: { default: null, accepts: isSettings, canonical: (settings) => mapSettings(settings, cleanText) },
  },
};

export const MARK_ATTRIBUTES: Record<string, AttributeRules> = {
  link: {
    href: { default: null, accepts: isSafeHref },
    pageId: { default: null, accepts: isId },
    fragment: matching(/^[^\s\p{Cc}#]{1,200}$/u),
  },
  color: { name: { ...oneOf(TEXT_COLORS), required: true } },
  highlight: { name: { ...oneOf(HIGHLIGHT_COLORS), required: true } },
};

/** Outermost first. Equal to the order in the editor's schema. */
export const MARK_ORDER: readonly string[] = [
  "link",
  "bold",
  "italic",
  "underline",
  "strike",
  "code",
  "subscript",
  "superscript",
  "highlight",
  "color",
];

/** A node's attribute, or its default where the canonical form leaves it out. */
export function attributeOf(node: RichNode, name: string): unknown {
  return node.attrs?.[name] ?? NODE_ATTRIBUTES[node.type]?.[name]?.default;
}

export function isTextblock(node: RichNode): boolean {
  return node.type === "paragraph" || node.type === "heading" || node.type === "codeBlock";
}

/** PostgreSQL can store neither NUL nor half a surrogate pair: the first is dropped, the second becomes U+FFFD. */
export function cleanText(text: string): string {
  const wellFormed = text.toWellFormed();
  return wellFormed.includes("\0") ? wellFormed.replaceAll("\0", "") : wellFormed;
}

/** The acceptable attributes that differ from their default, in stored order. */
export function canonicalAttributes(rules: AttributeRules | undefined, attrs: RichNode["attrs"]): RichNode["attrs"] {
  if (!rules || !attrs) return undefined;
  let kept: RichNode["attrs"];
  for (const name in rules) {
    const rule = rules[name] as AttributeRule;
    const given = attrs[name];
    const value = typeof given === "string" ? cleanText(given) : given;
    if (value === rule.default || !rule.accepts(value)) continue;
    const stored = rule.canonical ? rule.canonical(value) : value;
    if (rule.canonical && sameJson(stored, {})) continue;
    kept ??= {};
    kept[name] = stored;
  }
  return kept;
}

export function sortMarks(marks: RichMark[]): RichMark[] {
  return marks.sort((a, b) => MARK_ORDER.indexOf(a.type) - MARK_ORDER.indexOf(b.type));
}

/** Every canonical node is made here or in `makeText`, which fixes the order of its keys. */
export function makeNode(type: string, attrs?: RichNode["attrs"], content?: RichNode[], marks?: RichMark[]): RichNode {
  const node: RichNode = { type };
  if (attrs) node.attrs = attrs;
  if (content?.length) node.content = content;
  if (marks?.length) node.marks = marks;
  return node;
}

/** `makeNode` for attributes that may be unacceptable, at their default or out of order. */
export function buildNode(type: string, attrs?: RichNode["attrs"], content?: RichNode[]): RichNode {
  return makeNode(type, canonicalAttributes(NODE_ATTRIBUTES[type], attrs), content);
}

export function makeText(text: string, marks?: RichMark[]): RichNode {
  return marks?.length ? { type: "text", marks, text } : { type: "text", text };
}

/** Appends a child, dropping empty text and joining neighbouring text that has the same marks. */
export function appendNode(siblings: RichNode[], node: RichNode): void {
  if (node.text === "") return;
  const last = siblings.at(-1);
  if (node.text !== undefined && last?.text !== undefined && sameJson(last.marks, node.marks)) {
    siblings[siblings.length - 1] = makeText(last.text + node.text, node.marks);
  } else {
    siblings.push(node);
  }
}

/** The fields as they are stored, keys in order, given a document that is canonical already. */
export function canonicalFields(fields: PageFields): PageFields {
  return withoutEmpty({
    layout: cleanText(fields.layout),
    title: cleanText(fields.title),
    byline: cleanText(fields.byline),
    articleDate: cleanText(fields.articleDate),
    summary: cleanText(fields.summary),
    picture: fields.picture && { mediaId: fields.picture.mediaId, alt: cleanText(fields.picture.alt) },
    pictureCaption: cleanText(fields.pictureCaption),
    content: fields.content,
    tags: canonicalTags(fields.tags ?? []),
    language: cleanText(fields.language ?? ""),
  });
}
