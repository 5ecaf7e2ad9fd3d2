import { Paperclip, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterSelect, Filters } from "@/components/ui/filters";
import { Pagination } from "@/components/ui/pagination";
import { Time } from "@/components/ui/time";
import { withQuery } from "@/components/ui/with-query";
import { counted } from "@/components/ui/wording";
import type { Segment } from "@/lib/content/search/extract";
import type { FacetName, Narrowing } from "@/lib/server/search/query/narrow";
import type { SearchResult } from "@/lib/server/search/query/results";
import type { Found } from "@/lib/server/search/search";
import styles from "./search.module.css";

const FILTERS: { name: FacetName; label: string; any: string }[] = [
  { name: "section", label: "Section", any: "Whole site" },
  { name: "tag", label: "Tag", any: "Any tag" },
  { name: "kind", label: "Kind", any: "Any kind" },
  { name: "updated", label: "Updated", any: "Any time" },
];

function marked(segments: Segment[]): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: rendered once, on the server.
  return segments.map(({ text, isMatch }, index) => (isMatch ? <mark key={index}>{text}</mark> : text));
}

function Result({
  result,
  timeZone,
  language,
}: {
  result: SearchResult;
  timeZone: string;
  language: string;
}): ReactNode {
  const { heading, attachedTo, problem } = result;
  return (
    <li>
      <h2 dir="auto">
        {attachedTo && <Paperclip size={16} aria-hidden />}
        <a href={result.href}>{marked(result.title)}</a> {result.isPinned && <Badge tone="info">Recommended</Badge>}{" "}
        {result.isDraft && <Badge tone="warning">Draft</Badge>}
      </h2>
      <p dir="auto">{problem ? `Found by its name. ${problem}` : marked(result.extract)}</p>
      <p className={styles.meta}>
        {attachedTo ? (
          <>
            Attached to{" "}
            <a href={attachedTo.href} dir="auto">
              {attachedTo.title}
            </a>
          </>
        ) : (
          `/${result.path}`
        )}
        {heading && (
          <>
            {" "}
            ›{" "}
            <a href={heading.href} dir="auto">
              {heading.text}
            </a>
          </>
        )}
        {" · "}
        <Time value={result.updatedAt} timeZone={timeZone} language={language} show="date" />
        {!result.hasAll && " · Has some of your words"}
      </p>
    </li>
  );
}

interface Props {
  found: Found;
  query: string;
  exact: boolean;
  narrowing: Narrowing;
  timeZone: string;
  /** The site's, for dates. */
  language: string;
}

export function SearchResults({ found, query, exact, narrowing, timeZone, language }: Props): ReactNode {
  const { results, total, facets, corrected, hasMore } = found;
  const asked = { q: query, exact: exact ? "1" : undefined };
  const isFiltered = Object.values(narrowing).some(Boolean);
  return (
    <div className={styles.found}>
      {corrected && (
        <p className={styles.corrected}>
          Showing results for <strong dir="auto">{corrected}</strong>. Search instead for{" "}
          <a href={withQuery("/search", { q: query, ...narrowing, exact: "1" })} dir="auto">
            {query}
          </a>
          .
        </p>
      )}
      {(total > 1 || isFiltered) && (
        <Filters href={withQuery("/search", asked)} isFiltered={isFiltered}>
          <input type="hidden" name="q" value={query} />
          {exact && <input type="hidden" name="exact" value="1" />}
          {FILTERS.filter(({ name }) => facets[name].length > 0).map((filter) => (
            <FilterSelect
              key={filter.name}
              {...filter}
              value={narrowing[filter.name]}
              options={facets[filter.name].map(({ value, label, count }) => [
                value,
                `${label} (${count.toLocaleString("en")}${hasMore ? "+" : ""})`,
              ])}
            />
          ))}
        </Filters>
      )}
      {total === 0 ? (
        <EmptyState icon={<SearchX />} title="No pages found">
          {isFiltered ? "Clear the filters to search the whole site." : "Try other words, or just the start of one."}
        </EmptyState>
      ) : (
        <>
          <p className={styles.meta}>
            {hasMore && "At least "}
            {counted(total, "result")}
          </p>
          <ol className={styles.results}>
            {results.map((result) => (
              <Result key={result.href} result={result} timeZone={timeZone} language={language} />
            ))}
          </ol>
          <Pagination {...found} hrefOf={(page) => withQuery("/search", { ...asked, ...narrowing, page })} />
        </>
      )}
    </div>
  );
}
