import type { Query, QueryWord } from "@/lib/content/search/query";
import { plainWords, type Word } from "@/lib/content/search/words";
import { hasUnspacedScript } from "@/lib/content/words";
import { db } from "../../db";
import { PART_LENGTH, REST_OF_COMPOUND, startKey, stemKey, termKey, wordPartKey } from "../index/keys";
import { stemsOf } from "../index/languages";
import { type Form, type Lookup, languagesInUse, lookUp } from "./vocabulary";

/** One thing that the query asks for, and the words of the index that stand for it. */
export interface Concept {
  word: Word;
  /** False for one that only raises a page's score, such as `hr042` beside `HR` and `042`. */
  isNeeded: boolean;
  isQuoted: boolean;
  /** Spelled like a stop word, as `IT` is, so most of its uses in running text mean something else. */
  isStopWord: boolean;
  /** The word as typed, in its other forms, joined to a neighbour, and its synonyms. */
  forms: Form[];
  /** Finds the longer words that start with it or contain it. */
  longer: Lookup[];
  /** Synonyms of several words. */
  phrases: Word[][];
}

export interface Concepts {
  concepts: Concept[];
  /** The index's words for a term of a phrase or an exclusion, as written. */
  written: Map<string, Form[]>;
  /** The same in all their forms. */
  inflected: Map<string, Form[]>;
}

/** Up to this many words are keywords, perhaps unfinished. More are a question, where guesses would add noise. */
export const SHORT_QUERY = 3;

type Stems = (word: Word) => Map<string, string | null>;

async function stemmer(words: Word[], languages: string[]): Promise<Stems> {
  const spellings = [...new Set(words.map(({ spelling }) => spelling))];
  const stems = await stemsOf(
    db(),
    spellings.flatMap((spelling) => languages.map((language) => ({ language, spelling }))),
  );
  return ({ spelling }) => {
    const first = spellings.indexOf(spelling) * languages.length;
    return new Map(languages.map((language, index) => [language, stems[first + index] ?? null]));
  };
}

/** Without the stop words of the query's language. That is the site's, unless another's stop words fit clearly better. */
function withoutStopWords(words: QueryWord[], stems: Stems, languages: string[]): QueryWord[] {
  const isStop = (word: QueryWord, language: string): boolean =>
    !word.isQuoted && !word.isAcronym && stems(word).get(language) === null;
  const stopWords = (language: string): number =>
    words.filter((word) => isStop(word, language)).length + (language === languages[0] ? 1 : 0);
  const language = languages.reduce((best, next) => (stopWords(next) > stopWords(best) ? next : best));
  const keywords = words.filter((word) => !isStop(word, language));
  return keywords.length > 0 ? keywords : words;
}

/** For each run of the query's words that is in a group of synonyms, the group's other members. */
function synonymsIn(words: Word[], groups: Word[][][]): { run: Word[]; other: Word[] }[] {
  return groups.flatMap((group) =>
    group.flatMap((member) =>
      words.flatMap((_, at) => {
        if (!member.every(({ term }, index) => words[at + index]?.term === term)) return [];
        const run = words.slice(at, at + member.length);
        return group.filter((other) => other !== member).map((other) => ({ run, other }));
      }),
    ),
  );
}

