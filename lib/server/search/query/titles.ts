import { foldTyped } from "@/lib/content/slug";
import type { Viewer } from "@/lib/publishing/access";
import type { SearchItem } from "./all-items";
import { best } from "./hits";
import { visibleItems } from "./visible-items";

const MAX_WORDS = 8;
/** More than any time in seconds. */
const STEP = 1e11;

/**
 * The ids of the first pages whose title or path has every word: exact titles, then titles that start with the query,
 * then the latest changed. `retitled` has, by id, the titles that the viewer sees in place of the checked-in ones.
 */
export async function pagesTitled(
  user: Viewer,
  query: string,
  retitled: Map<string, string>,
  count: number,
): Promise<string[]> {
  const { items } = await visibleItems(user);
  const phrase = foldTyped(query);
  const words = phrase.split(/\s+/, MAX_WORDS);
  const scores = new Float64Array(items.length);
  const hits: number[] = [];
  items.forEach((item, index) => {
    if (item.file) return;
    item.foldedTitle ??= foldTyped(item.title);
    const own = retitled.get(item.pageId);
    const title = own === undefined ? item.foldedTitle : foldTyped(own);
    const has = (word: string): boolean =>
      title.includes(word) || item.path.includes(word) || (word[0] === "/" && item.path.startsWith(word.slice(1)));
    if (!words.every(has)) return;
    scores[index] = STEP * (1 + Number(title === phrase) + Number(title.startsWith(phrase))) + item.time;
    hits.push(index);
  });
  return best(hits, scores, count).map((index) => (items[index] as SearchItem).pageId);
}
