import type { RichNode } from "../fields";
import { type Context, contextOf, isHidden } from "./context";
import { type Style, styleOf } from "./css";
import { block, blocksOf, type Flow, fits } from "./flow";
import { LISTS, WORD_MARKER } from "./tags";
import { type Child, type Element, findNear, sourceText } from "./tree";

interface Item {
  level: number;
  /** Neighbouring items of one level share a list if this is equal. */
  source: Element | string;
  ordered: boolean;
  number?: number;
  type?: string;
}

export interface OpenList extends Item {
  items: RichNode[];
  next: number;
}

const TYPES = new Map<string | undefined, string>([
  ["lower-alpha", "a"],
  ["lower-latin", "a"],
  ["alpha-lower", "a"],
  ["upper-alpha", "A"],
  ["upper-latin", "A"],
  ["alpha-upper", "A"],
  ["lower-roman", "i"],
  ["roman-lower", "i"],
  ["upper-roman", "I"],
  ["roman-upper", "I"],
]);

/** Nests items by their level, whether the source nests them or only numbers the levels. */
function addItem(item: Item, children: Child[], context: Context, dir: string | undefined, flow: Flow): void {
  flow.endLine();
  const lists = flow.lists;
  while (lists.length > 1 && (lists.at(-2) as OpenList).level >= item.level) lists.pop();
  let list = lists.at(-1);
  if (list && list.level < item.level) list = undefined;
  else lists.pop();
  if (list?.source !== item.source || list.ordered !== item.ordered || (item.number ?? list.next) !== list.next) {
    list = undefined;
  }
  const parent = lists.at(-1)?.items.at(-1)?.content ?? flow.blocks;
  const depth = flow.depth + 2 * lists.length;
  if (!fits(depth + 2, context)) {
    for (const node of blocksOf(children, context, depth)) parent.push(node);
    return;
  }
  const blocks = blocksOf(children, { ...context, dir: context.dir === dir ? undefined : context.dir }, depth + 2);
  // An item must open with a paragraph.
  if (blocks[0]?.type === "heading") blocks[0] = block("paragraph", blocks[0].attrs, blocks[0].content);
  if (blocks[0]?.type !== "paragraph") blocks.unshift(block("paragraph"));
  const node = block("listItem", undefined, blocks);
  if (list) list.items.push(node);
  else {
    list = { ...item, items: [node], next: item.number ?? 1 };
    parent.push(
      block(item.ordered ? "orderedList" : "bulletList", { start: item.number, type: item.type, dir }, list.items),
    );
  }
  list.level = item.level;
  list.next++;
  lists.push(list);
}

