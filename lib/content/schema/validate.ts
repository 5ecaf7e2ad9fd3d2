import type { ContentMatch, MarkType, NodeType, Schema } from "@tiptap/pm/model";
import type { RichDoc, RichMark, RichNode } from "../fields";
import {
  type AttributeRules,
  appendNode,
  canonicalAttributes,
  cleanText,
  MARK_ATTRIBUTES,
  makeNode,
  makeText,
  NODE_ATTRIBUTES,
  sortMarks,
} from "../format";
import { MAX_DEPTH, MAX_PAGE_BYTES, TOO_DEEP, TOO_LARGE } from "../rules";

/** A document that the schema cannot hold. Its message is a sentence fit to show. */
export class ContentError extends Error {
  override name = "ContentError";
}

interface Reading {
  schema: Schema;
  /** A lower bound on the stored size, so that oversized input is refused early. */
  bytes: number;
}

const NODE_KEYS = ["type", "attrs", "content", "marks"];
const TEXT_KEYS = ["type", "marks", "text"];
const MARK_KEYS = ["type", "attrs"];
const SMALLEST_NODE_BYTES = 15;

/** Checks untrusted JSON against the schema and returns its canonical form. Nothing unknown is dropped: it throws. */
export function readDocument(json: unknown, schema: Schema): RichDoc {
  if (!isRecord(json) || json.type !== "doc") refuse("is not a rich-text document");
  return readNode(json, null, 0, { schema, bytes: 0 }) as RichDoc;
}

function readNode(json: unknown, parent: NodeType | null, depth: number, reading: Reading): RichNode {
  if (depth > MAX_DEPTH) throw new ContentError(TOO_DEEP);
  if (!isRecord(json)) refuse("has a part that is not an element");
  const type = typeof json.type === "string" ? reading.schema.nodes[json.type] : undefined;
  if (!type) refuse(`has an unknown element, ${quote(json.type)}`);
  checkKeys(json, type.isText ? TEXT_KEYS : NODE_KEYS, type.name);
  reading.bytes += SMALLEST_NODE_BYTES + (typeof json.text === "string" ? json.text.length : 0);
  if (reading.bytes > MAX_PAGE_BYTES) throw new ContentError(TOO_LARGE);

  const marks = json.marks === undefined ? undefined : readMarks(json.marks, parent, reading.schema);
  if (type.isText) {
    if (typeof json.text !== "string") refuse("has a text element without text");
    return makeText(cleanText(json.text), marks);
  }
  const attrs = readAttributes(json.attrs, NODE_ATTRIBUTES[type.name], type.name);
  return makeNode(type.name, attrs, readChildren(json.content ?? [], type, depth, reading), marks);
}

function readChildren(json: unknown, type: NodeType, depth: number, reading: Reading): RichNode[] {
  if (!Array.isArray(json)) refuse(`has a "${type.name}" whose content is not a list`);
  const children: RichNode[] = [];
  let match: ContentMatch = type.contentMatch;
  for (const item of json) {
    const child = readNode(item, type, depth + 1, reading);
    match =
      match.matchType(reading.schema.nodes[child.type] as NodeType) ??
      refuse(`has a "${child.type}" where a "${type.name}" cannot hold one`);
    appendNode(children, child);
  }
  if (!match.validEnd) refuse(`has an empty "${type.name}"`);
  return children;
}

function readMarks(json: unknown, parent: NodeType | null, schema: Schema): RichMark[] {
  if (!Array.isArray(json)) refuse("has formatting that is not a list");
  const types: MarkType[] = [];
  const marks = json.map((mark: unknown): RichMark => {
    if (!isRecord(mark)) refuse("has formatting without a type");
    const type = typeof mark.type === "string" ? schema.marks[mark.type] : undefined;
    if (!type) refuse(`has unknown formatting, ${quote(mark.type)}`);
    checkKeys(mark, MARK_KEYS, type.name);
    if (!parent?.allowsMarkType(type)) refuse(`has "${type.name}" formatting where none is allowed`);
    const rival = types.find((other) => other.excludes(type));
    if (rival) refuse(`has text that is both "${rival.name}" and "${type.name}"`);
    types.push(type);
    const attrs = readAttributes(mark.attrs, MARK_ATTRIBUTES[type.name], type.name);
    if (type.name === "link" && (attrs?.href ? attrs.pageId || attrs.fragment : !attrs?.pageId)) {
      refuse("has a link that needs either an address or a page");
    }
    return attrs ? { type: type.name, attrs } : { type: type.name };
  });
  return sortMarks(marks);
}

function readAttributes(json: unknown, rules: AttributeRules | undefined, owner: string): RichNode["attrs"] {
  const given = json ?? {};
  if (!isRecord(given)) refuse(`has a "${owner}" with malformed attributes`);
  for (const name in given) {
    const rule = rules && Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) refuse(`has a "${owner}" with an unknown attribute, ${quote(name)}`);
    const value = given[name];
    if (value == null || rule.accepts(typeof value === "string" ? cleanText(value) : value)) continue;
    if (name === "href") refuse(`links to ${quote(value)}, which is not a web, e-mail, phone or site address`);
    refuse(`has a "${owner}" whose "${name}" cannot be ${quote(value)}`);
  }
  for (const name in rules) {
    if (rules[name]?.required && given[name] == null) refuse(`has a "${owner}" without its "${name}"`);
  }
  return canonicalAttributes(rules, given);
}

function checkKeys(json: Record<string, unknown>, allowed: string[], owner: string): void {
  for (const key in json) {
    if (!allowed.includes(key)) refuse(`has a "${owner}" with an unknown property, ${quote(key)}`);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function quote(value: unknown): string {
  if (typeof value === "object" && value !== null) return "a list or object";
  return `"${cleanText(String(value).slice(0, 60))}"`;
}

function refuse(problem: string): never {
  throw new ContentError(`The page content ${problem}.`);
}
