/** Follows blocks from one document to another, wherever they went: up or down, or into or out of a list or quotation. */
import type { RichNode } from "../fields";
import { isTextblock } from "../format";
import { plainText } from "../text";
import { diffBlocks, isEditedInPlace, keyOf, kindOf } from "./blocks";
import { type Change, diffSequences, gapsAround, keptPairs, longestRisingRun, type Pair } from "./sequence";
import { likelyPairs, sharedWords, similarity, type WordBag, wordBag } from "./similarity";

/** A block in its place. Only lists, their items, quotations and sections have children: a table is followed as a whole. */
export interface MatchItem {
  node: RichNode;
  parent?: MatchItem;
  index: number;
  /** Its number in reading order. */
  order: number;
  /** The kinds of its ancestors. */
  path: string;
  children: MatchItem[];
  /** The same block in the other document. */
  partner?: MatchItem;
  /** It has a partner, in another parent or out of order among its siblings. */
  moved?: boolean;
  words?: WordBag;
}

export interface Tree {
  root: MatchItem;
  /** All but the root, in reading order. */
  items: MatchItem[];
}

/** Their kinds, in the order in which they are matched. */
const CONTAINERS = new Set(["listItem", "bulletList", "blockquote", "callout", "collapsible", "column", "columns"]);
const ALIKE = 0.6;
/** Favours a block that was edited in place over a slightly more similar one elsewhere. */
const SAME_PLACE_BONUS = 0.1;
const MAX_RIVAL_CHECKS = 50_000;

export function matchBlocks(before: RichNode[], after: RichNode[]): { before: Tree; after: Tree } {
  const trees = { before: treeOf(before), after: treeOf(after) };
  const { items, root } = trees.before;
  matchLeaves(items.filter(isTraceable), trees.after.items.filter(isTraceable));
  matchContainers(items);
  link(root, trees.after.root);
  root.moved = trees.after.root.moved = false;
  for (const item of [root, ...items]) if (item.partner && item.children.length > 0) settleChildren(item, item.partner);
  return trees;
}

export function wordsIn(item: MatchItem): WordBag {
  item.words ??= wordBag(plainText(item.node));
  return item.words;
}

export function markMoved(item: MatchItem, moved: boolean): void {
  item.moved = (item.partner as MatchItem).moved = moved;
}

function treeOf(nodes: RichNode[]): Tree {
  const items: MatchItem[] = [];
  const fill = (parent: MatchItem, content: RichNode[], path: string): void => {
    for (const [index, node] of content.entries()) {
      const item: MatchItem = { node, parent, index, order: items.length, path, children: [] };
      items.push(item);
      parent.children.push(item);
      if (CONTAINERS.has(kindOf(node))) fill(item, node.content ?? [], `${path}/${kindOf(node)}`);
    }
  };
  const root: MatchItem = { node: { type: "doc" }, index: 0, order: -1, path: "", children: [] };
  fill(root, nodes, "");
  return { root, items };
}

/** One empty line cannot be told from another. */
function isTraceable({ node, children }: MatchItem): boolean {
  return children.length === 0 && (!isTextblock(node) || node.content !== undefined);
}

/** A pair counts as moved until `settleChildren` finds that it kept its order. */
function link(before: MatchItem, after: MatchItem): void {
  before.partner = after;
  after.partner = before;
  markMoved(before, true);
}

const isFree = (item: MatchItem): boolean => !item.partner;
const nodeOf = (item: MatchItem): RichNode => item.node;

function matchLeaves(olds: MatchItem[], news: MatchItem[]): void {
  const placed = ({ path, node }: MatchItem): string => (path ? path + keyOf(node) : keyOf(node));
  const changes = diffSequences(olds.map(placed), news.map(placed));
  for (const [from, start] of keptPairs(changes, olds.length)) link(olds[from] as MatchItem, news[start] as MatchItem);

  matchEqual(olds.filter(isFree), news.filter(isFree));
  const [oldNodes, newNodes] = [olds.map(nodeOf), news.map(nodeOf)];
  const gaps = new Map<MatchItem, Change>();
  for (const change of changes) {
    const inside = [...olds.slice(change.from, change.to), ...news.slice(change.start, change.end)];
    if (inside.every((item) => isFree(item) && isTextblock(item.node)) && isEditedInPlace(oldNodes, newNodes, change)) {
      const { from, to, start } = change;
      for (let at = from; at < to; at++) link(olds[at] as MatchItem, news[start + at - from] as MatchItem);
    } else {
      for (const item of inside) gaps.set(item, change);
    }
  }
  matchAlike(olds, news, gaps);
}

