/**
 * Aligns two sequences in close to linear time, whatever they hold. Items that occur once on each side anchor the
 * alignment (patience diff); between anchors it takes the fewest edits, counting a replacement as one, so that editing
 * one of many identical paragraphs is not read as an insertion here and a deletion there.
 */

/** Items `from` up to `to` of the old sequence became items `start` up to `end` of the new one. */
export interface Change {
  from: number;
  to: number;
  start: number;
  end: number;
}

export type Pair = [before: number, after: number];

interface Alignment {
  before: Int32Array;
  after: Int32Array;
  changes: Change[];
  /** Steps left for exact searches. Once spent, the search looks only a short way ahead. */
  budget: number;
}

const MAX_ANCHOR_ROUNDS = 6;
const SEARCH_BUDGET = 2_000_000;
const LONG_SEARCH = 1000;
const SHORT_SEARCH = 24;

/** What turns `before` into `after`, in order, with at least one unchanged item between any two changes. */
export function diffSequences(before: readonly string[], after: readonly string[]): Change[] {
  const whole = trim(before, after, { from: 0, to: before.length, start: 0, end: after.length });
  if (whole.from === whole.to && whole.start === whole.end) return [];
  if (whole.from === whole.to || whole.start === whole.end) return [whole];
  const ids = new Map<string, number>();
  const alignment: Alignment = {
    before: toIds(before, whole.from, whole.to, ids),
    after: toIds(after, whole.start, whole.end, ids),
    changes: [],
    budget: SEARCH_BUDGET,
  };
  align(alignment, whole, 0);
  return slideDown(before, after, alignment.changes);
}

/** The longest selection of pairs, given in order of `after`, whose `before` rises too. */
export function longestRisingRun(pairs: Pair[]): Pair[] {
  const tails: number[] = [];
  const previous = pairs.map(([value], index) => {
    let low = 0;
    let high = tails.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((pairs[tails[middle] as number] as Pair)[0] < value) low = middle + 1;
      else high = middle;
    }
    tails[low] = index;
    return low > 0 ? (tails[low - 1] as number) : -1;
  });
  const run: Pair[] = [];
  for (let index = tails.at(-1) ?? -1; index >= 0; index = previous[index] as number) run.push(pairs[index] as Pair);
  return run.reverse();
}

/** The stretches of `range` before, between and after the pairs: always one more than there are pairs. */
export function gapsAround(pairs: Pair[], range: Change): Change[] {
  return [...pairs, [range.to, range.end] as Pair].map(([to, end], index) => {
    const last = pairs[index - 1];
    return { from: last ? last[0] + 1 : range.from, to, start: last ? last[1] + 1 : range.start, end };
  });
}

/** The items of an old sequence of this length that no change touches, each with its index in the new one. */
export function keptPairs(changes: Change[], length: number): Pair[] {
  const pairs: Pair[] = [];
  let [before, after] = [0, 0];
  for (const { from, to, end } of changes) {
    while (before < from) pairs.push([before++, after++]);
    [before, after] = [to, end];
  }
  while (before < length) pairs.push([before++, after++]);
  return pairs;
}

/**
 * Among repeated items an insertion or deletion fits in several places. Always taking the last lets one change be
 * recognised in two comparisons, whatever else differs between them.
 */
function slideDown(before: readonly string[], after: readonly string[], changes: Change[]): Change[] {
  const slid: Change[] = [];
  for (const [index, change] of changes.entries()) {
    record(slid, change);
    const last = slid.at(-1) as Change;
    if (last.from < last.to && last.start < last.end) continue;
    const limit = changes[index + 1]?.from ?? before.length;
    while (last.to < limit && before[last.from] === after[last.start]) {
      last.from++;
      last.to++;
      last.start++;
      last.end++;
    }
  }
  return slid;
}

function toIds(items: readonly string[], from: number, to: number, ids: Map<string, number>): Int32Array {
  const numbers = new Int32Array(to);
  for (let index = from; index < to; index++) {
    const item = items[index] as string;
    let id = ids.get(item);
    if (id === undefined) {
      id = ids.size;
      ids.set(item, id);
    }
    numbers[index] = id;
  }
  return numbers;
}

function trim<Item>(before: ArrayLike<Item>, after: ArrayLike<Item>, { from, to, start, end }: Change): Change {
  while (from < to && start < end && before[from] === after[start]) {
    from++;
    start++;
  }
  while (from < to && start < end && before[to - 1] === after[end - 1]) {
    to--;
    end--;
  }
  return { from, to, start, end };
}

