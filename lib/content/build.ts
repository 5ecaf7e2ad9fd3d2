/** Builders of canonical documents: `doc(h(2, "Travel"), p("Book ", bold("early")), ul("Train", "Bus"))`. */
import type { RichDoc, RichMark, RichNode } from "./fields";
import { appendNode, type CalloutTone, makeNode, makeText, buildNode as node, sortMarks } from "./format";

/** A string stands for text, or for a paragraph where a block is needed. */
export type Part = string | RichNode | Part[];

const INLINE_TYPES = ["text", "hardBreak", "attachment"];

export function inline(parts: Part[]): RichNode[] {
  const nodes: RichNode[] = [];
  for (const part of parts) {
    const added = Array.isArray(part) ? inline(part) : [typeof part === "string" ? makeText(part) : part];
    for (const child of added) appendNode(nodes, child);
  }
  return nodes;
}

function isInline(part: Part): boolean {
  return Array.isArray(part) ? part.every(isInline) : typeof part === "string" || INLINE_TYPES.includes(part.type);
}

export function blocks(parts: Part[]): RichNode[] {
  if (parts.length === 0) return [p()];
  return parts.flatMap((part) => (isInline(part) ? p(part) : Array.isArray(part) ? blocks(part) : (part as RichNode)));
}

function wrap(part: Part, types: [string, ...string[]]): RichNode {
  const isWrapped = typeof part === "object" && !Array.isArray(part) && types.includes(part.type);
  return isWrapped ? part : node(types[0], undefined, blocks([part]));
}

export function marked(mark: RichMark, parts: Part[]): RichNode[] {
  return inline(parts).map((child) => {
    const marks = sortMarks([...(child.marks ?? []), mark]);
    return child.text === undefined ? makeNode(child.type, child.attrs, [], marks) : makeText(child.text, marks);
  });
}

export const doc = (...parts: Part[]): RichDoc => ({ type: "doc", content: blocks(parts) });
export const p = (...parts: Part[]): RichNode => node("paragraph", undefined, inline(parts));
export const h = (level: 2 | 3 | 4, ...parts: Part[]): RichNode => node("heading", { level }, inline(parts));
export const quote = (...parts: Part[]): RichNode => node("blockquote", undefined, blocks(parts));

const listItems = (items: Part[]): RichNode[] => items.map((item) => wrap(item, ["listItem"]));
export const ul = (...items: Part[]): RichNode => node("bulletList", undefined, listItems(items));
export const ol = (...items: Part[]): RichNode => node("orderedList", undefined, listItems(items));

export const th = (...parts: Part[]): RichNode => node("tableHeader", undefined, blocks(parts));
const tableRow = (cells: Part[]): RichNode =>
  node(
    "tableRow",
    undefined,
    cells.map((cell) => wrap(cell, ["tableCell", "tableHeader"])),
  );
/** `table([th("City"), th("Rate")], ["Oslo", "120"])` */
export const table = (...rows: Part[][]): RichNode => node("table", undefined, rows.map(tableRow));

export const column = (...parts: Part[]): RichNode => node("column", undefined, blocks(parts));
/** `columns("Left", column(h(2, "Right"), "Text"))` */
export const columns = (...parts: Part[]): RichNode =>
  node(
    "columns",
    undefined,
    parts.map((part) => wrap(part, ["column"])),
  );
export const callout = (tone: CalloutTone, ...parts: Part[]): RichNode => node("callout", { tone }, blocks(parts));
/** The first part is its title. */
export const collapsible = (...parts: Part[]): RichNode => node("collapsible", undefined, blocks(parts));

export const picture = (mediaId: string, attrs?: RichNode["attrs"]): RichNode => node("picture", { mediaId, ...attrs });
export const webPart = (kind: string, settings?: Record<string, unknown>): RichNode =>
  node("webPart", { kind, settings });

export const bold = (...parts: Part[]): RichNode[] => marked({ type: "bold" }, parts);
export const code = (...parts: Part[]): RichNode[] => marked({ type: "code" }, parts);
export const link = (href: string, ...parts: Part[]): RichNode[] => marked({ type: "link", attrs: { href } }, parts);
export const pageLink = (pageId: string, ...parts: Part[]): RichNode[] =>
  marked({ type: "link", attrs: { pageId } }, parts);
