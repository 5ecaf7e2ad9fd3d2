/** Decides whether two additions are the same one, as after a lost reply, or only look alike. */

import { type Change, diffSequences } from "../diff/sequence";
import { isWithin, sharedWords, similarity, type WordBag, wordBag } from "../diff/similarity";
import { keysOf, type Token } from "../diff/tokens";
import { isSpace, isWord, splitWords } from "../words";
import { mapVersions, otherSide, type Side, type Versions } from "./context";

const NEAR_COPY_WORDS = 6;
const NEAR_COPY_SIMILARITY = 0.6;

/** True if `longer` is `shorter` with more typed after it. More digits do not count: 100 is not a longer 10. */
function isTypedOn(shorter: string, longer: string): boolean {
  return longer.startsWith(shorter) && !(/\p{N}$/u.test(shorter) && /^[.,]?\p{N}/u.test(longer.slice(shorter.length)));
}

/** `isTypedOn` for whole blocks, where a lone "Tea" is an item of its own beside "Team lunch". */
export function isBlockTypedOn(shorter: string, longer: string): boolean {
  if (shorter === "" || !isTypedOn(shorter, longer)) return false;
  const words = splitWords(shorter);
  return words.length > 1 || splitWords(longer)[0] === words[0];
}

/** True if two texts have too much in common to have been written independently. */
export function isRewording(a: WordBag, b: WordBag): boolean {
  const shared = sharedWords(a, b);
  const isContained = shared === Math.min(a.size, b.size);
  return (isContained || shared >= NEAR_COPY_WORDS) && similarity(a, b) >= NEAR_COPY_SIMILARITY;
}

/** True if both texts have one long run of words, however differently they go on. */
function sharePhrase(a: string, b: string): boolean {
  const phrasesOf = (text: string): string[] => {
    const words = splitWords(text).filter(isWord);
    return words.slice(NEAR_COPY_WORDS - 1).map((_, start) => words.slice(start, start + NEAR_COPY_WORDS).join(" "));
  };
  const known = new Set(phrasesOf(a));
  return phrasesOf(b).some((phrase) => known.has(phrase));
}

/**
 * True if keeping both lists of lines would repeat a passage: one side has all the words of a line of the other's, or
 * the two are much alike or share a long phrase. The author has to choose.
 */
export function isNearCopy(a: string[], b: string[]): boolean {
  const [first, second] = [wordBag(a.join("\n")), wordBag(b.join("\n"))];
  if (sharedWords(first, second) === 0) return false;
  if (isRewording(first, second) || sharePhrase(a.join(" "), b.join(" "))) return true;
  return a.some((line) => isWithin(wordBag(line), second)) || b.some((line) => isWithin(wordBag(line), first));
}

/** True if, within one region, this side made the other's change too, and at most continued it. */
export function includesOther(parts: Versions<Token[]>, side: Side): boolean {
  const { base, ...keys } = mapVersions(parts, keysOf);
  const [own, other] = [keys[side], keys[otherSide(side)]];
  const [ownText, otherText] = [own.join(""), other.join("")];
  if (ownText === otherText) return true;
  if (isSubsequence(other, base)) return false;

  const [baseKeys, otherKeys] = [new Set(base), new Set(other)];
  const wasDeleted = (key: string): boolean => isWord(key) && baseKeys.has(key) && !otherKeys.has(key);
  const wasAdded = (key: string): boolean => !isSpace(key) && !baseKeys.has(key);
  if (own.some(wasDeleted)) return false;
  if (isTypedOn(otherText, ownText)) return !base.join("").startsWith(otherText);
  // Further words may be replaced or follow, but not come in front: "not ready" does not continue "ready".
  const goesOn = ({ from, to }: Change): boolean =>
    from === to ? from === other.length : !other.slice(from, to).some(wasAdded);
  const added = other.filter(wasAdded);
  return added.some(isWord) && isSubsequence(added, own) && diffSequences(other, own).every(goesOn);
}

function isSubsequence(part: string[], whole: string[]): boolean {
  let found = 0;
  for (const key of whole) if (key === part[found]) found++;
  return found === part.length;
}
