/** Each item's score, by its index in `VisibleItems`. An item that is no result has 0. */
export type Scores = Float64Array;

/** Added to the score of an item that has all the words. No sum of words reaches it. */
export const HAS_ALL = 1e6;
export const PINNED = 2 * HAS_ALL;

export function hitsOf(scores: Scores): number[] {
  const hits: number[] = [];
  for (let index = 0; index < scores.length; index++) if (scores[index]) hits.push(index);
  return hits;
}

/** The first `count` hits in the order of results, without sorting the rest. Equal ones stay in the order of `VisibleItems`. */
export function best(hits: number[], scores: Scores, count: number): number[] {
  const sorted = (some: number[]): number[] =>
    some.sort((a, b) => (scores[b] as number) - (scores[a] as number) || a - b).slice(0, count);
  let kept: number[] = [];
  let least = 0;
  for (const index of hits) {
    if ((scores[index] as number) <= least || kept.push(index) < 2 * count + 100) continue;
    kept = sorted(kept);
    least = scores[kept.at(-1) ?? index] as number;
  }
  return sorted(kept);
}