function looseLookups({ term }: Word, isShort: boolean): Lookup[] {
  const lookups: Lookup[] = [];
  if (/^\.|[#+]$/.test(term)) return lookups;
  const start = { key: startKey(term), like: `${term}_%` };
  if (hasUnspacedScript(term)) return [...term].length === 1 ? [{ ...start, most: 2_000 }] : [];
  if (isShort) lookups.push({ ...start, most: term.length < 3 ? 20 : 200 });
  else if (term.length > 3) lookups.push({ ...start, most: 20 });
  if (term.length >= PART_LENGTH + (isShort ? 0 : 2)) {
    const shortest = term.length + REST_OF_COMPOUND;
    lookups.push({ key: wordPartKey(term), like: `_%${term}%`, shortest, most: isShort ? 200 : 20 });
  }
  return lookups;
}

/** `siteLanguage` is the name of a dictionary. */
export async function conceptsOf(query: Query, text: string, siteLanguage: string): Promise<Concepts> {
  const [inUse, groups] = await Promise.all([languagesInUse(), db().searchSynonyms.findMany()]);
  const languages = [...new Set([siteLanguage, ...inUse])];
  const free = query.words.filter(({ isQuoted }) => !isQuoted);
  const synonyms = synonymsIn(
    free,
    groups.map(({ words }) => words.map(plainWords)),
  );
  // "wi fi" and "e-mail" also find WiFi and email.
  const joins = free.flatMap((second, index) => {
    const first = free[index - 1];
    if (!first || second.start - first.end !== 1 || /\d \d/.test(`${first.term} ${second.term}`)) return [];
    const joined = { ...first, term: first.term + second.term, spelling: first.spelling + second.spelling };
    return [{ run: [first, second], other: [joined] }];
  });
  const alternatives = [...synonyms, ...joins];
  const all = [...query.words, ...query.exclusions.flat(), ...alternatives.flatMap(({ other }) => other)];
  const stems = await stemmer(all, languages);
  const keywords = withoutStopWords(query.words, stems, languages);
  const distinct = [...new Map(keywords.map((word) => [word.term, word])).values()];

  const exact = new Map(all.map(({ term }): [string, Lookup] => [term, { key: termKey(term) }]));
  const stemmed = new Map(
    all.map((word): [string, Lookup[]] => [
      word.term,
      [...stems(word)].flatMap(([language, stem]) => (stem ? [{ key: stemKey(language, stem) }] : [])),
    ]),
  );
  const isShort = distinct.length <= SHORT_QUERY;
  // The `e` of e-mail and the `Fi` of Wi-Fi are not the starts of longer words.
  const isWhole = ({ isQuoted, term, start, end }: QueryWord): boolean =>
    isQuoted || (term.length < 3 && (text[end] === "-" || text[start - 1] === "-"));
  const found = await lookUp([...exact.values(), ...[...stemmed.values()].flat()]);
  const formsOf = (lookups: Lookup[] = []): Form[] => lookups.flatMap((lookup) => found.get(lookup) ?? []);
  const written = new Map([...exact].map(([term, lookup]) => [term, formsOf([lookup])]));
  const inflected = new Map([...written].map(([term, forms]) => [term, [...forms, ...formsOf(stemmed.get(term))]]));

  const concepts = distinct.map((word): Concept => {
    const others = alternatives
      .filter(({ run }) => run.some(({ term }) => term === word.term))
      .map(({ other }) => other);
    const single = [word, ...others.filter((other) => other.length === 1).flat()];
    const forms = single.flatMap(({ term }) => (word.isQuoted ? written : inflected).get(term) ?? []);
    return {
      word,
      isNeeded: true,
      isQuoted: word.isQuoted,
      isStopWord: stems(word).get(siteLanguage) === null,
      forms,
      longer: isWhole(word) ? [] : looseLookups(word, isShort),
      phrases: others.filter((other) => other.length > 1),
    };
  });
  // A code such as HR-042, ISO 9001 or Wi-Fi ranks higher when its parts appear together.
  for (const { run, other } of joins) {
    const [first, second, word] = [run[0], run[1], other[0]] as [Word, Word, Word];
    const isCode = /^\d/.test(second.term)
      ? keywords.includes(first as QueryWord)
      : text[first.end] === "-" && first.term.length < 3;
    if (isCode)
      concepts.push({
        word,
        isNeeded: false,
        isQuoted: true,
        isStopWord: false,
        forms: written.get(word.term) ?? [],
        longer: [],
        phrases: [],
      });
  }
  return { concepts, written, inflected };
}
