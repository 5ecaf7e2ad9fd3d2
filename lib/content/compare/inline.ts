import { fromTokens, keysOf, phraseChanges, type Token, textOf, toTokens } from "../diff/tokens";
import { type RichNode, sameJson } from "../fields";
import { plainText } from "../text";
import { isWord } from "../words";
import { type ComparedNode, type DescribeOptions, onlyIn } from "./compared-node";
import { counted, describeMarks, quoted } from "./describe";

const MAX_QUOTED_EDITS = 2;
const MAX_QUOTED_TOKENS = 8;

function nodesOf(tokens: Token[]): RichNode[] {
  return fromTokens(tokens)[0]?.content ?? [];
}

/** The same text on both sides, cut wherever either side's formatting changes. */
function overlay(before: RichNode[], after: RichNode[]): ComparedNode[] {
  const nodes: ComparedNode[] = [];
  const sizeOf = (node: RichNode): number => node.text?.length ?? 1;
  let index = 0;
  let used = 0;
  for (const node of after) {
    for (let at = 0; at < sizeOf(node);) {
      const old = before[index] as RichNode;
      const size = Math.min(sizeOf(node) - at, sizeOf(old) - used);
      const piece = node.text === undefined ? node : { ...node, text: node.text.slice(at, at + size) };
      nodes.push(sameJson(old.marks, node.marks) ? piece : { ...piece, was: old });
      at += size;
      used = (used + size) % sizeOf(old);
      if (used === 0) index++;
    }
  }
  return nodes;
}

function describeTokens(removed: Token[], added: Token[]): string[] {
  const phrases: string[] = [];
  const [lost, gained] = [removed, added].map(
    (tokens) => tokens.filter(({ key, node }) => !node && isWord(key)).length,
  );
  if (lost) phrases.push(`${counted(lost, "word")} removed`);
  if (gained) phrases.push(`${counted(gained, "word")} added`);
  for (const [tokens, verb] of [
    [removed, "removed"],
    [added, "added"],
  ] as const) {
    for (const { node } of tokens) {
      if (node)
        phrases.push(`${node.type === "attachment" ? `attachment ${quoted(plainText(node))}` : "line break"} ${verb}`);
    }
  }
  return phrases.length === 0 && removed.length + added.length > 0 ? ["spacing or punctuation changed"] : phrases;
}

/** A few edits of plain words are quoted. Any others are counted. */
function describeEdits(edits: { removed: Token[]; added: Token[] }[]): string[] {
  const isQuotable = (tokens: Token[]): boolean =>
    tokens.length === 0 ||
    (tokens.length <= MAX_QUOTED_TOKENS && !tokens.some(({ node }) => node) && isWord(textOf(tokens)));
  if (
    edits.length > MAX_QUOTED_EDITS ||
    !edits.every(({ removed, added }) => isQuotable(removed) && isQuotable(added))
  ) {
    return describeTokens(
      edits.flatMap(({ removed }) => removed),
      edits.flatMap(({ added }) => added),
    );
  }
  return edits.map(({ removed, added }) => {
    const [was, is] = [quoted(textOf(removed)), quoted(textOf(added))];
    return removed.length === 0 ? `${is} added` : added.length === 0 ? `${was} removed` : `${was} changed to ${is}`;
  });
}

/** The content of two text blocks, word against word. */
export function compareInline(
  oldBlock: RichNode,
  newBlock: RichNode,
  options: DescribeOptions,
): { content: ComparedNode[]; phrases: string[] } {
  const before = toTokens([oldBlock]).slice(1);
  const after = toTokens([newBlock]).slice(1);
  const changes = phraseChanges(keysOf(before), keysOf(after));
  const ending = { from: before.length, to: before.length, start: after.length, end: after.length };
  const content = [...changes, ending].flatMap(({ from, to, start, end }, index) => {
    const last = changes[index - 1];
    return [
      ...overlay(nodesOf(before.slice(last?.to ?? 0, from)), nodesOf(after.slice(last?.end ?? 0, start))),
      ...nodesOf(before.slice(from, to)).map((node) => onlyIn("before", node)),
      ...nodesOf(after.slice(start, end)).map((node) => onlyIn("after", node)),
    ];
  });
  const wording = describeEdits(
    changes.map(({ from, to, start, end }) => ({ removed: before.slice(from, to), added: after.slice(start, end) })),
  );
  const formatting = content.flatMap((node) =>
    node.was ? `${quoted(plainText(node))}: ${describeMarks(node.was.marks, node.marks, options)}` : [],
  );
  return { content, phrases: [...wording, ...formatting] };
}