/** Blocks with the same text, if as many were lost as gained. */
function matchEqual(olds: MatchItem[], news: MatchItem[]): void {
  const groups = new Map<string, [MatchItem[], MatchItem[]]>();
  for (const [side, items] of [olds, news].entries()) {
    for (const item of items) {
      const { node } = item;
      const key = isTextblock(node) ? plainText(node) : `\0${kindOf(node)} ${node.content ? plainText(node) : ""}`;
      const group = groups.get(key) ?? [[], []];
      groups.set(key, group);
      group[side]?.push(item);
    }
  }
  for (const [lost, gained] of groups.values()) {
    if (lost.length === gained.length)
      for (const [index, item] of lost.entries()) link(item, gained[index] as MatchItem);
  }
}

/** Blocks with most of their words in common, the best first. */
function matchAlike(olds: MatchItem[], news: MatchItem[], gaps: Map<MatchItem, Change>): void {
  const [lost, gained] = [olds.filter(isFree), news.filter(isFree)];
  if (lost.length === 0 || gained.length === 0) return;
  const candidates = likelyPairs(lost.map(wordsIn), gained.map(wordsIn)).flatMap(([from, to]) => {
    const [before, after] = [lost[from] as MatchItem, gained[to] as MatchItem];
    const score = kindOf(before.node) === kindOf(after.node) ? likeness(wordsIn(before), wordsIn(after)) : 0;
    const isNear = gaps.get(before) === gaps.get(after);
    return score > 0 ? [{ before, after, score, isNear, rank: score + (isNear ? SAME_PLACE_BONUS : 0) }] : [];
  });
  let checks = MAX_RIVAL_CHECKS;
  for (const { before, after, score, isNear } of candidates.sort((a, b) => b.rank - a.rank)) {
    if (before.partner || after.partner) continue;
    if (!isNear && checks > 0) {
      // Where many lines follow one pattern, being similar does not show that a new line is a deleted one, moved.
      checks -= olds.length;
      if (olds.some((rival) => rival !== before && similarity(wordsIn(rival), wordsIn(after)) >= score)) continue;
    }
    link(before, after);
  }
}

/** Their similarity, if it is high or one is nearly all in the other, as after typing on or splitting. Otherwise 0. */
function likeness(a: WordBag, b: WordBag): number {
  const score = similarity(a, b);
  // In a line of two words, even the smallest edit changes half of it.
  if (score >= ALIKE || (a.size === 2 && b.size === 2)) return score;
  return score >= ALIKE / 2 && sharedWords(a, b) >= 0.8 * Math.min(a.size, b.size) ? score : 0;
}

/** Matches an item by its first line, and a list or quotation by most of its children, at its own depth if it can. */
function matchContainers(items: MatchItem[]): void {
  for (const kind of CONTAINERS) {
    const candidates = items.flatMap((before) => {
      if (before.children.length === 0 || kindOf(before.node) !== kind) return [];
      const votes = new Map<MatchItem, number>();
      for (const { partner, index } of before.children) {
        if (!partner?.parent || kindOf(partner.parent.node) !== kind) continue;
        if (kind === "listItem" && index + partner.index > 0) continue;
        votes.set(partner.parent, (votes.get(partner.parent) ?? 0) + 1);
      }
      return [...votes].map(([after, count]) => ({ before, after, count, level: Number(before.path === after.path) }));
    });
    for (const { before, after } of candidates.sort((a, b) => b.level - a.level || b.count - a.count)) {
      if (!before.partner && !after.partner) link(before, after);
    }
  }
}

/** Finds which children kept their order, and pairs by place those that were rewritten between them. */
function settleChildren(before: MatchItem, after: MatchItem): void {
  const staying = longestRisingRun(
    after.children.flatMap(({ partner, index }): Pair[] =>
      partner?.parent === before ? [[partner.index, index]] : [],
    ),
  );
  for (const [index] of staying) markMoved(before.children[index] as MatchItem, false);
  for (const gap of gapsAround(staying, {
    from: 0,
    to: before.children.length,
    start: 0,
    end: after.children.length,
  })) {
    if (gap.from === gap.to || gap.start === gap.end) continue;
    const olds = before.children.slice(gap.from, gap.to).filter(isFree);
    const news = after.children.slice(gap.start, gap.end).filter(isFree);
    const stay = (from: number, start: number): void => {
      link(olds[from] as MatchItem, news[start] as MatchItem);
      markMoved(olds[from] as MatchItem, false);
    };
    const changes = diffBlocks(olds.map(nodeOf), news.map(nodeOf));
    for (const [from, start] of keptPairs(changes, olds.length)) stay(from, start);
    for (const { from, start, edited } of changes) if (edited) stay(from, start);
  }
}
