/**
 * Merges blocks of which some were moved, quoted or indented. Each such block is merged by itself, its surroundings are
 * merged with markers in its place, and then it is put at exactly one of its markers.
 */
import { keyOf, lineOf } from "../diff/blocks";
import { type MatchItem, markMoved, matchBlocks, type Tree, wordsIn } from "../diff/match";
import { sharedWords, type WordBag, withoutWords } from "../diff/similarity";
import type { RichNode } from "../fields";
import { makeNode } from "../format";
import { forEachNode } from "../references";
import { mergeSiblings } from "./blocks";
import { chooseSide, type MergeContext, mapVersions, otherSide, SIDES, type Side, type Versions } from "./context";
import { isMarker, makeMarker, replaceBlocks } from "./markers";
import { describePlace, lineAbove } from "./places";

type Matches = Record<Side, { before: Tree; after: Tree }>;

/** A block of the base that at least one side moved. */
interface Move {
  /** What it became on each side: nothing if it was deleted, several blocks if it was split. */
  items: Versions<MatchItem[]>;
  /** A side that left it in place has the base's marker. */
  markers: Versions<RichNode>;
  /** The sides put it in different places, or one deleted it. */
  isDisputed: boolean;
}

export function mergeBlocks(nodes: Versions<RichNode[]>, context: MergeContext, isPage = false): RichNode[] {
  const matches = { mine: matchBlocks(nodes.base, nodes.mine), theirs: matchBlocks(nodes.base, nodes.theirs) };
  const moves = findMoves(matches);
  if (moves.length === 0) return mergeSiblings(nodes, context, isPage);

  const standIns = new Map<MatchItem, RichNode[]>();
  const byMarker = new Map<string, Move>();
  for (const move of moves) {
    mapVersions(move.items, (items, name) => {
      for (const [index, item] of items.entries()) standIns.set(item, index === 0 ? [move.markers[name]] : []);
      byMarker.set(move.markers[name].type, move);
    });
  }
  const inside = ({ children }: MatchItem): RichNode[] =>
    children.flatMap((child) => standIns.get(child) ?? marked(child));
  const marked = (item: MatchItem): RichNode => {
    const content = inside(item);
    const isUntouched = item.children.every(({ node }, index) => node === content[index]);
    return isUntouched ? item.node : makeNode(item.node.type, item.node.attrs, content);
  };
  const reveal = (side: Side, blocks: RichNode[]): RichNode[] =>
    replaceBlocks(blocks, ({ type }) => byMarker.get(type)?.items[side].map(({ node }) => node));
  const inner = { ...context, reveal };

  const roots = { base: matches.mine.before.root, mine: matches.mine.after.root, theirs: matches.theirs.after.root };
  const surroundings = mergeSiblings(mapVersions(roots, inside), inner, isPage);
  const winners = chooseWinners(moves, context);
  const contents = new Map<Move, RichNode[]>();
  for (const move of moves) {
    const versions = mapVersions(move.items, (items) => items.map(marked));
    const isDeleted = SIDES.some((side) => versions[side].length === 0);
    contents.set(move, isDeleted ? versions[winners.get(move) as Side] : mergeSiblings(versions, inner));
  }
  return putBack(surroundings, contents, winners, nodes);
}

function findMoves(matches: Matches): Move[] {
  const bases = { mine: matches.mine.before.items, theirs: matches.theirs.before.items };
  for (const side of SIDES) readSwapsAlike(bases[side], bases[otherSide(side)]);
  const taken = new Set<MatchItem>();
  return bases.mine.flatMap((base, index): Move[] => {
    const origins = { mine: base, theirs: bases.theirs[index] as MatchItem };
    if (!origins.mine.moved && !origins.theirs.moved) return [];
    if (SIDES.some((side) => wasJoined(origins[side]))) return [];
    const items = { base: [base], mine: piecesOf(origins.mine, taken), theirs: piecesOf(origins.theirs, taken) };
    for (const side of SIDES) items[side].push(...additionsAfter(origins, items, side, taken));
    const movedByBoth = origins.mine.moved === true && origins.theirs.moved === true;
    const agree = movedByBoth && isSamePlace(origins, bases);
    const markers = mapVersions(items, (_, name) =>
      makeMarker(name === "base" || !origins[name].moved ? `${index}base` : `${index}${agree ? "both" : name}`),
    );
    return [{ items, markers, isDisputed: movedByBoth ? !agree : SIDES.some((side) => items[side].length === 0) }];
  });
}

