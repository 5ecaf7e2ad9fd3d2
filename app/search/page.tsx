import { after } from "next/server";
import type { ReactNode } from "react";
import * as z from "zod/mini";
import { requireReader } from "@/app/request";
import { ScreenFrame, titled } from "@/app/screen-frame";
import { SearchResults } from "@/components/features/search/search-results";
import { SearchForm } from "@/components/site/search-form";
import { Notice } from "@/components/ui/notice";
import { PageHeading } from "@/components/ui/page-heading";
import { withQuery } from "@/components/ui/with-query";
import { MAX_QUERY_LENGTH, QUERY_TOO_LONG } from "@/lib/content/search/terms";
import { pageNumberFilter } from "@/lib/server/lists";
import { countSearch } from "@/lib/server/search/counts";
import { narrowingSchema } from "@/lib/server/search/query/narrow";
import { search } from "@/lib/server/search/search";

const parameters = z.object({
  q: z.catch(z.string(), ""),
  page: pageNumberFilter,
  exact: z.catch(z.stringbool(), false),
});

export const generateMetadata = titled("Search", { robots: { index: false } });

export default async function SearchPage({ searchParams }: { searchParams: Promise<unknown> }): Promise<ReactNode> {
  const { q, page, exact } = parameters.parse(await searchParams);
  const narrowing = narrowingSchema.parse(await searchParams);
  const query = q.toWellFormed().trim();
  const isTooLong = query.length > MAX_QUERY_LENGTH;
  const { user, settings } = await requireReader(withQuery("/search", { q: isTooLong ? "" : query, ...narrowing }));

  const found = query && !isTooLong ? await search(user, settings, query, { ...narrowing, page, exact }) : undefined;
  // Paging and filtering are not counted as new searches.
  if (found && page === 1 && !exact && !Object.values(narrowing).some(Boolean))
    after(() => countSearch(query, found.total === 0));

  return (
    <ScreenFrame user={user} settings={settings} screen="Search" hasSearch>
      <PageHeading title="Search" />
      <SearchForm size="large" query={query} />
      {isTooLong && (
        <Notice tone="warning" role="alert">
          {QUERY_TOO_LONG}
        </Notice>
      )}
      {found && (
        <SearchResults
          found={found}
          query={query}
          exact={exact}
          narrowing={narrowing}
          timeZone={settings.timeZone}
          language={settings.language}
        />
      )}
    </ScreenFrame>
  );
}
