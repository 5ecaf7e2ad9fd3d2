import type { Matcher, Meaning } from "@/lib/content/search/extract";
import { parseQuery, type Query } from "@/lib/content/search/query";
import type { Word } from "@/lib/content/search/words";
import { hasUnspacedScript } from "@/lib/content/words";
import type { Viewer } from "@/lib/publishing/access";
import { termKey } from "../index/keys";
import { type Concept, type Concepts, conceptsOf, SHORT_QUERY } from "./concepts";
import { HAS_ALL, type Scores } from "./hits";
import type { Matching } from "./matching";
import type { PhraseCheck } from "./phrases";
import { correctionOf } from "./spelling";
import { type Form, lookUp } from "./vocabulary";
import { searchWaiting } from "./waiting";

/** BM25's `k1`: how soon further uses of a word stop counting. */
const SATURATION = 1.5;
/** The weight of a word's start or part, relative to the whole word. Also that of a typo corrected in a question. */
const GUESS = 0.4;
/** What a use outside the title counts for, if the word is also a stop word. */
const STOP_WORD_IN_BODY = 0.1;
/** A word in fewer than `RARE` texts is also tried as two words, in at most `MAX_SPLIT_TEXTS` texts. */
const RARE = 10;
const MAX_SPLIT_TEXTS = 100;
const MAX_GUESSED_WORDS = 5;
/** A word in this many texts is not expanded to longer words, which would be slow and change little. */
const COMMON = 1_000;

export interface Ranking {
  scores: Scores;
  /** What remains to be confirmed by reading the hits' texts. */
  checks: PhraseCheck[];
  matcher: Matcher;
  /** The spellings of the words that were sought, the highest weight first. */
  spellings: string[];
  /** The query that the hits are for, if its spelling was corrected. */
  corrected?: string;
}

export interface Searcher {
  user: Viewer | null;
  /** The name of the dictionary for the site's language. */
  language: string;
  matching: Promise<Matching>;
}

/** Where one concept was found. */
interface Matches {
  concept: Concept;
  whole: Float32Array;
  loose: Float32Array;
  /** How many items `whole` has. */
  having: number;
  /** The words of the index that were found for it. */
  forms: Form[];
  /** The terms of its longer words and phrases. */
  terms: string[];
}

function countOf(frequencies: Float32Array): number {
  let count = 0;
  for (let index = 0; index < frequencies.length; index++) if (frequencies[index]) count++;
  return count;
}

const saturated = (frequency: number): number => (frequency * (SATURATION + 1)) / (frequency + SATURATION);

async function addPhrase(
  matches: Matches,
  matching: Matching,
  words: Word[],
  written: Map<string, Form[]>,
  most?: number,
): Promise<void> {
  const found = await matching.withPhrase(words, (await matching.withWords(words, written)).slice(0, most));
  if (found.length === 0) return;
  const counts = words.map(({ term }) => matching.frequencies(written.get(term) ?? []));
  for (const index of found)
    (matches.whole[index] as number) += Math.min(...counts.map((count) => count[index] as number));
  matches.having = countOf(matches.whole);
  matches.terms.push(...words.map(({ term }) => term));
}

/** `healthcare` also finds "health care". */
async function addSplits(matches: Matches, matching: Matching): Promise<void> {
  const { word } = matches.concept;
  if (!/^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]{4,30}$/u.test(word.term)) return;
  const splits = Array.from({ length: word.term.length - 3 }, (_, at) => [
    word.term.slice(0, at + 2),
    word.term.slice(at + 2),
  ]);
  const found = await lookUp([...new Set(splits.flat())].map((term) => ({ key: termKey(term) })));
  const written = byTerm([...found.values()].flat());
  const phrases = splits.map((split) => split.map((term) => ({ ...word, term })));
  for (const phrase of phrases) await addPhrase(matches, matching, phrase, written, MAX_SPLIT_TEXTS);
}

const byTerm = (forms: Form[]): Map<string, Form[]> => Map.groupBy(forms, ({ term }) => term);

/** Which items have each concept, as a whole word and as the start or a part of one. */
async function gather(concepts: Concept[], matching: Matching, isShort: boolean): Promise<Matches[]> {
  await matching.postings.load(concepts.flatMap(({ forms }) => forms));
  const bodyWeight = ({ isStopWord }: Concept): number => (isStopWord ? STOP_WORD_IN_BODY : 1);
  const all = concepts.map((concept): Matches => {
    const forms = concept.forms.filter((form) => matching.has(form));
    const whole = matching.frequencies(forms, bodyWeight(concept));
    return { concept, forms, whole, having: countOf(whole), loose: matching.sharedFrequencies([]), terms: [] };
  });

  const common = isShort ? Math.max(COMMON, matching.visible.items.length / 2) : COMMON;
  // A lone Chinese character is a whole match wherever a pair starts with it.
  const isCharacter = ({ word }: Concept): boolean => hasUnspacedScript(word.term);
  const open = all.filter(({ concept, having }) => having < common || isCharacter(concept));
  const found = await matching.lookUp(open.flatMap(({ concept }) => concept.longer));
  for (const matches of open) {
    const { concept, forms } = matches;
    const longer = concept.longer
      .flatMap((lookup) => found.get(lookup) ?? [])
      .filter(({ id }) => !forms.some((form) => form.id === id));
    matches.terms.push(...longer.map(({ term }) => term));
    if (isCharacter(concept)) {
      matches.whole = matching.frequencies([...forms, ...longer]);
      matches.having = countOf(matches.whole);
    } else matches.loose = matching.sharedFrequencies(longer, bodyWeight(concept));
  }
  return all;
}

