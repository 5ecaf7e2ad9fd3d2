/** Word and PowerPoint send a list item as a paragraph that opens with its bullet or number. */
import type { HtmlContext } from "./context";
import { indentOf, pixels, type Style, styleOf } from "./css";
import type { Flow } from "./flow";
import { addInsideItem, addItem, type ListItem, TYPES } from "./lists";
import { symbolFontOf } from "./symbols";
import { BLOCKS, WORD_MARKER } from "./tags";
import { findNear, type HtmlElement, sourceText } from "./tree";

/** Half an inch, in pixels. */
const WORD_INDENT = 48;
/** Indents that differ by less than this look like one level. */
const INDENT_STEP = 12;
const ROMAN: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };
const ROMAN_NUMERAL = /^m{0,3}(?:c[md]|d?c{0,3})(?:x[cl]|l?x{0,3})(?:i[xv]|v?i{0,3})$/;

function romanValue(numeral: string): number {
  const digits = [...numeral].map((letter) => ROMAN[letter] ?? 0);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}

/** The number and type that a marker such as `3.`, `(b)`, `C` or `iv)` shows, if a list can show the same. */
function readNumber(marker: string, knownType: string | undefined): Pick<ListItem, "number" | "type"> | undefined {
  const sign = /^[([]?(\d{1,9}|[a-z]{1,15}|[A-Z]{1,15})(?:\.?\)|[.\]:-])?$/.exec(marker)?.[1];
  if (!sign) return undefined;
  if (/\d/.test(sign)) return /^0./.test(sign) ? undefined : { number: Number(sign) };
  const lower = sign.toLowerCase();
  const roman = ROMAN_NUMERAL.test(lower) && (lower.length > 1 || (knownType ? /i/i.test(knownType) : lower === "i"));
  // After z and aa, Word goes on with bb where a browser has ab.
  if (!roman && lower.length > 1 && lower !== "aa") return undefined;
  const type = roman ? "i" : "a";
  const number = roman ? romanValue(lower) : lower.charCodeAt(0) - 96 + 26 * (lower.length - 1);
  return { number, type: sign === lower ? type : type.toUpperCase() };
}

const isInline = ({ tag }: HtmlElement): boolean => !BLOCKS.has(tag);
const isMarker = ({ tag, attrs }: HtmlElement): boolean =>
  tag === WORD_MARKER || /mso-list:\s*ignore|mso-special-format:\s*["']?(?:num)?bullet/i.test(attrs.style ?? "");

function continuationIndent({ tag, attrs }: HtmlElement, style: Style): number | undefined {
  if (tag !== "p") return undefined;
  const listStyle = /\bMsoList(?:Paragraph|Continue(\d)?)/.exec(attrs.class ?? "");
  return indentOf(style) ?? (listStyle ? WORD_INDENT * Number(listStyle[1] ?? 1) : undefined);
}

/**
 * Adds a paragraph that is an item, or is indented under one. False if it is neither, or if it is a heading: that only
 * loses its bullet.
 */
export function addMarkedParagraph(
  paragraph: HtmlElement,
  style: Style,
  context: HtmlContext,
  flow: Flow,
  isHeading: boolean,
): boolean {
  const { sheet } = context.job;
  const [, id, digit] = /\b(l\d+)\s+level(\d)/.exec(style["mso-list"] ?? "") ?? [];
  const holder = findNear(paragraph, isMarker, id ? undefined : isInline);
  const opensIt = holder && sourceText(paragraph).trimStart().startsWith(sourceText(holder).trim());
  if (!opensIt && (!id || (context.inItem && !holder))) {
    const indent = isHeading ? undefined : continuationIndent(paragraph, style);
    const owner = indent ? flow.lists.findLastIndex((list) => (list.indent ?? Infinity) < indent + INDENT_STEP) : -1;
    if (owner >= 0) addInsideItem(owner, paragraph.children, context, flow);
    return owner >= 0;
  }

  // PowerPoint states no level, so it is read from where the marker stands.
  const markerAt = Math.max(0, (indentOf(style) ?? 0) + (pixels(style["text-indent"], { signed: true }) ?? 0));
  const level = id ? Number(digit) : 1 + Math.round(markerAt / INDENT_STEP);
  const source = id ?? "slide";
  const marker = holder ? sourceText(holder).replace(/\s+/g, " ").trim() : "";
  const format =
    sheet.get(`@list ${id}:level${level}`)?.["mso-level-number-format"] ??
    /special-format:\s*["']?((?:num)?bullet)/.exec(holder?.attrs.style ?? "")?.[1];
  const previous = flow.lists.find((list) => list.source === source && list.level === level);
  const inSymbolFont = (element: HtmlElement): boolean =>
    symbolFontOf(element, styleOf(element, sheet)) !== undefined && sourceText(element).trim() === marker;
  // Without the list's definition, "o" is Word's second bullet unless it follows "n".
  const looksLikeBullet = (): boolean =>
    (marker === "o" && previous?.next !== 15) ||
    /^[ØüðþŸ]$/.test(marker) ||
    (/^\D$/.test(marker) && findNear(paragraph, inSymbolFont) !== undefined);
  const bullet =
    (format !== "none" && !/[\p{L}\p{N}]/u.test(marker)) ||
    (format ? /^(?:bullet|image)$/.test(format) && marker.length < 3 : looksLikeBullet());
  const numbering = bullet || isHeading ? undefined : readNumber(marker, TYPES.get(format) ?? previous?.type);

  // A marker that no list can show, such as "4.1" or "Step 1:", stays as text.
  if (holder) holder.children = bullet || numbering ? [] : [`${marker} `];
  if (isHeading) return false;
  if (bullet || numbering) {
    const indent = id ? indentOf(style) || level * WORD_INDENT : undefined;
    addItem({ level, source, indent, ordered: !bullet, ...numbering }, paragraph.children, context, context.dir, flow);
  } else {
    const owner = flow.lists.findLastIndex((list) => list.source === source && list.level < level);
    addInsideItem(owner, paragraph.children, context, flow);
  }
  return true;
}
