import { LRUCache } from "lru-cache";
import type { Viewer } from "@/lib/publishing/access";
import { shownTo } from "../../access/access-keys";
import { type AllItems, allItems, type SearchItem } from "./all-items";

/** BM25's `b`: how far a long text's counts are scaled down. */
const LENGTH_EFFECT = 0.75;
/** An item takes about 25 bytes in each `VisibleItems` that has it. */
const MAX_CACHED_ITEMS = 1_000_000;

/** All that one viewer may find. Counts, word statistics and suggestions come from this alone, so none can leak. */
export interface VisibleItems {
  /** By path. The rest of a search knows an item by its index here. */
  items: SearchItem[];
  /** A number in the postings stands for the items in `indexes` from `starts[number]` up to `starts[number + 1]`. */
  starts: Int32Array;
  indexes: Int32Array;
  /** What a use of a word counts for in each item, given its length. */
  scale: Float32Array;
  /** The pages that have no number yet. */
  waiting: number[];
}

/** A file's text belongs to each of its uses, so a number may stand for several items. */
function byNumber(items: SearchItem[]): Pick<VisibleItems, "starts" | "indexes"> {
  const eachNumber = (visit: (number: number, index: number) => void): void =>
    items.forEach(({ number, file }, index) => {
      if (number !== undefined) visit(number, index);
      if (file?.number !== undefined) visit(file.number, index);
    });
  const highest = items.reduce((most, { number, file }) => Math.max(most, number ?? 0, file?.number ?? 0), 0);
  const starts = new Int32Array(highest + 2);
  eachNumber((number) => (starts[number] as number)++);
  for (let at = 1; at < starts.length; at++) (starts[at] as number) += starts[at - 1] as number;
  const indexes = new Int32Array(starts.at(-1) as number);
  eachNumber((number, index) => {
    indexes[--(starts[number] as number)] = index;
  });
  return { starts, indexes };
}

function withStatistics(items: SearchItem[]): VisibleItems {
  // Files are compared with files, or a few manuals would make every page seem short.
  const [pages, files] = [
    { words: 0, texts: 0 },
    { words: 0, texts: 0 },
  ];
  for (const { file, length } of items) {
    const sum = file ? files : pages;
    sum.words += length;
    sum.texts += Math.sign(length);
  }
  const scale = new Float32Array(items.length);
  const waiting: number[] = [];
  items.forEach(({ file, length, number }, index) => {
    const { words, texts } = file ? files : pages;
    scale[index] = 1 / (1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / (words / texts || 1));
    if (number === undefined) waiting.push(index);
  });
  return { items, scale, waiting, ...byNumber(items) };
}

const caches = new WeakMap<AllItems, LRUCache<string, VisibleItems>>();

/** The policy is asked each time. Viewers to whom it gives the same answer share the result until the site changes. */
export async function visibleItems(user: Viewer | null): Promise<VisibleItems> {
  const all = await allItems();
  const shown = await shownTo(user, all.accessKeys);
  const cache =
    caches.get(all) ??
    new LRUCache({ maxSize: MAX_CACHED_ITEMS, sizeCalculation: ({ starts }: VisibleItems) => starts.length + 1_000 });
  caches.set(all, cache);
  const key = shown.join();
  const known = cache.get(key);
  if (known) return known;

  const versions = new Map(shown);
  const visible = withStatistics(
    all.items.filter(({ accessKey, isLive, isLatest }) => {
      const version = versions.get(accessKey);
      return version === "live" ? isLive : version === "latest" && isLatest;
    }),
  );
  cache.set(key, visible);
  return visible;
}
