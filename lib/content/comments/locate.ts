import { diffSequences } from "../diff/sequence";
import { isWord, splitWords } from "../words";
import { type Anchor, CONTEXT_LENGTH, isIntact, likeness, placesOf, type Span, surroundingsOf } from "./anchor";

export interface Place extends Span {
  /** False if some of the words have been edited. */
  intact: boolean;
}

/** From this many words on, a passage is recognised without its surroundings. */
const DISTINCT_WORDS = 4;
/** The `likeness` score of a place that still has one or two of its closest neighbours. */
const MIN_LIKENESS = 0.6;
const SEEDS = 4;
const PLACES_PER_SEED = 5;
/** How much may have been typed inside the words. */
const GROWTH = 400;

interface Candidate extends Span {
  score: number;
}

/** The places that resemble the anchor's original place at least as much as any of its `others`, best first. */
function rank(text: string, anchor: Anchor, spans: Span[]): Candidate[] {
  return spans
    .map((span) => ({ ...span, score: likeness(anchor, surroundingsOf(text, span)) }))
    .filter((found) => anchor.others.every((other) => likeness(other, surroundingsOf(text, found)) <= found.score))
    .filter(({ score }) => score > 0 || anchor.others.length === 0)
    .sort((a, b) => b.score - a.score);
}

/** Whether other words now stand between the anchor's neighbours. */
function wasReplaced(text: string, { before, after, quote, at }: Anchor): boolean {
  const [left, right] = [before.slice(-16), after.slice(0, 16)];
  const starts = left === "" ? [0] : placesOf(text, left, at).map(({ to }) => to);
  return starts.some((start) => {
    const stretch = text.slice(start, start + quote.length + CONTEXT_LENGTH);
    const end = right === "" ? stretch.length : stretch.indexOf(right);
    const between = stretch.slice(0, Math.max(0, end));
    return (left !== "" || right !== "") && isWord(between) && !between.includes(quote);
  });
}

/** The stretch near `start` that still has more than half of the quote's words, in order. */
function remainsNear(text: string, anchor: Anchor, start: number): Span | null {
  const [before, quote] = [splitWords(anchor.before), splitWords(anchor.quote)];
  const offset = Math.max(0, start - CONTEXT_LENGTH - GROWTH);
  const now = splitWords(text.slice(offset, start + anchor.quote.length + CONTEXT_LENGTH + GROWTH));
  const words: (Span & { word: string })[] = [];
  let at = offset;
  for (const word of now) {
    if (isWord(word)) words.push({ word, from: at, to: at + word.length });
    at += word.length;
  }
  const old = [...before, ...quote, ...splitWords(anchor.after)].filter(isWord);
  const [first, count] = [before.filter(isWord).length, quote.filter(isWord).length];
  const changes = diffSequences(
    old,
    words.map(({ word }) => word),
  );
  const kept: Span[] = [];
  for (let index = first; index < first + count; index++) {
    const last = changes.findLast(({ from }) => from <= index);
    const word = last && index < last.to ? undefined : words[last ? index - last.to + last.end : index];
    if (word) kept.push(word);
  }
  const [head, tail] = [kept[0], kept.at(-1)];
  return head && tail && kept.length * 2 > count ? { from: head.from, to: tail.to } : null;
}

/** Long words are mostly rare ones, so the search starts from them. */
function editedPlaces(text: string, anchor: Anchor, words: string[]): Span[] {
  return [...new Set(words)]
    .sort((a, b) => b.length - a.length)
    .slice(0, SEEDS)
    .flatMap((seed) => {
      const inQuote = anchor.quote.indexOf(seed);
      return placesOf(text, seed, anchor.at + inQuote)
        .slice(0, PLACES_PER_SEED)
        .flatMap(({ from }) => remainsNear(text, anchor, from - inQuote) ?? []);
    });
}

/**
 * Finds an anchor's words in any state of the page, or null if they are gone. It needs nothing of the states in between,
 * so a merge, a restore and a script's update are all the same to it.
 */
export function locate(text: string, anchor: Anchor): Place | null {
  const { before, quote, after, at } = anchor;
  const place = ({ from, to }: Span): Place => ({ from, to, intact: isIntact(text, { from, to }, anchor) });
  const [undisturbed] = placesOf(text, before + quote + after, at - before.length);
  const isAmbiguous = anchor.others.length > 0 && Math.min(before.length, after.length) < CONTEXT_LENGTH - 1;
  if (undisturbed && !isAmbiguous) {
    return place({ from: undisturbed.from + before.length, to: undisturbed.to - after.length });
  }

  const words = splitWords(quote).filter(isWord);
  const isDistinct = words.length >= DISTINCT_WORDS;
  const [same] = rank(text, anchor, placesOf(text, quote, at)).filter(
    (found) => found.score >= MIN_LIKENESS || isIntact(text, found, anchor),
  );
  if (same && (same.score >= MIN_LIKENESS || isDistinct || !wasReplaced(text, anchor))) return place(same);

  const [edited] = words.length > 1 ? rank(text, anchor, editedPlaces(text, anchor, words)) : [];
  return edited && (edited.score >= MIN_LIKENESS || words.length >= 2 * DISTINCT_WORDS) ? place(edited) : null;
}
