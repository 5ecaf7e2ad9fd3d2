/** Merges lists of sibling nodes (blocks, list items, table rows), and descends into those that both sides edited. */
import { type BlockChange, diffBlocks, keyOf, kindOf, lineOf } from "../diff/blocks";
import { diffSequences } from "../diff/sequence";
import { isWithin, sharedWords, type WordBag, withoutWords, wordBag } from "../diff/similarity";
import { type RichNode, sameJson } from "../fields";
import { attributeOf, isTextblock, makeNode, makeText } from "../format";
import { plainText } from "../text";
import { isBlockTypedOn, isNearCopy } from "./additions";
import {
  allOf,
  attempt,
  choose,
  chooseSide,
  type MergeContext,
  mapVersions,
  obviousSide,
  type Side,
  type Versions,
} from "./context";
import { mergeShell } from "./formatting";
import { startItem } from "./markers";
import { mergeBlocks } from "./moves";
import { findRegions, onlyDeletes, type Region, remainingItems, sliceRegion } from "./regions";
import { mergeRow, mergeTable } from "./table";
import { mergeText, type TextPosition } from "./text";

/** What one change adds: its new words, the text of its wholly new blocks, and whether it has only text blocks. */
interface Addition {
  words: WordBag;
  lines: string[];
  isText: boolean;
}

const PARAGRAPH: RichNode = { type: "paragraph" };

export function mergeSiblings(nodes: Versions<RichNode[]>, context: MergeContext, isPage = false): RichNode[] {
  const changes = { mine: diffBlocks(nodes.base, nodes.mine), theirs: diffBlocks(nodes.base, nodes.theirs) };
  const lastFilled = nodes.base.findLastIndex((node) => node.type !== "paragraph" || node.content);
  return findRegions(nodes.base.length, changes, (mine, theirs) => addSameText(nodes, mine, theirs)).flatMap(
    (region) => {
      const place = !isPage ? "nested" : region.ranges.base[1] > lastFilled ? "page-end" : "page";
      return mergeRegion(nodes, region, context, place);
    },
  );
}

/** One node that is in all three versions. Gives no node if the two sides' deletions emptied it. */
export function mergeNode(nodes: Versions<RichNode>, context: MergeContext): RichNode[] {
  const side = obviousSide(nodes, sameJson);
  if (side) return [nodes[side]];
  if (nodes.base.type === "tableRow") return mergeRow(nodes, context);
  const { type, attrs } = chooseShell(nodes, context);
  const children = mapVersions(nodes, (node) => node.content ?? []);
  if (!nodes.base.content) return [makeNode(type, attrs)];
  // Moves are followed within the page, a table or a cell, each as a whole.
  const isCell = kindOf(nodes.base) === "tableCell";
  const content = (type === "table" ? mergeTable : isCell ? mergeBlocks : mergeSiblings)(children, context);
  if (content.length === 0) return isCell || type === "column" ? [makeNode(type, attrs, [PARAGRAPH])] : [];
  return [makeNode(type, attrs, type === "listItem" ? startItem(content) : content)];
}

/** Offers each side's nodes as a whole. */
export function chooseNodes(nodes: Record<Side, RichNode[]>, context: MergeContext, canKeepBoth = true): RichNode[] {
  const { mine, theirs } = nodes;
  const isDeletion = mine.length === 0 || theirs.length === 0;
  const kind = isDeletion ? "edit-delete" : "edit-edit";
  const choice = choose(context, { kind, canKeepBoth: canKeepBoth && !isDeletion, mine, theirs });
  return choice === "both" ? [...mine, ...theirs] : nodes[choice];
}

/** A picture with its alt text, which could not be compared otherwise. */
export function describePicture(picture: RichNode): RichNode[] {
  return [picture, makeNode("paragraph", undefined, [makeText(`Alt text: ${attributeOf(picture, "alt") || "none"}`)])];
}

function chooseShell(nodes: Versions<RichNode>, context: MergeContext): RichNode {
  const shells = { mine: mergeShell(nodes, "mine"), theirs: mergeShell(nodes, "theirs") };
  if (sameJson(shells.mine, shells.theirs)) return shells.mine;
  const show = (side: Side): RichNode[] => {
    const sample = makeNode(shells[side].type, shells[side].attrs, nodes[side].content?.slice(0, 3));
    return sample.type === "picture" ? describePicture(sample) : [sample];
  };
  return shells[chooseSide(context, { kind: "edit-edit", mine: show("mine"), theirs: show("theirs") })];
}

