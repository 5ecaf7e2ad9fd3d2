import type { RichNode } from "../fields";
import { isTextblock } from "../format";
import { plainText } from "../text";
import { type Change, diffSequences, gapsAround, longestRisingRun, type Pair } from "./sequence";
import { similarity, type WordBag, withoutWords, wordBag } from "./similarity";

export interface BlockChange extends Change {
  /** The new blocks are the old ones edited, split or joined, so a finer comparison makes sense. */
  edited: boolean;
}

interface Side {
  nodes: RichNode[];
  bag: (index: number) => WordBag;
}

/** Above this many candidate pairs, the range is first split at words that occur in only one block. */
const MAX_COMPARISONS = 2500;

/** How one list of sibling nodes became another. Each edited or deleted block is a change of its own. */
export function diffBlocks(before: RichNode[], after: RichNode[]): BlockChange[] {
  const old = sideOf(before);
  const now = sideOf(after);
  return diffSequences(before.map(keyOf), after.map(keyOf)).flatMap((range) => {
    const isLong = (range.to - range.from) ** 2 > MAX_COMPARISONS;
    const isOneForOne = range.to - range.from === 1 && range.end - range.start === 1;
    return isOneForOne || (isLong && isEditedInPlace(before, after, range))
      ? pairInOrder(old, now, range)
      : describeRange(old, now, range);
  });
}

const keys = new WeakMap<RichNode, string>();

/** Equal for equal canonical nodes. Nodes are never changed in place, so it is worked out once. */
export function keyOf(node: RichNode): string {
  let key = keys.get(node);
  if (key === undefined) {
    key = JSON.stringify(node);
    keys.set(node, key);
  }
  return key;
}

/** Nodes of one kind can turn into each other and hold the same children. */
export function kindOf(node: RichNode): string {
  if (isTextblock(node)) return "textblock";
  if (node.type === "orderedList") return "bulletList";
  if (node.type === "tableHeader") return "tableCell";
  if (node.type === "webPart") return `webPart ${node.attrs?.kind}`;
  return node.type === "picture" ? `picture ${node.attrs?.mediaId}` : node.type;
}

/** The text block that a node amounts to: itself, or the only paragraph of a list item. */
export function lineOf(node: RichNode): RichNode | undefined {
  if (isTextblock(node)) return node;
  const only = node.type === "listItem" && node.content?.length === 1 ? node.content[0] : undefined;
  return only && isTextblock(only) ? only : undefined;
}

/** The columns of a table that has no merged cells, so that they can be aligned as blocks are. */
export function toColumns(rows: RichNode[]): RichNode[] {
  const cellsAt = (index: number): RichNode[] => rows.map(({ content }) => content?.[index] as RichNode);
  return (rows[0]?.content ?? []).map((_, index) => ({ type: "column", content: cellsAt(index) }));
}

function sideOf(nodes: RichNode[]): Side {
  const bags = new Map<number, WordBag>();
  const bag = (index: number): WordBag => {
    const found = bags.get(index) ?? wordBag(plainText(nodes[index] as RichNode));
    bags.set(index, found);
    return found;
  };
  return { nodes, bag };
}

function areSameKind(old: Side, now: Side, [before, after]: Pair): boolean {
  return kindOf(old.nodes[before] as RichNode) === kindOf(now.nodes[after] as RichNode);
}

function score(old: Side, now: Side, pair: Pair): number {
  return areSameKind(old, now, pair) ? similarity(old.bag(pair[0]), now.bag(pair[1])) : 0;
}

/** A quick test for a run of blocks that were each edited a little, as by find and replace. */
export function isEditedInPlace(before: RichNode[], after: RichNode[], { from, to, start, end }: Change): boolean {
  if (to - from !== end - start) return false;
  return before.slice(from, to).every((node, index) => {
    return smallEdit(plainText(node), plainText(after[start + index] as RichNode)) !== null;
  });
}

/** What was put in, if the edit left nine tenths of the text alone. Otherwise null. */
function smallEdit(a: string, b: string): string | null {
  let head = 0;
  let tail = 0;
  while (head < a.length && a.charCodeAt(head) === b.charCodeAt(head)) head++;
  while (head + tail < a.length && a.charCodeAt(a.length - 1 - tail) === b.charCodeAt(b.length - 1 - tail)) tail++;
  return head + tail >= 0.9 * a.length ? b.slice(head, b.length - tail) : null;
}

/** True if paragraphs only had a word or two corrected, so that there is no move and no new sentence to look for. */
export function onlyCorrects(before: RichNode[], after: RichNode[]): boolean {
  if (before.length !== after.length) return false;
  const known = new Set(before.map(keyOf));
  return before.every((old, index) => {
    const now = after[index] as RichNode;
    if (keyOf(old) === keyOf(now)) return true;
    if (!isTextblock(old) || !isTextblock(now) || !old.content || known.has(keyOf(now))) return false;
    const added = smallEdit(plainText(old), plainText(now));
    return added !== null && wordBag(added).size <= 2;
  });
}

