/**
 * Text can reach both sides without being in the base, as after a lost reply. If one side then moves or rewords it, the
 * merge sees two additions. This finds such sentences and rows in the result, and asks which copy stays. It
 * also catches a sentence that both sides moved, and a row that both moved to other tables.
 */
import { keyOf, kindOf } from "../diff/blocks";
import { likelyPairs, sharedWords, type WordBag, wordBag } from "../diff/similarity";
import { fromTokens, toTokens } from "../diff/tokens";
import type { RichNode } from "../fields";
import { attributeOf, isTextblock } from "../format";
import { plainText } from "../text";
import { isRewording } from "./additions";
import { allOf, choose, type MergeContext, mapVersions, otherSide, SIDES, type Side, type Versions } from "./context";
import { replaceBlocks } from "./markers";
import { describePlace } from "./places";

/** A text block, a picture or a table row. */
interface Line {
  node: RichNode;
  path: string;
  index: number;
  above?: Line;
  below?: Line;
  text: string;
}

interface Sentence {
  line: Line;
  index: number;
  text: string;
}

type Sentences = Map<string, Sentence[]>;
type SentenceWithWords = Sentence & { words: WordBag };
type SentencePair = Record<Side, Sentence> & { isOld?: boolean };

const SENTENCE_END = /[.!?؟।]["'”’)]? |[。！？]/g;
/** Fewer words may well be typed twice by chance, unless they are a whole block. */
const MIN_WORDS = 3;

/** Stored text never holds NUL. */
const split = (text: string): string[] => text.replace(SENTENCE_END, "$&\0").split("\0");

/** `merge` is also run with each side chosen throughout, so that no choice changes which overlaps are listed. */
export function withoutRepeats(
  blocks: Versions<RichNode[]>,
  context: MergeContext,
  merge: (context: MergeContext) => RichNode[],
): RichNode[] {
  const merged = merge(context);
  const lines = mapVersions(blocks, linesOf);
  const texts = allOf(lines).map((list) => new Set(list.map(({ text }) => text)));
  const matters = ({ node, text }: Line): boolean => !isTextblock(node) || !texts.every((known) => known.has(text));
  const sentencePairs = findSentencePairs(mapVersions(lines, (list) => sentencesOf(list.filter(matters))));
  if (sentencePairs.length === 0) return merged;

  const sentencesIn = (result: RichNode[]): Sentences => sentencesOf(linesOf(result).filter(matters));
  const found = sentencesIn(merged);
  const choosing = (side: Side): Sentences => {
    const choices = Object.fromEntries(context.overlaps.map(({ id }) => [id, side]));
    return sentencesIn(merge({ ...context, choices, overlaps: [] }));
  };
  const outcomes = context.overlaps.length === 0 ? [found] : SIDES.map(choosing);
  const groups = new Map<string, SentencePair[]>();
  for (const pair of sentencePairs.filter((pair) => outcomes.some((outcome) => locate(pair, outcome)))) {
    const key = `${pair.mine.line.index} ${pair.theirs.line.index}`;
    groups.set(key, [...(groups.get(key) ?? []), pair]);
  }

  const dropped = new Map<number, Set<number>>();
  for (const group of groups.values()) {
    const [mine, theirs] = SIDES.map((side) => (group[0] as SentencePair)[side].line) as [Line, Line];
    const place = ({ path, above }: Line): string => describePlace(path, above?.text);
    const places = { mine: place(mine), theirs: place(theirs) };
    const kind = group.every(({ isOld }) => isOld) ? "move-move" : "add-add";
    const choice = choose(context, { kind, canKeepBoth: true, mine: [mine.node], theirs: [theirs.node], places });
    if (choice === "both") continue;
    for (const pair of group) {
      const loser = locate(pair, found)?.[otherSide(choice)];
      if (loser) dropped.set(loser.line.index, (dropped.get(loser.line.index) ?? new Set<number>()).add(loser.index));
    }
  }
  let index = 0;
  return replaceBlocks(merged, (node) => {
    if (!isLine(node)) return node.type === "table" && !hasOnlyWholeRows(node) ? [node] : undefined;
    const sentences = dropped.get(index++);
    return sentences ? withoutSentences(node, sentences) : [node];
  });
}

const isLine = (node: RichNode): boolean => isTextblock(node) || node.type === "picture" || node.type === "tableRow";

function hasOnlyWholeRows({ content = [] }: RichNode): boolean {
  return content.every((row) => row.content?.every((cell) => attributeOf(cell, "rowspan") === 1));
}

function linesOf(blocks: RichNode[]): Line[] {
  const lines: Line[] = [];
  const visit = (node: RichNode, path: string): void => {
    if (isLine(node)) {
      const text = node.type === "tableRow" ? plainText(node).replaceAll("\n", ", ") : plainText(node);
      const line: Line = { node, path, index: lines.length, above: lines.at(-1), text };
      if (line.above) line.above.below = line;
      lines.push(line);
    } else if (node.type !== "table" || hasOnlyWholeRows(node)) {
      for (const child of node.content ?? []) visit(child, `${path}/${kindOf(node)}`);
    }
  };
  for (const block of blocks) visit(block, "");
  return lines;
}

function sentencesOf(lines: Line[]): Sentences {
  const sentences: Sentences = new Map();
  for (const line of lines) {
    const { node } = line;
    const parts = isTextblock(node) ? split(line.text) : [node.type === "picture" ? keyOf(node) : line.text];
    for (const [index, part] of parts.entries()) {
      const text = part.trim();
      const same = sentences.get(text);
      if (same) same.push({ line, index, text });
      else if (text) sentences.set(text, [{ line, index, text }]);
    }
  }
  return sentences;
}

/** Sentences of mine and of theirs that are the same, or new and nearly the same. */
function findSentencePairs(all: Versions<Sentences>): SentencePair[] {
  const [mine = [], theirs = []] = SIDES.map((side) =>
    [...all[side].values()].flatMap((found) => (found.length === 1 ? found : [])),
  );
  const sentencePairs = mine.flatMap((own): SentencePair[] => {
    const [other, ...more] = all.theirs.get(own.text) ?? [];
    if (!other || more.length > 0) return [];
    const isWhole = [own, other].every(({ line }) => line.node.type !== "tableRow" && line.text.trim() === own.text);
    const isOld = all.base.get(own.text)?.length === 1;
    const isTelling = isWhole || (isOld && own.line.node.type === "tableRow") || wordBag(own.text).size >= MIN_WORDS;
    return isTelling ? [{ mine: own, theirs: other, isOld }] : [];
  });

  const [own, other] = [rewordable(mine, all, "mine"), rewordable(theirs, all, "theirs")];
  const taken = new Set<SentenceWithWords>();
  const [ownWords = [], otherWords = []] = [own, other].map((list) => list.map(({ words }) => words));
  for (const [from, to] of likelyPairs(ownWords, otherWords)) {
    const [a, b] = [own[from] as SentenceWithWords, other[to] as SentenceWithWords];
    if (taken.has(a) || taken.has(b) || !isRewording(a.words, b.words)) continue;
    taken.add(a).add(b);
    sentencePairs.push({ mine: a, theirs: b });
  }
  return sentencePairs;
}

/** The sentences that only this side has, except those that it reworded from the base. */
function rewordable(sentences: Sentence[], all: Versions<Sentences>, side: Side): SentenceWithWords[] {
  const lost = [...all.base.keys()].filter((text) => !all[side].has(text));
  const ends = (text: string): string[] => [`<${text.slice(0, 16)}`, `>${text.slice(-16)}`];
  const lostEnds = new Set(lost.flatMap(ends));
  const fresh = sentences.filter(
    ({ text, line }) =>
      line.node.type !== "picture" &&
      !all.base.has(text) &&
      !all[otherSide(side)].has(text) &&
      !ends(text).some((end) => lostEnds.has(end)),
  );
  if (fresh.length === 0) return [];
  const lostWords = wordBag(lost.join("\n"));
  return fresh
    .map((sentence) => ({ ...sentence, words: wordBag(sentence.text) }))
    .filter(({ words }) => 2 * sharedWords(words, lostWords) <= words.size);
}

/** Where the two copies are in a merged page. Null unless both are there. */
function locate({ mine, theirs }: SentencePair, merged: Sentences): SentencePair | null {
  const [first, second] = merged.get(mine.text) ?? [];
  if (mine.text !== theirs.text) {
    const [other] = merged.get(theirs.text) ?? [];
    return first && other ? { mine: first, theirs: other } : null;
  }
  if (!first || !second) return null;
  const agreement = ({ line: a }: Sentence, { line: b }: Sentence): number =>
    [a.text === b.text, a.path === b.path, a.above?.text === b.above?.text, a.below?.text === b.below?.text].filter(
      Boolean,
    ).length;
  const isMineFirst =
    agreement(first, mine) + agreement(second, theirs) >= agreement(first, theirs) + agreement(second, mine);
  return isMineFirst ? { mine: first, theirs: second } : { mine: second, theirs: first };
}

function withoutSentences(node: RichNode, dropped: Set<number>): RichNode[] {
  if (!isTextblock(node)) return [];
  const owners = split(plainText(node)).flatMap((text, index) => Array.from({ length: text.length }, () => index));
  let offset = 0;
  const [start, ...tokens] = toTokens([node]);
  const kept = tokens.filter(({ key, node }) => {
    const owner = owners[offset] as number;
    offset += node ? plainText(node).length : key.length;
    return !dropped.has(owner);
  });
  while (kept.at(-1)?.key === " ") kept.pop();
  return start && kept.length > 0 ? fromTokens([start, ...kept]) : [];
}