/** When two neighbours swap, either can count as the one that moved. Pick the one that the other side moved too. */
function readSwapsAlike(own: MatchItem[], other: MatchItem[]): void {
  const movedByOther = new Set(own.filter((_, index) => other[index]?.moved));
  for (const item of movedByOther) {
    if (!item.partner || item.moved) continue;
    for (const step of [1, -1]) {
      const neighbour = item.parent?.children[item.index + step];
      if (!neighbour?.moved || movedByOther.has(neighbour)) continue;
      if (neighbour.partner !== item.partner.parent?.children[item.partner.index - step]) continue;
      markMoved(neighbour, false);
      markMoved(item, true);
      break;
    }
  }
}

/** True if both sides put a block at one depth, with the same unmoved block of the base above it. */
function isSamePlace(origins: Record<Side, MatchItem>, bases: Record<Side, MatchItem[]>): boolean {
  const [mine, theirs] = SIDES.map((side) => {
    const other = bases[otherSide(side)];
    const target = origins[side].partner as MatchItem;
    for (let at: MatchItem = target; at.parent; at = at.parent) {
      for (let index = at.index - 1; index >= 0; index--) {
        const { partner, moved } = at.parent.children[index] as MatchItem;
        const twin = partner && other[partner.order];
        if (partner && twin?.partner && !moved && !twin.moved) return `${target.path} ${partner.order}`;
      }
    }
    return target.path;
  });
  return mine === theirs;
}

const isMostlyIn = (part: WordBag, whole: WordBag): boolean => 2 * sharedWords(part, whole) > part.size;

/** A block that became part of its neighbour has no place of its own to follow. The merge of words deals with it. */
function wasJoined(item: MatchItem): boolean {
  if (item.partner || !lineOf(item.node)) return false;
  return [1, -1].some((step) => {
    const neighbour = item.parent?.children[item.index + step];
    if (!neighbour?.partner || neighbour.moved || !lineOf(neighbour.partner.node)) return false;
    return isMostlyIn(wordsIn(item), withoutWords(wordsIn(neighbour.partner), wordsIn(neighbour)));
  });
}

/** A block's partner, with the new neighbours that hold the rest of its words. */
function piecesOf(item: MatchItem, taken: Set<MatchItem>): MatchItem[] {
  const { partner } = item;
  if (!partner) return [];
  const pieces = [partner];
  if (!lineOf(item.node) || keyOf(item.node) === keyOf(partner.node)) return pieces;
  let missing = withoutWords(wordsIn(item), wordsIn(partner));
  for (const step of [1, -1]) {
    for (let at = partner.index + step; ; at += step) {
      const next = partner.parent?.children[at];
      if (!next || next.partner || taken.has(next) || !lineOf(next.node)) break;
      const shared = sharedWords(wordsIn(next), missing);
      if (shared === 0 || 2 * shared < Math.min(missing.size, wordsIn(next).size)) break;
      missing = withoutWords(missing, wordsIn(next));
      taken.add(next);
      pieces.push(next);
    }
  }
  return pieces.sort((a, b) => a.index - b.index);
}

const isNew = (item: MatchItem): boolean => !item.partner && item.children.every(isNew);
const below = (item: MatchItem | undefined): MatchItem | undefined => item?.parent?.children[item.index + 1];

/** The blocks that `side` added inside a run that the other side moved, or at the end of a moved section, go with it. */
function additionsAfter(
  origins: Record<Side, MatchItem>,
  items: Versions<MatchItem[]>,
  side: Side,
  taken: Set<MatchItem>,
): MatchItem[] {
  const added: MatchItem[] = [];
  for (let at = below(items[side].at(-1)); at && isNew(at) && !taken.has(at); at = below(at)) added.push(at);
  const moved = origins[otherSide(side)];
  if (added.length === 0 || origins[side].moved || !moved.moved) return [];
  const [next, nextThere] = [below(moved), below(items[otherSide(side)].at(-1))];
  if (nextThere && isNew(nextThere)) return [];
  // If a new block was split from the next one, it stays with that block.
  const own = below(origins[side]);
  if (own && (!own.partner || added.some((item) => isMostlyIn(wordsIn(item), wordsIn(own))))) return [];
  const isInside = next?.moved && next.partner === nextThere;
  const isAtEnd = (!next || next.node.type === "heading") && movedWithHeading(moved);
  const firstHeading = added.findIndex(({ node }) => node.type === "heading");
  const carried = isInside ? added : isAtEnd ? added.slice(0, firstHeading < 0 ? undefined : firstHeading) : [];
  for (const item of carried) taken.add(item);
  return carried;
}

