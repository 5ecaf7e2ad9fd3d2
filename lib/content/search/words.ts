import { hasUnspacedScript } from "../words";
import { type Term, termsOf } from "./terms";

/** A term with its accents, which stemmers need. */
export interface Word extends Term {
  spelling: string;
  /** Another way to write what stands here, such as `wifi` for Wi-Fi, or `c#`. It takes no place in a phrase. */
  isVariant: boolean;
}

const MAX_LENGTH = 60;
const JOINERS = new Set([..."-‐‑–&'’._"]);
const SYMBOLS = /^(?:#|\+\+)(?![\p{L}\p{N}])/u;
const NOT_ASCII = /[^ -~]/;
const isDigit = (character = ""): boolean => character >= "0" && character <= "9";

function spellingOf(written: string, term: string): string {
  if (!NOT_ASCII.test(written)) return term;
  const spelling = written
    .toLowerCase()
    .normalize("NFC")
    .replace(/\p{Cf}/gu, "");
  return spelling.length > MAX_LENGTH || hasUnspacedScript(spelling) ? term : spelling;
}

/** The words of a text, each followed by its variants. */
export function* wordsOf(text: string): Generator<Word> {
  let last: Word | undefined;
  /** The hyphenated or dotted run that `last` ends, if it has several parts. */
  let run: Word | undefined;
  for (const { term, start, end } of termsOf(text)) {
    // The last letter of a run without spaces is already in the pair before it.
    const word = { term, start, end, spelling: spellingOf(text.slice(start, end), term), isVariant: last?.end === end };
    yield word;
    const variant = (before: string, after: string): Word => ({
      term: before + term + after,
      spelling: before + word.spelling + after,
      start: start - before.length,
      end: end + after.length,
      isVariant: true,
    });
    const symbols = (text[end] === "#" || text[end] === "+") && SYMBOLS.exec(text.slice(end, end + 3));
    if (symbols) yield variant("", symbols[0]);
    if (text[start - 1] === "." && !isDigit(term[0])) yield variant(".", "");

    const joinedTo = (first: Word): Word => ({
      ...variant(first.term, ""),
      spelling: first.spelling + word.spelling,
      start: first.start,
    });
    const gap = last && start - last.end === 1 ? (text[last.end] as string) : "";
    const earlier: Word | undefined = run;
    run = undefined;
    if (last && last.term.length + term.length <= MAX_LENGTH) {
      const isNumber = isDigit(term[0]);
      const followsNumber = isDigit(last.term.at(-1));
      // 3.5 and 10-20 are not 35 and 1020.
      if (JOINERS.has(gap) && !(isNumber && followsNumber)) {
        run = joinedTo(last);
        yield run;
        if (earlier && earlier.term.length + term.length <= MAX_LENGTH) {
          run = joinedTo(earlier);
          yield run;
        }
      } else if ((gap === " " || gap === "\u00a0") && isNumber && !followsNumber) yield joinedTo(last);
    }
    last = word;
  }
}

/** The terms between spaces, so that a phrase is a substring of every text that has it. */
export function sequenceOf(words: Iterable<Pick<Word, "term" | "isVariant">>): string {
  let sequence = " ";
  for (const { term, isVariant } of words) if (!isVariant) sequence += `${term} `;
  return sequence;
}

/** Equal for texts that differ only in case, accents, spacing or punctuation other than that of `C#` and `.NET`. */
export function phraseKey(text: string): string {
  return plainWords(text)
    .map(({ term }) => term)
    .join(" ");
}

/** The words that someone typed, with `C#` and `.NET` as written. */
export function plainWords(text: string): Word[] {
  const words: Word[] = [];
  for (const word of wordsOf(text)) {
    if (!word.isVariant) words.push(word);
    else if (/[#+]$/.test(word.term) || (word.term[0] === "." && /^[\s"(]?$/.test(text[word.start - 1] ?? "")))
      words[words.length - 1] = { ...word, isVariant: false };
  }
  return words;
}
