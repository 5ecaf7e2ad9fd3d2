/** Changes in words, so that none shows by colour alone. Each phrase starts in lower case, to be joined with others. */

import { type RichMark, type RichNode, sameJson } from "../fields";
import { attributeOf, NODE_ATTRIBUTES } from "../format";
import { claimOf, splitAnchors } from "../fragments";
import { labelOfPart } from "../web-parts/describe";
import type { DescribeOptions } from "./compared-node";

const MAX_QUOTED = 48;
const MAX_PHRASES = 8;

const NODE_NAMES: Record<string, string> = {
  codeBlock: "code block",
  blockquote: "quotation",
  columns: "column section",
  collapsible: "collapsible section",
  bulletList: "bulleted list",
  orderedList: "numbered list",
  listItem: "list item",
  horizontalRule: "dividing line",
  tableRow: "row",
  tableCell: "cell",
  tableHeader: "header cell",
};

const MARK_NAMES: Record<string, string> = { strike: "strikethrough", code: "code style", color: "text colour" };

const ATTRIBUTE_NAMES: Record<string, string> = {
  textAlign: "alignment",
  dir: "text direction",
  level: "heading level",
  start: "first number",
  type: "numbering",
  colspan: "columns spanned",
  rowspan: "rows spanned",
  alt: "alt text",
  tone: "kind of callout",
  widths: "column widths",
};

const FREE_TEXT = ["alt", "caption"];

export function quoted(text: string, most = MAX_QUOTED): string {
  const letters = [...text.trim().slice(0, 2 * most + 2)];
  return `“${letters.slice(0, most).join("")}${letters.length > most ? "…" : ""}”`;
}

export function counted(count: number, name: string): string {
  return `${count} ${name}${count === 1 ? "" : "s"}`;
}

function nameOf(node: RichNode): string {
  if (node.type === "paragraph" && !node.content) return "empty line";
  if (node.type === "webPart") return `${labelOfPart(node)} web part`;
  return NODE_NAMES[node.type] ?? node.type;
}

/** "paragraph", "3 paragraphs", "heading and table" or "5 blocks". */
export function nameOfRun(nodes: RichNode[]): string {
  const names = nodes.map(nameOf);
  const [first = ""] = names;
  if (names.length === 1) return first;
  if (names.every((name) => name === first)) return counted(names.length, first);
  return names.length === 2 ? names.join(" and ") : counted(names.length, "block");
}

/** One note from phrases, and from the place inside a list or table where they apply. */
export function noteOf(place: string, phrases: string[]): string {
  const distinct = [...new Set(phrases)];
  const more = distinct.length > MAX_PHRASES ? [`and ${distinct.length - MAX_PHRASES} more`] : [];
  const text = `${place && `${place}: `}${[...distinct.slice(0, MAX_PHRASES), ...more].join("; ")}`;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** How a block's type and attributes changed. */
export function describeShell(before: RichNode, after: RichNode): string[] {
  const retyped = before.type !== after.type;
  const name = ({ type }: RichNode): string => NODE_NAMES[type] ?? type;
  const phrases = retyped ? [`${name(before)} changed to ${name(after)}`] : [];
  for (const attribute of Object.keys(NODE_ATTRIBUTES[after.type] ?? {})) {
    const [was, is] = [before, after].map((node) => attributeOf(node, attribute) ?? "default");
    // The table reports a change of column widths once.
    if (attribute === "colwidth") continue;
    if (was === is || attribute === "anchors" || !NODE_ATTRIBUTES[before.type]?.[attribute]) continue;
    const value = (given: unknown): string =>
      !FREE_TEXT.includes(attribute) ? String(given) : given === "" ? "none" : quoted(String(given), 300);
    phrases.push(
      attribute === "mediaId"
        ? "picture replaced"
        : `${ATTRIBUTE_NAMES[attribute] ?? attribute} changed from ${value(was)} to ${value(is)}`,
    );
  }
  return [...phrases, ...describeAnchors(before, after)];
}

function describeAnchors(before: RichNode, after: RichNode): string[] {
  const [was, is] = [splitAnchors(before.attrs?.anchors), splitAnchors(after.attrs?.anchors)];
  // A heading that gets its old text back needs no stored name for it.
  const { slug } = claimOf(after);
  return [
    ...is.filter((name) => !was.includes(name)).map((name) => `links to #${name} lead here`),
    ...was
      .filter((name) => !is.includes(name))
      .map((name) => `links to #${name} ${name === slug ? "lead" : "no longer lead"} here`),
  ];
}

function settingOf({ type, attrs }: RichMark, { pageHref }: DescribeOptions): string {
  if (type !== "link") return String(attrs?.name ?? "");
  if (typeof attrs?.pageId !== "string") return String(attrs?.href);
  const address = pageHref?.(attrs.pageId) ?? "a page of this site";
  return attrs.fragment ? `${address}#${attrs.fragment}` : address;
}

/** How the formatting of some text changed, such as "bold added". */
export function describeMarks(before: RichMark[] = [], after: RichMark[] = [], options: DescribeOptions): string {
  const phrases: string[] = [];
  for (const type of new Set([...before, ...after].map((mark) => mark.type))) {
    const [was, is] = [before, after].map((marks) => marks.find((mark) => mark.type === type));
    if (sameJson(was, is)) continue;
    const name = MARK_NAMES[type] ?? type;
    const [from, to] = [was, is].map((mark) => (mark ? settingOf(mark, options) : ""));
    const setting = from || to;
    const named = !setting ? name : type === "link" ? `link to ${setting}` : `${setting} ${name}`;
    phrases.push(was && is ? `${name} changed from ${from} to ${to}` : `${named} ${is ? "added" : "removed"}`);
  }
  return phrases.join(", ");
}