/** Sums BM25 over the concepts, and returns each term's weight. */
function score(size: number, all: Matches[], guessed: string[]): { scores: Scores; meanings: Map<string, Meaning> } {
  const needed = all.filter(({ concept }) => concept.isNeeded).length;
  const isShort = needed <= SHORT_QUERY;
  const scores = new Float64Array(size);
  const matched = new Uint16Array(size);
  const meanings = new Map<string, Meaning>();
  for (const { concept, whole, loose, having, forms, terms } of all) {
    const texts = having || countOf(loose);
    const rarity = Math.log(1 + (size - texts + 0.5) / (texts + 0.5));
    const weight = !isShort && guessed.includes(concept.word.spelling) ? rarity * GUESS : rarity;
    const looseIsEnough = isShort || having === 0;
    for (let index = 0; index < size; index++) {
      const often = whole[index] as number;
      const loosely = loose[index] as number;
      if (!often && !loosely) continue;
      (scores[index] as number) += weight * Math.max(saturated(often), GUESS * saturated(often + loosely));
      if (concept.isNeeded && (often || looseIsEnough) && ++(matched[index] as number) === needed)
        (scores[index] as number) += HAS_ALL;
    }
    const meaning = { weight };
    for (const term of [concept.word.term, ...forms.map(({ term }) => term), ...terms])
      if (!meanings.has(term)) meanings.set(term, meaning);
  }
  return { scores, meanings };
}

/** Drops the hits that lack a phrase's words, or have an excluded word. Returns the checks that need the full text. */
async function applyOperators(
  scores: Scores,
  query: Query,
  { written, inflected }: Concepts,
  matching: Matching,
): Promise<PhraseCheck[]> {
  const checks: PhraseCheck[] = [];
  const waiting = new Set(matching.visible.waiting);
  for (const words of query.phrases) {
    const candidates = new Set(await matching.withWords(words, written));
    for (let index = 0; index < scores.length; index++)
      if (scores[index] && !candidates.has(index) && !waiting.has(index)) scores[index] = 0;
    if (words.length > 1) checks.push({ words, candidates, isExcluded: false });
  }
  for (const words of query.exclusions) {
    const candidates = await matching.withWords(words, words.length > 1 ? written : inflected);
    if (words.length > 1) checks.push({ words, candidates: new Set(candidates), isExcluded: true });
    else for (const index of candidates) scores[index] = 0;
  }
  return checks;
}

/** `guessed` has the words that replaced typos. With it, nothing more is corrected. */
export async function rank(searcher: Searcher, text: string, guessed?: string[]): Promise<Ranking> {
  const query = parseQuery(text);
  if (query.words.length === 0) {
    const scores = new Float64Array((await searcher.matching).visible.items.length);
    return { scores, checks: [], matcher: () => undefined, spellings: [] };
  }
  const [sought, matching] = await Promise.all([conceptsOf(query, text, searcher.language), searcher.matching]);
  const { concepts, written } = sought;
  const { items, waiting } = matching.visible;
  const words = concepts.filter(({ isNeeded }) => isNeeded).map(({ word }) => word);
  const isShort = words.length <= SHORT_QUERY;

  const all = await gather(concepts, matching, isShort);
  for (const matches of all)
    for (const phrase of matches.concept.phrases) await addPhrase(matches, matching, phrase, written);
  const rare = all
    .filter(({ concept, having }) => !concept.isQuoted && having < (isShort ? RARE : 1))
    .slice(0, MAX_GUESSED_WORDS);
  for (const matches of rare) await addSplits(matches, matching);

  if (waiting.length > 0) {
    const found = await searchWaiting(searcher.user, words, query);
    const needed = all.filter(({ concept }) => concept.isNeeded);
    for (const index of waiting) {
      for (const { word, frequency } of found.get(items[index]?.path ?? "") ?? []) {
        const matches = needed[word] as Matches;
        matches.whole[index] = frequency;
        matches.having += 1;
      }
    }
  }

  if (!guessed) {
    const corrections = new Map<string, string>();
    // Stop words count when deciding whether the query is a sentence, but not whether it is long.
    const kind = { isShortQuery: isShort, isSentence: query.words.length > SHORT_QUERY };
    for (const { concept, having, loose } of rare) {
      if (having + countOf(loose) > 0) continue;
      const correction = await correctionOf(concept.word.term, matching, kind);
      if (correction) corrections.set(concept.word.term, correction);
    }
    if (corrections.size > 0) {
      const corrected = query.words.reduceRight((typed, { term, start, end }) => {
        const correction = corrections.get(term);
        return correction ? typed.slice(0, start) + correction + typed.slice(end) : typed;
      }, text);
      return { ...(await rank(searcher, corrected, [...corrections.values()])), corrected };
    }
  }

  const { scores, meanings } = score(items.length, all, guessed ?? []);
  const checks = await applyOperators(scores, query, sought, matching);
  const weightOf = ({ term }: { term: string }): number => meanings.get(term)?.weight ?? 0;
  const spellings = all
    .flatMap(({ concept, forms }) => [concept.word, ...forms.slice(0, 5)])
    .sort((a, b) => weightOf(b) - weightOf(a))
    .map(({ spelling }) => spelling);
  if (waiting.length === 0) return { scores, checks, matcher: (term) => meanings.get(term), spellings };

  const matcher: Matcher = (term) =>
    meanings.get(term) ?? meanings.get(words.find((word) => term.startsWith(word.term))?.term ?? "");
  return { scores, checks, matcher, spellings };
}
