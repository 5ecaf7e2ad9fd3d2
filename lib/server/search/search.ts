import { asProse, parseQuery } from "@/lib/content/search/query";
import { MAX_QUERY_LENGTH, QUERY_TOO_LONG } from "@/lib/content/search/terms";
import { phraseKey } from "@/lib/content/search/words";
import type { Viewer } from "@/lib/publishing/access";
import { pageFilter } from "../access/filters";
import { db } from "../db";
import { type Paging, paging } from "../lists";
import { Refusal } from "../refusal";
import type { SiteSettings } from "../site/settings";
import { catchUp } from "./index/index-pages";
import { dictionaries } from "./index/languages";
import type { SearchItem } from "./query/all-items";
import { SHORT_QUERY } from "./query/concepts";
import { best, HAS_ALL, hitsOf, PINNED } from "./query/hits";
import { Matching } from "./query/matching";
import { type Facets, filtersOf, type Narrowing, narrow } from "./query/narrow";
import { applyPhrases } from "./query/phrases";
import { rank } from "./query/rank";
import { describe, type SearchResult, titlesOf } from "./query/results";
import { visibleItems } from "./query/visible-items";

const RESULTS_PER_PAGE = 10;
/** In words outside quotation marks. */
const LONG_SENTENCE = 10;

export interface SearchOptions extends Narrowing {
  page?: number;
  /** In place of a page of results. */
  range?: { from: number; count: number };
  /** Leaves the spelling and the signs as they were typed. */
  exact?: boolean;
}

export interface Found extends Paging {
  results: SearchResult[];
  facets: Facets;
  /** There are more results than `total`, and than the filters count. Very many pages have the words of a phrase. */
  hasMore: boolean;
  /** The query that the results are for, if its spelling was corrected or its signs were taken as punctuation. */
  corrected?: string;
}

async function pinnedPaths(user: Viewer | null, queries: string[]): Promise<string[]> {
  const rows = await db().$queryRaw<{ path: string }[]>`
    SELECT DISTINCT p.path FROM "SearchPin" pin JOIN "Page" p ON p.id = pin."pageId"
    WHERE pin.key = ANY(${queries.map(phraseKey)}::text[]) AND ${pageFilter(user, "read")} ORDER BY p.path`;
  return rows.map(({ path }) => path);
}

/**
 * In a sentence, quotation marks and minus signs are often just punctuation, as in "run it with -v". A long one is always
 * read so, and a shorter one if it finds nothing. The results say that the query was changed.
 */
export async function search(
  user: Viewer | null,
  settings: SiteSettings,
  query: string,
  options: SearchOptions = {},
): Promise<Found> {
  if (query.length > MAX_QUERY_LENGTH) throw new Refusal("too-large", QUERY_TOO_LONG);
  const length = parseQuery(query).words.filter(({ isQuoted }) => !isQuoted).length;
  const prose = !options.exact && length > SHORT_QUERY && asProse(query);
  if (!prose || length <= LONG_SENTENCE) {
    const found = await searchAsTyped(user, settings, query, options);
    // A filter with any count means that the query found something before filtering.
    if (!prose || found.total > 0 || Object.values(found.facets).some((choices) => choices.some(({ count }) => count)))
      return found;
  }
  const found = await searchAsTyped(user, settings, prose, options);
  return { ...found, corrected: found.corrected ?? prose };
}

/** Readers search live versions, and authors the latest checked-in ones. */
async function searchAsTyped(
  user: Viewer | null,
  settings: SiteSettings,
  query: string,
  options: SearchOptions,
): Promise<Found> {
  const [dictionaryOf] = await Promise.all([dictionaries(), catchUp(settings.language)]);
  const matching = visibleItems(user).then((visible) => new Matching(visible));
  const searcher = { user, language: dictionaryOf(settings.language), matching };
  const [ranking, matched] = await Promise.all([rank(searcher, query, options.exact ? [] : undefined), matching]);
  const { items } = matched.visible;
  const { scores, checks } = ranking;

  const now = new Date();
  const filters = Object.values(filtersOf(options, now));
  const { range, page = 1 } = options;
  const wanted = (range ? range.from + range.count : page * RESULTS_PER_PAGE) + 1;
  const hasMore = await applyPhrases(matched, scores, checks, wanted, (item) =>
    filters.every((passes) => passes(item)),
  );
  for (const path of await pinnedPaths(user, [query, ranking.corrected ?? query])) {
    const index = items.findIndex((item) => item.path === path && !item.file);
    if (index >= 0) scores[index] = PINNED;
  }
  const { hits, facets } = narrow(items, hitsOf(scores), options, now);
  const position = paging(hits.length, RESULTS_PER_PAGE, page);
  const { from, count } = range ?? {
    from: (position.pageNumber - 1) * RESULTS_PER_PAGE,
    count: RESULTS_PER_PAGE,
  };
  const shown = best(hits, scores, from + count)
    .slice(from)
    .map((index) => ({
      item: items[index] as SearchItem,
      hasAll: (scores[index] as number) >= HAS_ALL,
      isPinned: scores[index] === PINNED,
    }));

  const [results, titles] = await Promise.all([
    describe(user, settings, shown, ranking),
    titlesOf(
      user,
      facets.section.map(({ value }) => value),
    ),
  ]);
  const section = facets.section.map((choice) => ({
    ...choice,
    label: titles.get(choice.value) ?? `/${choice.value}`,
  }));
  return { ...position, hasMore, results, facets: { ...facets, section }, corrected: ranking.corrected };
}