function describeRange(old: Side, now: Side, range: Change): BlockChange[] {
  const pairs = pairSimilar(old, now, range);
  const gaps = gapsAround(pairs, range);
  const edits = pairs.map(([before, after], index): BlockChange => {
    const above = gaps[index] as Change;
    const below = gaps[index + 1] as Change;
    [above.end, below.start] = findPieces(old, before, now, after, above.start, below.end);
    if (below.start - above.end === 1) {
      [above.to, below.from] = findPieces(now, after, old, before, above.from, below.to);
    }
    return { from: above.to, to: below.from, start: above.end, end: below.start, edited: true };
  });
  return gaps.flatMap((gap, index) => [...pairInOrder(old, now, gap), ...edits.slice(index, index + 1)]);
}

/** Widens a pair to the unpaired neighbours that hold the rest of one block's words: it was split, or they were joined. */
function findPieces(whole: Side, index: number, pieces: Side, paired: number, min: number, max: number): Pair {
  let first = paired;
  let end = paired + 1;
  if (max - min === 1 || !lineOf(whole.nodes[index] as RichNode)) return [first, end];
  let missing = withoutWords(whole.bag(index), pieces.bag(paired));
  for (const step of [1, -1]) {
    for (let at = paired + step; at >= min && at < max && lineOf(pieces.nodes[at] as RichNode); at += step) {
      const bag = pieces.bag(at);
      if (bag.size === 0) continue;
      if (similarity(missing, bag) === 0) break;
      missing = withoutWords(missing, bag);
      first = Math.min(first, at);
      end = Math.max(end, at + 1);
    }
  }
  return [first, end];
}

/** Blocks with no words in common still count as edited when they stand in the same place and are of one kind. */
function pairInOrder(old: Side, now: Side, { from, to, start, end }: Change): BlockChange[] {
  const changes: BlockChange[] = [];
  for (; from < to && start < end && areSameKind(old, now, [from, start]); from++, start++) {
    changes.push({ from, to: from + 1, start, end: start + 1, edited: true });
  }
  if (start < end) changes.push({ from, to, start, end, edited: false });
  else for (; from < to; from++) changes.push({ from, to: from + 1, start, end, edited: false });
  return changes;
}

function pairSimilar(old: Side, now: Side, range: Change): Pair[] {
  const isSmall = ({ from, to, start, end }: Change): boolean => (to - from) * (end - start) <= MAX_COMPARISONS;
  if (isSmall(range)) return bestPairs(old, now, range);
  const anchors = pairByRareWords(old, now, range);
  return gapsAround(anchors, range).flatMap((gap, index) => [
    ...(isSmall(gap) ? bestPairs(old, now, gap) : []),
    ...anchors.slice(index, index + 1),
  ]);
}

function pairByRareWords(old: Side, now: Side, { from, to, start, end }: Change): Pair[] {
  const owners = new Map<string, number>();
  for (let before = from; before < to; before++) {
    for (const word of old.bag(before).counts.keys()) owners.set(word, owners.has(word) ? -1 : before);
  }
  const pairs: Pair[] = [];
  for (let after = start; after < end; after++) {
    const candidates = new Set([...now.bag(after).counts.keys()].map((word) => owners.get(word) ?? -1));
    let best = { before: -1, score: 0.5 };
    for (const before of candidates) {
      const value = before < 0 ? 0 : score(old, now, [before, after]);
      if (value > best.score) best = { before, score: value };
    }
    if (best.before >= 0) pairs.push([best.before, after]);
  }
  return longestRisingRun(pairs);
}

/** The pairs, in order, with the highest total similarity. */
function bestPairs(old: Side, now: Side, { from, to, start, end }: Change): Pair[] {
  if (from === to || start === end) return [];
  const columns = end - start + 1;
  const totals = new Float64Array((to - from + 1) * columns);
  const total = (before: number, after: number): number => totals[(before - from) * columns + after - start] as number;
  const withPair = (before: number, after: number): number => {
    const value = score(old, now, [before, after]);
    return value > 0 ? value + total(before + 1, after + 1) : -1;
  };
  for (let before = to - 1; before >= from; before--) {
    for (let after = end - 1; after >= start; after--) {
      const best = Math.max(withPair(before, after), total(before + 1, after), total(before, after + 1));
      totals[(before - from) * columns + after - start] = best;
    }
  }
  const pairs: Pair[] = [];
  for (let before = from, after = start; before < to && after < end;) {
    if (total(before, after) === withPair(before, after)) pairs.push([before++, after++]);
    else if (total(before, after) === total(before + 1, after)) before++;
    else after++;
  }
  return pairs;
}
