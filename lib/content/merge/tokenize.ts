import { type Token, toTokens, wordTokens } from "../diff/tokens";
import type { RichNode } from "../fields";
import { splitPhrases } from "../words";
import { allOf, mapVersions, type Versions } from "./context";
import { sameFormat } from "./formatting";

interface Phrase {
  first: Token;
  /** How often it occurs in the base, in mine and in theirs. */
  counts: Versions<number>;
  isReformatted: boolean;
  words?: Token[];
}

/**
 * Words, except that a phrase which stands exactly once in each version stays one token, and a repeated one is split
 * only once. This makes the cost of a merge follow the size of the edits, not of the paragraph.
 */
export function tokenize(blocks: Versions<RichNode[]>): Versions<Token[]> {
  const phrases = new Map<string, Phrase>();
  const coarse = mapVersions(blocks, (list, name) => {
    const tokens = toTokens(list, splitPhrases);
    for (const token of tokens) {
      if (token.node) continue;
      const phrase = phrases.get(token.key) ?? newPhrase(token);
      phrases.set(token.key, phrase);
      phrase.counts[name]++;
      phrase.isReformatted ||= !sameFormat(phrase.first, token);
    }
    return tokens;
  });
  return mapVersions(coarse, (list) => {
    const tokens: Token[] = [];
    for (const token of list) {
      for (const piece of refine(token, phrases.get(token.key))) tokens.push(piece);
    }
    return tokens;
  });
}

function newPhrase(first: Token): Phrase {
  return { first, counts: { base: 0, mine: 0, theirs: 0 }, isReformatted: false };
}

function refine(token: Token, phrase: Phrase | undefined): Token[] {
  if (!phrase) return [token];
  if (phrase.isReformatted) return wordTokens(token);
  phrase.words ??= allOf(phrase.counts).every((count) => count === 1) ? [token] : wordTokens(token);
  return phrase.words;
}
