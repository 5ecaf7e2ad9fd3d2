import { hasUnspacedScript, isSpace, splitWords } from "../words";

/** Offsets in a page's plain text. */
export interface Span {
  from: number;
  to: number;
}

export interface Surroundings {
  before: string;
  after: string;
}

/** Describes some words well enough to find them in any other state of the page. */
export interface Anchor extends Surroundings {
  quote: string;
  /** The offset where they began. It is used only to choose between places that look alike. */
  at: number;
  /** The most similar other places with the same words. If the quote is deleted, the anchor must not jump to them. */
  others: Surroundings[];
}

export const CONTEXT_LENGTH = 80;
export const MAX_OTHERS = 8;
const MAX_PLACES = 200;
const NEIGHBOURS = 12;
/** Paragraphs move, so words outside the quote's own paragraph have less weight. */
const OTHER_PARAGRAPH = 0.2;

/** Never cuts a character in two, which JSON columns would refuse. */
export function surroundingsOf(text: string, { from, to }: Span): Surroundings {
  return {
    before: text.slice(Math.max(0, from - CONTEXT_LENGTH), from).replace(/^[\udc00-\udfff]/u, ""),
    after: text.slice(to, to + CONTEXT_LENGTH).replace(/[\ud800-\udbff]$/u, ""),
  };
}

/** Where `words` occur, nearest to `at` first. */
export function placesOf(text: string, words: string, at: number): Span[] {
  const starts: number[] = [];
  for (let from = text.indexOf(words); from >= 0 && words !== ""; from = text.indexOf(words, from + words.length)) {
    starts.push(from);
  }
  return starts
    .sort((a, b) => Math.abs(a - at) - Math.abs(b - at))
    .slice(0, MAX_PLACES)
    .map((from) => ({ from, to: from + words.length }));
}

const pieces = (text: string): string[] =>
  splitWords(text.toLowerCase()).filter((piece) => piece === "\n" || !isSpace(piece));

/** The weight of each neighbouring word. The list runs outwards from the quote. */
function weighed(neighbours: string[]): { piece: string; weight: number }[] {
  const lineEnd = neighbours.indexOf("\n");
  return neighbours.slice(0, NEIGHBOURS).map((piece, index) => ({
    piece,
    weight: (lineEnd >= 0 && index >= lineEnd ? OTHER_PARAGRAPH : 1) / (2 + index),
  }));
}

/** Each neighbour is matched once, so no place can score higher than the original. */
function sideLikeness(ours: string[], theirs: string[]): number {
  const left = weighed(theirs);
  let sum = 0;
  for (const { piece, weight } of weighed(ours)) {
    const match = left.findIndex((other) => other.piece === piece);
    if (match >= 0) sum += Math.min(weight, left.splice(match, 1)[0]?.weight ?? 0);
  }
  return sum;
}

/** How many neighbouring words two places share, the nearest counting most. A word right beside the quote gives 0.5. */
export function likeness(ours: Surroundings, theirs: Surroundings): number {
  return (
    sideLikeness(pieces(ours.before).reverse(), pieces(theirs.before).reverse()) +
    sideLikeness(pieces(ours.after), pieces(theirs.after))
  );
}

const isLetter = (character = ""): boolean => /[\p{L}\p{N}]/u.test(character) && !hasUnspacedScript(character);

/** Whether the quote begins or ends inside a longer word there. */
export function cutsWord(quote: string, { before, after }: Surroundings): boolean {
  return (isLetter(before.at(-1)) && isLetter(quote[0])) || (isLetter(quote.at(-1)) && isLetter(after[0]));
}

/** True if `span` has exactly the anchor's words, and they have not grown: "colour" is not intact in "colours". */
export function isIntact(text: string, span: Span, anchor: Anchor): boolean {
  const { quote } = anchor;
  if (text.slice(span.from, span.to) !== quote) return false;
  return cutsWord(quote, anchor) || !cutsWord(quote, surroundingsOf(text, span));
}

export function makeAnchor(text: string, span: Span): Anchor {
  const quote = text.slice(span.from, span.to);
  const own = surroundingsOf(text, span);
  const others = placesOf(text, quote, span.from)
    .filter(({ from }) => from !== span.from)
    .map((place) => surroundingsOf(text, place))
    .map((other) => ({ other, score: likeness(own, other) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_OTHERS)
    .map(({ other }) => other);
  return { quote, ...own, at: span.from, others };
}

/** Anchors the first place that has `quote`, as whole words if it can. */
export function anchorQuote(text: string, quote: string): Anchor | null {
  const places = placesOf(text, quote, 0);
  const place = places.find((span) => !cutsWord(quote, surroundingsOf(text, span))) ?? places[0];
  return place ? makeAnchor(text, place) : null;
}
