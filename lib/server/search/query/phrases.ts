import type { Word } from "@/lib/content/search/words";
import type { SearchItem } from "./all-items";
import { best, hitsOf, type Scores } from "./hits";
import type { Matching } from "./matching";

/** Up to this many texts are read to give an exact count. */
const EXACT_UP_TO = 500;
/** Past that, reading stops once there are this many results. */
const ENOUGH = 100;
const MAX_BATCH = 4_000;

/** A phrase that results must have, or must not. */
export interface PhraseCheck {
  words: Word[];
  isExcluded: boolean;
  /** The items that have its words in some order. */
  candidates: Set<number>;
}

/**
 * Takes the hits that fail a check out of `scores`. Texts are read best first, and with many of them only until `wanted`
 * hits have passed, of those that `isWanted` lets through. Resolves with whether any were dropped unread.
 */
export async function applyPhrases(
  matching: Matching,
  scores: Scores,
  checks: PhraseCheck[],
  wanted: number,
  isWanted: (item: SearchItem) => boolean,
): Promise<boolean> {
  if (checks.length === 0) return false;
  const apply = async (hits: number[]): Promise<void> => {
    for (const { words, isExcluded, candidates } of checks) {
      const unsure = hits.filter((index) => scores[index] && candidates.has(index));
      const having = new Set(await matching.withPhrase(words, unsure));
      for (const index of unsure) if (having.has(index) === isExcluded) scores[index] = 0;
    }
  };
  const all = hitsOf(scores);
  const unsure = all.filter((index) => checks.some(({ candidates }) => candidates.has(index)));
  if (unsure.length <= EXACT_UP_TO) {
    await apply(unsure);
    return false;
  }

  const { items } = matching.visible;
  const passed = new Set<number>();
  // A file that several pages attach is one result.
  const results = new Set<string | number>();
  let left = all.filter((index) => isWanted(items[index] as SearchItem));
  for (let size = 2 * ENOUGH; left.length > 0 && results.size < Math.max(ENOUGH, wanted); size *= 2) {
    const batch = new Set(best(left, scores, Math.min(size, MAX_BATCH)));
    left = left.filter((index) => !batch.has(index));
    await apply([...batch]);
    for (const index of batch) {
      if (!scores[index]) continue;
      passed.add(index);
      results.add(items[index]?.file?.mediaId ?? index);
    }
  }
  for (const index of all) if (!passed.has(index)) scores[index] = 0;
  return left.length > 0;
}