function movedWithHeading(item: MatchItem): boolean {
  for (let at = item; at.node.type !== "heading";) {
    const above = at.parent?.children[at.index - 1];
    if (!above?.moved || below(above.partner) !== at.partner) return false;
    at = above;
  }
  return true;
}

/** Asks once about each run of disputed blocks that stayed together, such as a heading and its paragraphs. */
function chooseWinners(moves: Move[], context: MergeContext): Map<Move, Side> {
  const runs: Move[][] = [];
  const runEndingAt = new Map<MatchItem | undefined, Move[]>();
  const above = (item: MatchItem | undefined): MatchItem | undefined => item?.parent?.children[item.index - 1];
  for (const move of moves.filter(({ isDisputed }) => isDisputed)) {
    const { items } = move;
    let run = runEndingAt.get(above(items.base[0]));
    const last = run?.at(-1)?.items;
    const follows = (side: Side): boolean =>
      items[side].length > 0 === Boolean(last?.[side].length) && above(items[side][0]) === last?.[side].at(-1);
    if (!run || !SIDES.every(follows)) {
      run = [];
      runs.push(run);
    }
    run.push(move);
    runEndingAt.set(items.base[0], run);
  }

  const winners = new Map<Move, Side>();
  for (const run of runs) {
    const [mine = [], theirs = []] = SIDES.map((side) => run.flatMap(({ items }) => items[side]));
    const place = ([first]: MatchItem[]): string => (first ? describePlace(first.path, lineAbove(first)) : "");
    const winner = chooseSide(context, {
      kind: mine.length > 0 && theirs.length > 0 ? "move-move" : "move-delete",
      mine: mine.map(({ node }) => node),
      theirs: theirs.map(({ node }) => node),
      places: { mine: place(mine), theirs: place(theirs) },
    });
    for (const move of run) winners.set(move, winner);
  }
  return winners;
}

/** Puts each block at the best of its markers that came through the merge, and removes the others. */
function putBack(
  surroundings: RichNode[],
  contents: Map<Move, RichNode[]>,
  winners: Map<Move, Side>,
  nodes: Versions<RichNode[]>,
): RichNode[] {
  const present = new Set<string>();
  for (const node of [surroundings, ...contents.values()].flat()) forEachNode(node, ({ type }) => present.add(type));
  const targets = new Map<string, Move>();
  for (const move of contents.keys()) {
    const { markers } = move;
    const first = winners.get(move) ?? (markers.mine.type === markers.base.type ? "theirs" : "mine");
    const target = [markers[first], markers[otherSide(first)], markers.base].find(({ type }) => present.has(type));
    if (target) targets.set(target.type, move);
  }

  const waiting = new Map(contents);
  const take = (move: Move | undefined): RichNode[] => {
    const content = (move && waiting.get(move)) ?? [];
    if (move) waiting.delete(move);
    return fill(content);
  };
  const fill = (blocks: RichNode[]): RichNode[] =>
    replaceBlocks(blocks, (node) => (isMarker(node) ? take(targets.get(node.type)) : undefined));
  const merged = fill(surroundings);

  // Its new place is gone: the list it went into was deleted, or two items were each put under the other.
  for (const move of waiting.keys()) {
    const blocks = take(move);
    let top = move.items.base[0] as MatchItem;
    const list = top.node.type === "listItem" && blocks.length > 0 ? top.parent?.node : undefined;
    while (top.parent?.parent) top = top.parent;
    const above = new Set(nodes.base.slice(0, top.index).map(keyOf));
    const at = merged.findLastIndex((node) => above.has(keyOf(node))) + 1;
    merged.splice(at, 0, ...(list ? [makeNode(list.type, list.attrs, blocks)] : blocks));
  }
  return merged;
}
