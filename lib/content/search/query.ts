import { plainWords, type Word } from "./words";

export interface QueryWord extends Word {
  /** Quoted words are matched as written. */
  isQuoted: boolean;
  /** `IT` and `WHO` are names, though "it" and "who" are stop words. `AND` and `OR` are not. */
  isAcronym: boolean;
}

export interface Query {
  /** In order, without the excluded ones. */
  words: QueryWord[];
  phrases: Word[][];
  /** Single words, and phrases. */
  exclusions: Word[][];
}

const PART = /((?<=^|\s)-)?(?<!\d)["“”„«»]([^"“”„«»]*)["“”„«»]|(?<=^|\s)-(\p{L}\S*|\.\p{L}\S*)|[^\s"“”„«»]+/gu;

/** Any text is a query. A quotation mark without a partner is punctuation, and so are the signs of `-5` and `5" by 7"`. */
export function parseQuery(text: string): Query {
  const query: Query = { words: [], phrases: [], exclusions: [] };
  const isAllCapitals = text === text.toUpperCase();
  for (const { 0: part, 1: minus, 2: quoted, 3: excluded, index } of text.matchAll(PART)) {
    if (minus || excluded) {
      const words = plainWords(quoted ?? excluded ?? "");
      if (words.length > 0) query.exclusions.push(words);
      continue;
    }
    const words = plainWords(part).map((word) => ({
      ...word,
      start: word.start + index,
      end: word.end + index,
      isQuoted: quoted !== undefined,
      isAcronym: !isAllCapitals && /^(?!AND$|OR$)\p{Lu}{2,}$/u.test(part.slice(word.start, word.end)),
    }));
    query.words.push(...words);
    if (quoted !== undefined && words.length > 0) query.phrases.push(words);
  }
  return query;
}

/**
 * The text with its quotation marks and minus signs taken as punctuation, if that changes it. Exclusions before the first
 * word or after the last are no part of a sentence, and stay.
 */
export function asProse(text: string): string | undefined {
  const { words } = parseQuery(text);
  const [first = 0, last = 0] = [words[0]?.start, words.at(-1)?.start];
  const prose = text.replace(PART, (part, minus, quoted, excluded, at) => {
    if ((minus || excluded) && (at < first || at > last)) return part;
    return quoted === undefined ? (excluded ?? part) : ` ${quoted} `;
  });
  return prose === text
    ? undefined
    : prose
        .replace(/\s+/g, " ")
        .replace(/ (?=[,;:?!)])/g, "")
        .trim();
}
