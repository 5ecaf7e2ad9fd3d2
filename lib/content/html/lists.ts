import type { RichNode } from "../fields";
import { buildNode } from "../format";
import { contextOf, dropsHidden, type HtmlContext, isHidden } from "./context";
import { type Style, styleOf } from "./css";
import { blocksOf, type Flow, fits } from "./flow";
import { LISTS } from "./tags";
import type { Child, HtmlElement } from "./tree";

export interface ListItem {
  level: number;
  /** Neighbouring items of one level share a list if this is equal. */
  source: HtmlElement | string;
  ordered: boolean;
  number?: number;
  type?: string;
  /** Where its text starts, in pixels, if a paragraph indented that far belongs to it. */
  indent?: number;
}

export interface OpenList extends ListItem {
  items: RichNode[];
  next: number;
}

export const TYPES = new Map<string | undefined, string>([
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
export function addItem(
  item: ListItem,
  children: Child[],
  context: HtmlContext,
  dir: string | undefined,
  flow: Flow,
): void {
  flow.endLine();
  const lists = flow.lists;
  while (lists.length > 1 && (lists.at(-2) as OpenList).level >= item.level) lists.pop();
  let list = lists.at(-1);
  if (list && list.level < item.level) list = undefined;
  else lists.pop();
  if (list?.source !== item.source || list.ordered !== item.ordered || (item.number ?? list.next) !== list.next) {
    list = undefined;
  }
  // In a copy that starts at sub-item "a.", the "2." that follows is not "b.".
  if (item.ordered && (list?.type ?? "1") !== (item.type ?? "1")) list = undefined;
  const parent = lists.at(-1)?.items.at(-1)?.content ?? flow.blocks;
  const depth = flow.depth + 2 * lists.length;
  if (!fits(depth + 2, context)) {
    for (const node of blocksOf(children, context, depth)) parent.push(node);
    return;
  }
  const blocks = blocksOf(children, { ...context, dir: context.dir === dir ? undefined : context.dir }, depth + 2);
  // An item must open with a paragraph.
  if (blocks[0]?.type === "heading") blocks[0] = buildNode("paragraph", blocks[0].attrs, blocks[0].content);
  if (blocks[0]?.type !== "paragraph") blocks.unshift(buildNode("paragraph"));
  const node = buildNode("listItem", undefined, blocks);
  if (list) list.items.push(node);
  else {
    list = { ...item, items: [node], next: item.number ?? 1 };
    parent.push(
      buildNode(item.ordered ? "orderedList" : "bulletList", { start: item.number, type: item.type, dir }, list.items),
    );
  }
  list.level = item.level;
  list.indent = item.indent;
  list.next++;
  lists.push(list);
}

/** Adds blocks to the last item of the open list at `index`, or after all lists if that is -1. */
export function addInsideItem(index: number, children: Child[], context: HtmlContext, flow: Flow): void {
  const blocks = blocksOf(children, context, flow.depth + 2 * (index + 1));
  if (blocks.length === 0) return;
  flow.lists.length = index + 1;
  const parent = flow.lists.at(-1)?.items.at(-1)?.content ?? flow.blocks;
  for (const node of blocks) parent.push(node);
}

/** Word for the web gives the pattern of a number such as 4.1, as `%1.%2`. Undefined for a simple number. */
function compoundNumber({ attrs }: HtmlElement, item: ListItem, { job }: HtmlContext): string | undefined {
  const { level, number, source } = item;
  if (typeof source !== "string" || number === undefined || level > 9) return undefined;
  const counters = job.counters.get(source) ?? [];
  job.counters.set(source, counters);
  counters[level] = number;
  counters.length = level + 1;
  const pattern = attrs["data-leveltext"] ?? "";
  if (!/%\d[^%]*%\d/.test(pattern)) return undefined;
  const text = pattern.replace(/%(\d)/g, (found, digit: string) => String(counters[Number(digit)] ?? found));
  if (!text.includes("%")) return text;
  job.note("numbering", "");
  return undefined;
}

/** Puts text at the start of an item's first paragraph. */
function withPrefix(prefix: string, children: Child[]): Child[] {
  const line = children.find((child): child is HtmlElement => typeof child !== "string" && child.tag === "p");
  (line?.children ?? children).unshift(prefix);
  return children;
}

function wholeNumber(text: string | undefined): number | undefined {
  return text && /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** Old editors put a `<font>` or `<div>` between a list and its items. */
function unwrapItems(list: HtmlElement, { job }: HtmlContext): Child[] {
  return list.children.flatMap((child) => {
    if (typeof child === "string" || !/^(?:font|span|div|b|strong|i|em)$/.test(child.tag)) return child;
    const holdsItems = child.children.some((inner) => typeof inner !== "string" && inner.tag === "li");
    return holdsItems && !isHidden(child, styleOf(child, job.sheet), job) ? child.children : child;
  });
}

/** Google Docs draws a checklist's boxes as pictures. */
function withBoxAsText({ attrs, children }: HtmlElement): Child[] {
  if (attrs.role !== "checkbox") return children;
  const rest = children.filter(
    (child) => typeof child === "string" || child.attrs["aria-roledescription"] !== "checkbox",
  );
  return withPrefix(attrs["aria-checked"] === "true" ? "☑ " : "☐ ", rest);
}

/** An item copied without its list. */
export function addLoneItem(item: HtmlElement, context: HtmlContext, flow: Flow): void {
  addItem({ level: 1, source: "", ordered: false }, item.children, context, context.dir, flow);
}

export function addList(list: HtmlElement, style: Style, context: HtmlContext, flow: Flow, level = 1): void {
  const { job } = context;
  const ordered = list.tag === "ol";
  let number = wholeNumber(list.attrs.start) ?? 1;
  const signs = style["list-style-type"] ?? "decimal";
  const isForeign =
    !TYPES.has(signs) && !/^(?:decimal|none|inherit|initial|revert|unset|disc|circle|square)/.test(signs);
  if (ordered && (isForeign || list.attrs.reversed !== undefined)) job.note("numbering", "");
  let strays: Child[] = [];
  const addStrays = (): void => {
    if (strays.length > 0) addInsideItem(flow.lists.length - 1, strays, context, flow);
    strays = [];
  };
  flow.endLine();
  for (const child of unwrapItems(list, context)) {
    if (typeof child === "string" || (child.tag !== "li" && !LISTS.has(child.tag))) {
      strays.push(child);
      continue;
    }
    const own = styleOf(child, job.sheet);
    if (dropsHidden(child, own, job)) continue;
    addStrays();
    const inner = contextOf(child, own, context);
    if (child.tag !== "li") {
      addList(child, own, inner, flow, level + 1);
      continue;
    }
    inner.inItem = true;
    const { attrs } = child;
    const stated = wholeNumber(attrs["data-aria-level"] ?? attrs["aria-level"]) ?? level;
    const deeper = stated > level && attrs["data-listid"] === undefined && flow.lists[0]?.source === list;
    if (!deeper) number = wholeNumber(attrs.value) ?? number;
    const item: ListItem = {
      level: Math.max(level, stated),
      // Word for the web gives each item a list of its own.
      source: attrs["data-listid"] ?? list,
      ordered,
      number: ordered && !deeper ? number++ : undefined,
      type: TYPES.get(own["list-style-type"] ?? style["list-style-type"] ?? style["list-style"]) ?? list.attrs.type,
    };
    // Google Docs styles the bullet on the item, and the text on its spans.
    if (attrs["aria-level"]) inner.emphasis = context.emphasis;
    const compound = compoundNumber(child, item, context);
    if (compound) {
      const owner = flow.lists.findLastIndex((open) => open.source === item.source && open.level < item.level);
      addInsideItem(owner, withPrefix(`${compound} `, child.children), inner, flow);
    } else addItem(item, withBoxAsText(child), inner, context.dir, flow);
  }
  addStrays();
}
