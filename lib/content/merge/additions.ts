/** Tells one addition that reached both sides, as after a lost reply, from two additions that merely look alike. */

import { type Change, diffSequences } from "../diff/sequence";
import { sharedWords, similarity, wordBag } from "../diff/similarity";
import { keysOf, type Token } from "../diff/tokens";
import { isSpace, isWord, splitWords } from "../diff/words";
import { mapVersions, otherSide, type Side, type Versions } from "./context";
import { onlyDeletes } from "./regions";

const NEAR_COPY_WORDS = 8;
const NEAR_COPY_SIMILARITY = 0.75;

/** True if `longer` is `shorter` with more typed after it. 100 is another number than 10, not a longer one. */
function isTypedOn(shorter: string, longer: string): boolean {
  return longer.startsWith(shorter) && !(/\p{N}$/u.test(shorter) && /^[.,]?\p{N}/u.test(longer.slice(shorter.length)));
}

/** `isTypedOn` for whole blocks, where a lone "Tea" is an item of its own beside "Team lunch". */
export function isBlockTypedOn(shorter: string, longer: string): boolean {
  if (shorter === "" || !isTypedOn(shorter, longer)) return false;
  const words = splitWords(shorter);
  return words.length > 1 || splitWords(longer)[0] === words[0];
}

/** So alike that keeping both would repeat a passage, yet different: the author has to choose. */
export function isNearCopy(a: string, b: string): boolean {
  const bags = [wordBag(a), wordBag(b)] as const;
  return sharedWords(...bags) >= NEAR_COPY_WORDS && similarity(...bags) >= NEAR_COPY_SIMILARITY;
}

/** True if, within one region, this side made the other's change too and at most went on from there. */
export function includesOther(parts: Versions<Token[]>, side: Side): boolean {
  const { base, ...keys } = mapVersions(parts, keysOf);
  const [own, other] = [keys[side], keys[otherSide(side)]];
  const [ownText, otherText] = [own.join(""), other.join("")];
  if (ownText === otherText) return true;
  if (onlyDeletes(diffSequences(base, other))) return false;

  const [baseKeys, otherKeys] = [new Set(base), new Set(other)];
  const wasDeleted = (key: string): boolean => isWord(key) && baseKeys.has(key) && !otherKeys.has(key);
  const wasAdded = (key: string): boolean => !isSpace(key) && !baseKeys.has(key);
  if (own.some(wasDeleted)) return false;
  if (isTypedOn(otherText, ownText)) return !base.join("").startsWith(otherText);
  // Further words may be replaced or follow, but not come in front: "not ready" does not go on from "ready".
  const goesOn = ({ from, to }: Change): boolean =>
    from === to ? from === other.length : !other.slice(from, to).some(wasAdded);
  return other.some((key) => isWord(key) && wasAdded(key)) && diffSequences(other, own).every(goesOn);
}
