import { BLOCK_START, type Token } from "../diff/tokens";
import { type RichMark, type RichNode, sameJson } from "../fields";
import { appendNode, buildNode, makeText, sortMarks } from "../format";
import { joinAnchors, splitAnchors } from "../fragments";
import { settingsOf } from "../web-part-node";
import { allOf, mapVersions, obviousSide, otherSide, type Side, type Versions } from "./context";

type Marks = RichMark[] | undefined;

/** Key by key. Where both sides changed one key differently, `winner` gets it. */
function mergeRecords<Value>(records: Versions<Record<string, Value>>, winner: Side): Record<string, Value> {
  const merged: Record<string, Value> = {};
  for (const key of new Set(allOf(records).flatMap(Object.keys))) {
    const values = mapVersions(records, (record) => record[key]);
    const value = values[obviousSide(values, sameJson) ?? winner];
    if (value !== undefined) merged[key] = value;
  }
  return merged;
}

function mergeMarks(marks: Versions<Marks>, winner: Side): Marks {
  // Subscript and superscript exclude each other, so they compete for one key.
  const records = mapVersions(marks, (list = []) =>
    Object.fromEntries(list.map((mark) => [mark.type === "superscript" ? "subscript" : mark.type, mark])),
  );
  const merged = sortMarks(Object.values(mergeRecords(records, winner)));
  return merged.length > 0 ? merged : undefined;
}

/** The merged type and attributes of a node, without content. A heading's level counts as part of its type. */
export function mergeShell(nodes: Versions<RichNode>, winner: Side): RichNode {
  const records = mapVersions(nodes, ({ type, attrs }) => ({
    ...attrs,
    level: undefined,
    style: [type, attrs?.level],
  }));
  const { style, ...attrs } = mergeRecords<unknown>(records, winner);
  const [type, level] = style as [string, unknown];
  if (type === "webPart") attrs.settings = mergeRecords(mapVersions(nodes, settingsOf), winner);
  // Links may lead to either side's names, so these never compete.
  const names = mapVersions(nodes, (node) => splitAnchors(node.attrs?.anchors));
  const side = obviousSide(names, sameJson);
  const anchors = joinAnchors(side ? names[side] : [...names.theirs, ...names.mine].sort());
  return buildNode(type, { ...attrs, level, anchors });
}

export function sameFormat(a: Token, b: Token): boolean {
  if (a.key === BLOCK_START) return a.node?.type === b.node?.type && sameJson(a.node?.attrs, b.node?.attrs);
  return sameJson(a.marks, b.marks) && sameJson(a.parts, b.parts);
}

/** The formatting of a token whose text is the same in all three versions. */
export function mergeFormat(tokens: Versions<Token>, winner: Side): Token {
  const { key, node } = tokens.mine;
  if (key === BLOCK_START) {
    const blocks = mapVersions(tokens, (token) => token.node as RichNode);
    return { key, node: mergeShell(blocks, winner) };
  }
  if (!allOf(tokens).some((token) => token.parts)) {
    const marks = mapVersions(tokens, (token) => token.marks);
    return { key, node, marks: mergeMarks(marks, winner) };
  }
  const byUnit = mapVersions(tokens, marksByUnit);
  const parts: RichNode[] = [];
  for (let index = 0; index < key.length; index++) {
    const marks = mapVersions(byUnit, (list) => list[index]);
    appendNode(parts, makeText(key.charAt(index), mergeMarks(marks, winner)));
  }
  return { key, marks: parts[0]?.marks, parts: parts.length > 1 ? parts : undefined };
}

function marksByUnit({ key, marks, parts = [makeText(key, marks)] }: Token): Marks[] {
  return parts.flatMap((part) => Array.from({ length: part.text?.length ?? 0 }, () => part.marks));
}

/**
 * Gives new words the formatting that the other side put on all the words they replace or stand among: a word
 * corrected in a sentence that a colleague made bold is bold too.
 */
export function inheritFormat(added: Token[], before: Token[], after: Token[]): Token[] {
  const [was, is] = [before[0], after[0]];
  if (!was || !is || sameJson(was.marks, is.marks)) return added;
  const isUniform = (tokens: Token[], { marks }: Token): boolean =>
    tokens.every((token) => !token.parts && sameJson(token.marks, marks));
  if (!isUniform(before, was) || !isUniform(after, is)) return added;
  return added.map((token) =>
    token.key === BLOCK_START || token.parts
      ? token
      : { ...token, marks: mergeMarks({ base: was.marks, mine: token.marks, theirs: is.marks }, "mine") },
  );
}

/** One side's words, with the formatting that the other gave to those it added too. Null if the two clash. */
export function withFormatOfOther(parts: Versions<Token[]>, side: Side): Token[] | null {
  const other = parts[otherSide(side)];
  const marks = parts.base[0]?.marks;
  const merged: Token[] = [];
  for (const [index, mine] of parts[side].entries()) {
    const theirs = other[index];
    if (theirs?.key !== mine.key || sameFormat(mine, theirs)) {
      merged.push(mine);
      continue;
    }
    const tokens = { base: { key: mine.key, marks, node: { type: "paragraph" } }, mine, theirs };
    const token = mergeFormat(tokens, "mine");
    if (!sameFormat(token, mergeFormat(tokens, "theirs"))) return null;
    merged.push(token);
  }
  return merged;
}