function wholeNumber(text: string | undefined): number | undefined {
  return text && /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** Old editors put a `<font>` or `<div>` between a list and its items. */
function unwrapItems(list: Element, { job }: Context): Child[] {
  return list.children.flatMap((child) => {
    if (typeof child === "string" || !/^(?:font|span|div|b|strong|i|em)$/.test(child.tag)) return child;
    const holdsItems = child.children.some((inner) => typeof inner !== "string" && inner.tag === "li");
    return holdsItems && !isHidden(child, styleOf(child, job.sheet), job) ? child.children : child;
  });
}

/** Google Docs draws a checklist's boxes as pictures. */
function withBoxAsText({ attrs, children }: Element): Child[] {
  if (attrs.role !== "checkbox") return children;
  const rest = children.filter(
    (child) => typeof child === "string" || child.attrs["aria-roledescription"] !== "checkbox",
  );
  const line = rest.find((child): child is Element => typeof child !== "string" && child.tag === "p");
  (line?.children ?? rest).unshift(attrs["aria-checked"] === "true" ? "☑ " : "☐ ");
  return rest;
}

/** An item copied without its list. */
export function addLoneItem(item: Element, context: Context, flow: Flow): void {
  addItem({ level: 1, source: "", ordered: false }, item.children, context, context.dir, flow);
}

export function addList(list: Element, style: Style, context: Context, flow: Flow, level = 1): void {
  const { job } = context;
  const ordered = list.tag === "ol";
  let number = wholeNumber(list.attrs.start) ?? 1;
  let strays: Child[] = [];
  const addStrays = (): void => {
    const depth = flow.depth + 2 * flow.lists.length;
    const parent = flow.lists.at(-1)?.items.at(-1)?.content ?? flow.blocks;
    if (strays.length > 0) for (const node of blocksOf(strays, context, depth)) parent.push(node);
    strays = [];
  };
  flow.endLine();
  for (const child of unwrapItems(list, context)) {
    if (typeof child === "string" || (child.tag !== "li" && !LISTS.has(child.tag))) {
      strays.push(child);
      continue;
    }
    const own = styleOf(child, job.sheet);
    if (isHidden(child, own, job)) continue;
    addStrays();
    const inner = contextOf(child, own, context);
    if (child.tag !== "li") {
      addList(child, own, inner, flow, level + 1);
      continue;
    }
    const { attrs } = child;
    const stated = wholeNumber(attrs["data-aria-level"] ?? attrs["aria-level"]) ?? level;
    const deeper = stated > level && attrs["data-listid"] === undefined && flow.lists[0]?.source === list;
    if (!deeper) number = wholeNumber(attrs.value) ?? number;
    const item: Item = {
      level: Math.max(level, stated),
      // Word for the web gives each item a list of its own.
      source: attrs["data-listid"] ?? list,
      ordered,
      number: ordered && !deeper ? number++ : undefined,
      type: TYPES.get(own["list-style-type"] ?? style["list-style-type"] ?? style["list-style"]) ?? list.attrs.type,
    };
    // Google Docs styles the bullet on the item, and the text on its spans.
    if (attrs["aria-level"]) inner.emphasis = context.emphasis;
    addItem(item, withBoxAsText(child), inner, context.dir, flow);
  }
  addStrays();
}

const ROMAN: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

function romanValue(numeral: string): number {
  const digits = [...numeral].map((letter) => ROMAN[letter] ?? 0);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}

/** The number and type that a marker such as `3.`, `1.2`, `(b)` or `iv)` shows. */
function readMarker(marker: string, knownType: string | undefined): Pick<Item, "number" | "type"> | undefined {
  const digits = /^[([]?(?:\d+\.)*(\d{1,9})[.)\]-]?$/.exec(marker)?.[1];
  if (digits) return { number: Number(digits) };
  const letters = /^[([]?([ivxlcdm]+|([a-z])\2?)[.)\]]$/i.exec(marker)?.[1];
  if (!letters) return undefined;
  const lower = letters.toLowerCase();
  const roman = knownType ? /i/i.test(knownType) : /^(?:i|[ivxlcdm]{2,})$/.test(lower);
  const type = roman ? "i" : "a";
  const number = roman ? romanValue(lower) : lower.charCodeAt(0) - 96 + 26 * (lower.length - 1);
  return { number, type: letters === lower ? type : type.toUpperCase() };
}

/** Word sends each item as a paragraph with `mso-list: l0 level2`. False if this is no such paragraph. */
export function addWordItem(paragraph: Element, style: Style, context: Context, flow: Flow): boolean {
  const [, id, digit] = /\b(l\d+)\s+level(\d)/.exec(style["mso-list"] ?? "") ?? [];
  if (!id) return false;
  const level = Number(digit);
  const holder = findNear(
    paragraph,
    ({ tag, attrs }) => tag === WORD_MARKER || /mso-list:\s*ignore/i.test(attrs.style ?? ""),
  );
  const marker = holder ? sourceText(holder).trim() : "";
  const format = context.job.sheet.get(`@list ${id}:level${level}`)?.["mso-level-number-format"];
  const previous = flow.lists.find((list) => list.source === id && list.level === level);
  const bullet = format === "bullet" || format === "image" || /^\D?$/u.test(marker);
  const numbering = bullet ? undefined : readMarker(marker, TYPES.get(format) ?? previous?.type);
  // A marker with words of its own, such as "Step 1:", stays as text.
  if (marker.length > 1 && !numbering) return false;
  if (holder) holder.children = [];
  addItem(
    { level, source: id, ordered: numbering !== undefined, ...numbering },
    paragraph.children,
    context,
    context.dir,
    flow,
  );
  return true;
}
