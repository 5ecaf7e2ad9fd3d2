/** Merges text blocks word by word, with their formatting, splits and joins. */
import type { Change } from "../diff/sequence";
import { isWithin, sharedWords, wordBag } from "../diff/similarity";
import { BLOCK_START, fromTokens, keysOf, phraseChanges, type Token, textOf } from "../diff/tokens";
import type { RichNode } from "../fields";
import { hasUnspacedScript, isSpace } from "../words";
import { includesOther, isNearCopy } from "./additions";
import {
  choose,
  chooseSide,
  type MergeContext,
  mapVersions,
  otherSide,
  SIDES,
  type Side,
  type Versions,
} from "./context";
import { excerpt } from "./excerpt";
import { inheritFormat, mergeFormat, sameFormat, withFormatOfOther } from "./formatting";
import { findRegions, onlyDeletes, type Region, remainingItems, sliceRegion } from "./regions";
import { tokenize } from "./tokenize";

/** Where the text is, which decides whether two additions at its end are both kept without asking. */
export type TextPosition = "page-end" | "page" | "nested" | "field";

interface TextMerge {
  tokens: Versions<Token[]>;
  context: MergeContext;
  place: TextPosition;
}

/** In tokens. */
const MAX_MISALIGNMENT = 40;
const SENTENCE_END = /[.!?。！？؟।]["'”’)]*\s*$/u;

export function mergeText(blocks: Versions<RichNode[]>, context: MergeContext, place: TextPosition): RichNode[] {
  const tokens = tokenize(blocks);
  const keys = mapVersions(tokens, keysOf);
  const merge: TextMerge = { tokens, context, place };
  const changes = { mine: phraseChanges(keys.base, keys.mine), theirs: phraseChanges(keys.base, keys.theirs) };
  const merged: Token[] = [];
  for (const region of findRegions(keys.base.length, changes, (mine, theirs) => addSameWords(tokens, mine, theirs))) {
    const piece = mergeRegion(merge, region);
    if (wouldFuse(merged.at(-1), piece[0])) merged.push({ key: " " });
    for (const token of piece) merged.push(token);
  }
  return fromTokens(merged);
}

/**
 * Changes that add the same word are probably one change, aligned differently on each side, if nothing lies between
 * them but words that they add too.
 */
function addSameWords(tokens: Versions<Token[]>, mine: Change, theirs: Change): boolean {
  const [from, to] = [Math.min(mine.to, theirs.to), Math.max(mine.from, theirs.from)];
  if (to - from > MAX_MISALIGNMENT) return false;
  const [own, other] = [tokens.mine.slice(mine.start, mine.end), tokens.theirs.slice(theirs.start, theirs.end)];
  const [ownText, otherText] = [textOf(own), textOf(other)];
  if (sharedWords(wordBag(ownText), wordBag(otherText)) === 0) return false;
  const between = textOf(tokens.base.slice(from, to));
  return to <= from || between === " " || isWithin(wordBag(between), wordBag(`${ownText} ${otherText}`));
}

function wouldFuse(left: Token | undefined, right: Token | undefined): boolean {
  if (!left || !right || left.node || right.node) return false;
  const seam = left.key.slice(-1) + right.key.charAt(0);
  return /^[\p{L}\p{N}\p{M}][\p{L}\p{N}]$/u.test(seam) && !hasUnspacedScript(seam);
}

function mergeRegion(merge: TextMerge, region: Region<Change>): Token[] {
  const { mine, theirs } = region.changes;
  if (mine.length === 0 && theirs.length === 0) return mergeUnchanged(merge, region);
  if (mine.length === 0 || theirs.length === 0) return takeChange(merge, region, mine.length > 0 ? "mine" : "theirs");
  if (onlyDeletes(mine) && onlyDeletes(theirs)) return remainingItems(merge.tokens.base, region);

  const parts = sliceRegion(merge.tokens, region);
  const further = SIDES.find((side) => includesOther(parts, side));
  const agreed = further ? withFormatOfOther(parts, further) : keepBothAdditions(merge, region, parts);
  if (agreed) return agreed;

  const isDeletion = onlyDeletes(mine) || onlyDeletes(theirs);
  const choice = choose(merge.context, {
    kind: isDeletion ? "edit-delete" : "edit-edit",
    canKeepBoth: !isDeletion,
    mine: excerpt(merge.tokens.mine, region.ranges.mine, true),
    theirs: excerpt(merge.tokens.theirs, region.ranges.theirs, true),
  });
  return choice === "both" ? sideBySide(parts.mine, parts.theirs) : parts[choice];
}

/** The same words on both sides; neighbours whose formatting clashes make one overlap. */
function mergeUnchanged({ tokens, context }: TextMerge, { ranges }: Region<Change>): Token[] {
  const merged: Token[] = [];
  let alternatives: Token[] = [];
  const settle = (): void => {
    const first = merged.length - alternatives.length;
    const show = (side: Side): RichNode[] =>
      excerpt(tokens[side], [ranges[side][0] + first, ranges[side][0] + merged.length], false);
    if (chooseSide(context, { kind: "edit-edit", mine: show("mine"), theirs: show("theirs") }) === "theirs") {
      for (const [index, token] of alternatives.entries()) merged[first + index] = token;
    }
    alternatives = [];
  };
  for (let offset = 0; offset < ranges.base[1] - ranges.base[0]; offset++) {
    const base = tokens.base[ranges.base[0] + offset] as Token;
    const mine = tokens.mine[ranges.mine[0] + offset] as Token;
    const theirs = tokens.theirs[ranges.theirs[0] + offset] as Token;
    const obvious = sameFormat(base, theirs) ? mine : sameFormat(base, mine) ? theirs : undefined;
    const token = obvious ?? mergeFormat({ base, mine, theirs }, "mine");
    const alternative = obvious ?? mergeFormat({ base, mine, theirs }, "theirs");
    if (!obvious && !sameFormat(token, alternative)) alternatives.push(alternative);
    else if (alternatives.length > 0) settle();
    merged.push(token);
  }
  if (alternatives.length > 0) settle();
  return merged;
}

function takeChange({ tokens }: TextMerge, { ranges }: Region<Change>, side: Side): Token[] {
  const other = otherSide(side);
  const margin = ranges.base[0] === ranges.base[1] ? 1 : 0;
  const around = (name: Side | "base"): Token[] =>
    tokens[name].slice(ranges[name][0] - margin, ranges[name][1] + margin);
  const added = tokens[side].slice(...ranges[side]);
  const isAtEnd = margin === 1 && ranges.base[1] === tokens.base.length;
  return isAtEnd ? added : inheritFormat(added, around("base"), around(other));
}

/** Two additions at one point that do not compete: a break and some words, or sentences at the end of a paragraph. */
function keepBothAdditions(merge: TextMerge, region: Region<Change>, parts: Versions<Token[]>): Token[] | null {
  const { mine, theirs } = parts;
  if (parts.base.length > 0) return null;
  const isBreak = (tokens: Token[]): boolean => tokens.every(({ key }) => key === BLOCK_START || isSpace(key));
  if (isBreak(mine)) return [...theirs, ...mine];
  if (isBreak(theirs)) return [...mine, ...theirs];
  const own = mine.slice(sharedSentences(mine, theirs));
  if (merge.place === "field" || isNearCopy([textOf(own)], [textOf(theirs.slice(mine.length - own.length))]))
    return null;

  const { base } = merge.tokens;
  const at = region.ranges.base[0];
  if (at < base.length && base[at]?.key !== BLOCK_START) return null;
  const previous = base[at - 1] as Token;
  if (previous.key === BLOCK_START) return merge.place === "nested" ? null : [...theirs, previous, ...mine];
  if (theirs[0]?.key === BLOCK_START) return [...mine, ...theirs];
  const endsPage = merge.place === "page-end" && at === base.length;
  const endsSentence = SENTENCE_END.test(textOf(base.slice(Math.max(0, at - 4), at)));
  if (!endsPage && !endsSentence && mine[0]?.key !== BLOCK_START) return null;
  return sideBySide(theirs, own);
}

/** How many leading tokens make up whole sentences that both sides have. */
function sharedSentences(mine: Token[], theirs: Token[]): number {
  let length = 0;
  for (const [index, { key }] of mine.entries()) {
    if (key !== theirs[index]?.key) break;
    if (SENTENCE_END.test(key)) length = index + 1;
  }
  return length;
}

function sideBySide(first: Token[], second: Token[]): Token[] {
  const edges = [first.at(-1)?.key, second[0]?.key];
  const needsSpace = edges.every((key) => key && key !== BLOCK_START && !isSpace(key) && !hasUnspacedScript(key));
  return needsSpace ? [...first, { key: " " }, ...second] : [...first, ...second];
}