function mergeRegion(
  nodes: Versions<RichNode[]>,
  region: Region<BlockChange>,
  context: MergeContext,
  place: TextPosition,
): RichNode[] {
  const parts = sliceRegion(nodes, region);
  const { mine, theirs } = region.changes;
  if (theirs.length === 0 || sameJson(parts.mine, parts.theirs)) return parts.mine;
  if (mine.length === 0) return parts.theirs;
  if (parts.base.length === 0) return mergeAdditions(parts, context);
  if (onlyDeletes(mine) && onlyDeletes(theirs)) return remainingItems(nodes.base, region);
  if (parts.mine.length === 0 || parts.theirs.length === 0) return chooseNodes(parts, context);

  const all = allOf(parts).flat();
  if (all.every(isTextblock)) return mergeText(parts, context, place);
  if (all.length === 3 && new Set(all.map(kindOf)).size === 1) {
    const single = mapVersions(parts, ([node]) => node as RichNode);
    return mergeNode(single, context);
  }
  if (all.every((node) => node.type === "listItem" && lineOf(node))) {
    const lines = mapVersions(parts, (items) => items.map((item) => lineOf(item) as RichNode));
    return mergeText(lines, context, "nested").map((line) => makeNode("listItem", undefined, [line]));
  }
  // Both put new blocks in place of the old, as when a list is started in an empty paragraph.
  if (parts.base.every((node) => isTextblock(node) && !node.content)) return mergeAdditions(parts, context);
  return chooseNodes(parts, context);
}

/** Neighbouring changes that bring in the same text are one change, aligned differently on each side. */
function addSameText(nodes: Versions<RichNode[]>, mine: BlockChange, theirs: BlockChange): boolean {
  const isPlainEdit = ({ edited, from, to, start, end }: BlockChange): boolean => edited && to - from === end - start;
  if (Math.max(mine.from, theirs.from) > Math.min(mine.to, theirs.to) || [mine, theirs].every(isPlainEdit))
    return false;
  const additionOf = (side: Side, { from, to, start, end, edited }: BlockChange): Addition => {
    const blocks = nodes[side].slice(start, end);
    const [before, after] = [nodes.base.slice(from, to), blocks].map((list) => list.map(plainText).join("\n"));
    const words = withoutWords(wordBag(after ?? ""), wordBag(before ?? ""));
    return { words, lines: edited ? [] : blocks.map(plainText), isText: blocks.every(lineOf) };
  };
  const [own, other] = [additionOf("mine", mine), additionOf("theirs", theirs)];
  // One word added to a paragraph and also used in a new list below it is no repeat, and must not become an overlap.
  const repeats = (a: Addition, b: Addition): boolean =>
    (a.isText && b.isText && sharedWords(a.words, b.words) > 0) ||
    a.lines.some((line) => isWithin(wordBag(line), b.words));
  return repeats(own, other) || repeats(other, own);
}

/** Blocks that both sides added at one point: theirs, then mine, and those they have in common once. */
function mergeAdditions({ mine, theirs }: Record<Side, RichNode[]>, context: MergeContext): RichNode[] {
  const pieces: RichNode[][] = [];
  let position = 0;
  for (let { from, to, start, end } of diffSequences(theirs.map(keyOf), mine.map(keyOf))) {
    pieces.push(theirs.slice(position, from));
    for (; from < to && start < end; from++, start++) {
      const twin = mergeSentencePair(mine[start] as RichNode, theirs[from] as RichNode, context);
      if (!twin) break;
      pieces.push(twin);
    }
    const rest = { mine: mine.slice(start, end), theirs: theirs.slice(from, to) };
    const repeats = isNearCopy(rest.mine.map(plainText), rest.theirs.map(plainText));
    pieces.push(repeats ? chooseNodes(rest, context) : [...rest.theirs, ...rest.mine]);
    position = to;
  }
  return [...pieces.flat(), ...theirs.slice(position)];
}

/** Two new nodes as one, if they are the same addition at different stages. Null if they are separate additions. */
function mergeSentencePair(mine: RichNode, theirs: RichNode, context: MergeContext): RichNode[] | null {
  if (kindOf(mine) !== kindOf(theirs) || mine.type === "webPart") return null;
  const [own, other] = [plainText(mine), plainText(theirs)];
  const pair = { mine: [mine], theirs: [theirs] };
  if (mine.type === "picture") return chooseNodes(pair, context);
  const shorter = own.length < other.length ? "mine" : "theirs";
  if (shorter === "mine" ? isBlockTypedOn(own, other) : isBlockTypedOn(other, own)) {
    if (isTextblock(mine)) return mergeText({ base: [PARAGRAPH], ...pair }, context, "nested");
    if (kindOf(mine) === "tableRow" || mine.type === "table") {
      return mergeNode({ base: shorter === "mine" ? mine : theirs, mine, theirs }, context);
    }
    const children = { mine: mine.content ?? [], theirs: theirs.content ?? [] };
    const content = attempt(context, (trial) => mergeAdditions(children, trial));
    return content ? [makeNode(mine.type, mine.attrs, content)] : chooseNodes(pair, context);
  }
  return null;
}
