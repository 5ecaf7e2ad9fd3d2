const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

// A word; a flag; or any other single character with the marks, skin tones and joined emoji that belong to it.
const PIECE =
  /[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}_]|\u200c|\u200d|['’](?=\p{L})|[.,](?<=\d.)(?=\d))*|\p{RI}{2}|.(?:\p{M}|\p{EMod}|[\u{e0020}-\u{e007f}]|\u200d\p{ExtPict}?)*/gsu;

// In older engines, each step of the segmenter costs in proportion to the whole string.
const SEGMENTER_INPUT = /.{1,200}\p{M}*/gsu;

const MIN_PHRASE = 24;
const MAX_PHRASE = 200;
const SPACE = 0x20;
const CUT_AFTER = new Set([..."\n。、，"].map((character) => character.charCodeAt(0)));

let segmenter: Intl.Segmenter | undefined;

export function hasUnspacedScript(text: string): boolean {
  return UNSPACED_SCRIPT.test(text);
}

/** Splits text into words and the single characters between them. Joined again, the pieces are the text. */
export function splitWords(text: string): string[] {
  const pieces = text.match(PIECE) ?? [];
  if (!hasUnspacedScript(text)) return pieces;
  return pieces.flatMap((piece) => (piece.length > 1 && hasUnspacedScript(piece) ? splitByDictionary(piece) : piece));
}

export function splitByDictionary(run: string): string[] {
  segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  const words: string[] = [];
  for (const part of run.match(SEGMENTER_INPUT) ?? []) {
    for (const { segment } of segmenter.segment(part)) words.push(segment);
  }
  return words;
}

/**
 * Splits text between words into pieces of about a line. The cuts depend on the letters before them, not on position,
 * so two versions of a text share their phrases except around an edit.
 */
export function splitPhrases(text: string): string[] {
  const phrases: string[] = [];
  let start = 0;
  for (let at = MIN_PHRASE; at < text.length - 1; at++) {
    const code = text.charCodeAt(at);
    if (code !== SPACE && !CUT_AFTER.has(code)) continue;
    const hash = text.charCodeAt(at - 1) + 3 * text.charCodeAt(at - 2) + 5 * text.charCodeAt(at - 3);
    if (code === SPACE && hash % 4 !== 0 && at - start < MAX_PHRASE) continue;
    phrases.push(text.slice(start, at + 1));
    start = at + 1;
    at += MIN_PHRASE;
  }
  return text === "" ? [] : [...phrases, text.slice(start)];
}

export function isWord(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

export function isSpace(piece: string | undefined): boolean {
  return piece?.trim() === "";
}
