import { keyOf, kindOf } from "../diff/blocks";
import { type Change, diffSequences, gapsAround, keptPairs, type Pair } from "../diff/sequence";
import { similarity, wordBag } from "../diff/similarity";
import type { RichNode } from "../fields";
import { plainText } from "../text";

/** How far from its expected place a block's counterpart is looked for. It keeps a wholly edited long page fast. */
const REACH = 24;

/** Blocks of one kind can be shown as one block that changed. Unlike in a merge, any two pictures are of one kind. */
const shownKind = (node: RichNode): string => (node.type === "picture" ? node.type : kindOf(node));

function wordsOf(node: RichNode): string {
  if (node.type === "webPart") return JSON.stringify(node.attrs);
  return node.type === "picture" ? String(node.attrs?.mediaId).replace(/[_-]/g, "") : plainText(node);
}

interface Chain {
  score: number;
  pair: Pair;
  previous: Chain | undefined;
}

/** The pairs, in order on both sides, that have the most words in common. */
function similarPairs(before: RichNode[], after: RichNode[], { from, to, start, end }: Change): Pair[] {
  if (from === to || start === end) return [];
  const profile = (node: RichNode) => ({ kind: shownKind(node), bag: wordBag(wordsOf(node)) });
  const olds = before.slice(from, to).map(profile);
  const news = after.slice(start, end).map(profile);
  const reach = Math.max(REACH, Math.ceil((REACH * REACH * 16) / olds.length));
  // best[n]: the best chain within the old blocks so far and the first n new ones. Past its end, the last holds.
  const best: (Chain | undefined)[] = [undefined];
  for (const [row, old] of olds.entries()) {
    const expected = Math.round((row * news.length) / olds.length);
    const first = Math.max(0, expected - reach);
    const last = Math.min(news.length, expected + reach);
    while (best.length <= last) best.push(best.at(-1));
    let diagonal = best[first];
    for (let column = first; column < last; column++) {
      const { kind, bag } = news[column] as (typeof news)[number];
      const above = best[column + 1];
      const left = best[column];
      const gain = kind === old.kind ? similarity(old.bag, bag) : 0;
      const score = (diagonal?.score ?? 0) + gain;
      const without = (above?.score ?? 0) >= (left?.score ?? 0) ? above : left;
      const wins = gain > 0 && score > (without?.score ?? 0);
      best[column + 1] = wins ? { score, pair: [from + row, start + column], previous: diagonal } : without;
      diagonal = above;
    }
  }
  const pairs: Pair[] = [];
  for (let link = best.at(-1); link; link = link.previous) pairs.push(link.pair);
  return pairs.reverse();
}

/** If both sides have the same kinds of blocks in the same place, they count as rewritten. */
function pairsByPlace(before: RichNode[], after: RichNode[], { from, to, start, end }: Change): Pair[] {
  if (to - from !== end - start) return [];
  const pairs = before.slice(from, to).map((_, offset): Pair => [from + offset, start + offset]);
  return pairs.every(([a, b]) => shownKind(before[a] as RichNode) === shownKind(after[b] as RichNode)) ? pairs : [];
}

/** Pairs blocks of `before` with blocks of `after`, in order: first equal blocks, then similar ones. */
export function alignBlocks(before: RichNode[], after: RichNode[]): Pair[] {
  const changes = diffSequences(before.map(keyOf), after.map(keyOf));
  const edited = changes.flatMap((change) => {
    const similar = similarPairs(before, after, change);
    return [...similar, ...gapsAround(similar, change).flatMap((gap) => pairsByPlace(before, after, gap))];
  });
  return [...keptPairs(changes, before.length), ...edited].sort(([a], [b]) => a - b);
}