function record(changes: Change[], change: Change): void {
  if (change.from === change.to && change.start === change.end) return;
  const last = changes.at(-1);
  if (last?.to === change.from && last.end === change.start) Object.assign(last, { to: change.to, end: change.end });
  else changes.push(change);
}

function align(alignment: Alignment, untrimmed: Change, round: number): void {
  let range = trim(alignment.before, alignment.after, untrimmed);
  const needsSearch = (): boolean => range.from < range.to && range.start < range.end;
  const shared = needsSearch() ? sharedItems(alignment, range) : [];
  const anchors = round < MAX_ANCHOR_ROUNDS ? longestRisingRun(shared.filter(([a, b]) => a >= 0 && b >= 0)) : [];
  if (anchors.length > 0) {
    for (const gap of gapsAround(anchors, range)) align(alignment, gap, round + 1);
    return;
  }
  while (shared.length > 0 && needsSearch()) range = searchEdits(alignment, range);
  record(alignment.changes, range);
}

/** For each item found on both sides, its `soleIndexes`. */
function sharedItems({ before, after }: Alignment, { from, to, start, end }: Change): Pair[] {
  const inBefore = soleIndexes(before, from, to);
  const pairs: Pair[] = [];
  for (const [id, index] of soleIndexes(after, start, end)) {
    const partner = inBefore.get(id);
    if (partner !== undefined) pairs.push([partner, index]);
  }
  return pairs;
}

/** Each id's index, or -1 if it occurs more than once. */
function soleIndexes(ids: Int32Array, from: number, to: number): Map<number, number> {
  const indexes = new Map<number, number>();
  for (let index = from; index < to; index++) {
    const id = ids[index] as number;
    const seen = indexes.get(id);
    if (seen !== -1) indexes.set(id, seen === undefined ? index : -1);
  }
  return indexes;
}

/**
 * Ukkonen's edit-distance search. `fronts[edits][diagonal + edits]` is how many old items that many edits can get
 * through, ending `diagonal` items further on in the new sequence. Records the path that got furthest within the
 * limit, and returns what is left.
 */
function searchEdits(alignment: Alignment, range: Change): Change {
  const { before, after } = alignment;
  const { from, start } = range;
  const width = range.to - from;
  const height = range.end - start;
  const limit = alignment.budget > 0 ? LONG_SEARCH : SHORT_SEARCH;
  const fronts: Int32Array[] = [];
  const reach = (edits: number, diagonal: number): number =>
    diagonal < -edits || diagonal > edits ? -2 : ((fronts[edits] as Int32Array)[diagonal + edits] as number);
  /** Where the best next edit onto this diagonal lands; negative if none can. */
  const land = (edits: number, diagonal: number): number => {
    const best = Math.max(reach(edits, diagonal) + 1, reach(edits, diagonal + 1) + 1, reach(edits, diagonal - 1));
    const x = Math.min(best, width, height - diagonal);
    return x < 0 || x + diagonal < 0 ? -2 : x;
  };

  let best = { progress: -1, edits: 0, diagonal: 0, x: 0 };
  for (let edits = 0; edits <= limit && best.progress < width + height; edits++) {
    const front = new Int32Array(2 * edits + 1);
    for (let diagonal = -edits; diagonal <= edits; diagonal++) {
      let x = edits === 0 ? 0 : land(edits - 1, diagonal);
      if (x >= 0) {
        while (x < width && x + diagonal < height && before[from + x] === after[start + x + diagonal]) x++;
        if (2 * x + diagonal > best.progress) best = { progress: 2 * x + diagonal, edits, diagonal, x };
      }
      front[diagonal + edits] = x;
    }
    fronts.push(front);
    alignment.budget -= front.length;
  }

  const path: Change[] = [];
  for (let { edits, diagonal } = best; edits > 0; edits--) {
    const x = land(edits - 1, diagonal);
    const to = from + x;
    const end = start + x + diagonal;
    if (reach(edits - 1, diagonal) >= x) continue;
    if (reach(edits - 1, diagonal) + 1 === x) {
      path.push({ from: to - 1, to, start: end - 1, end });
    } else if (reach(edits - 1, diagonal + 1) + 1 === x) {
      path.push({ from: to - 1, to, start: end, end });
      diagonal++;
    } else {
      path.push({ from: to, to, start: end - 1, end });
      diagonal--;
    }
  }
  for (const change of path.reverse()) record(alignment.changes, change);
  return { ...range, from: from + best.x, start: start + best.x + best.diagonal };
}
