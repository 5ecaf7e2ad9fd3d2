import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { Badge } from "@/components/ui/badge";
import { SmallButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterSelect, Filters } from "@/components/ui/filters";
import { PlainField } from "@/components/ui/plain-field";
import { Badges, type Column, Lines, PAGE_COLUMN, PagedRecords } from "@/components/ui/records";
import { Time } from "@/components/ui/time";
import type { Tone } from "@/components/ui/tone";
import { withQuery } from "@/components/ui/with-query";
import { historyHref } from "@/lib/publishing/addresses";
import { versionLabel } from "@/lib/publishing/version-numbers";
import {
  type AdminPage,
  adminPages,
  type ListedState,
  type PageFilter,
  type PageOrder,
  pageFilterSchema,
} from "@/lib/server/admin/page-list";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "./screen";

const { href } = SECTIONS.pages;
export const generateMetadata = metadataOf(SECTIONS.pages);

const STATES: Record<ListedState, { label: string; tone: Tone }> = {
  published: { label: "Published", tone: "success" },
  draft: { label: "Draft", tone: "neutral" },
  changed: { label: "Changed since published", tone: "neutral" },
  "checked-out": { label: "Checked out", tone: "warning" },
  pending: { label: "Pending approval", tone: "info" },
  scheduled: { label: "Scheduled", tone: "accent" },
  rejected: { label: "Rejected", tone: "danger" },
  "never-published": { label: "Never published", tone: "neutral" },
};

const KINDS = { publishing: "Publishing", wiki: "Wiki" };

const ORDERS: Record<PageOrder, string> = {
  newest: "Newest first",
  oldest: "Oldest first",
  title: "Title, A to Z",
  "title-reversed": "Title, Z to A",
  address: "Address",
  person: "Modified by",
  version: "Highest version",
};

function stateCell({ states, holder }: AdminPage): ReactNode {
  const shown = states.filter((state) => state !== "draft" || !states.includes("never-published"));
  return (
    <>
      <Badges>
        {shown.map((state) => (
          <Badge key={state} tone={STATES[state].tone}>
            {STATES[state].label}
          </Badge>
        ))}
      </Badges>
      {holder && <Lines below={`Held by ${holder}`} />}
    </>
  );
}

function columns(filter: PageFilter, timeZone: string): Column<AdminPage>[] {
  const sortBy = (first: PageOrder, second: PageOrder, firstAscends: boolean): Column<AdminPage>["sort"] => ({
    href: withQuery(href, { ...filter, page: undefined, sort: filter.sort === first ? second : first }),
    ...([first, second].includes(filter.sort) && {
      current: (filter.sort === first) === firstAscends ? "ascending" : "descending",
    }),
  });
  return [
    { ...PAGE_COLUMN, sort: sortBy("title", "title-reversed", true) },
    { heading: "Kind", cell: ({ kind }) => KINDS[kind] },
    { heading: "State", cell: stateCell },
    { heading: "Version", sort: sortBy("version", "version", false), cell: versionLabel },
    {
      heading: "Modified",
      sort: sortBy("newest", "oldest", false),
      cell: ({ modifiedBy, modifiedAt }) => (
        <Lines below={modifiedBy}>
          <Time value={modifiedAt} timeZone={timeZone} />
        </Lines>
      ),
    },
  ];
}

export default async function PagesScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.pages, props);
  const filter = pageFilterSchema.parse(query);
  const states = Object.entries(STATES).map(([state, { label }]): [string, string] => [state, label]);
  return (
    <AdminFrame {...frame} description="Every page of the site, as it was last checked in.">
      <Filters href={href} isFiltered={Boolean(filter.q || filter.state || filter.kind)}>
        <PlainField label="Title or address" name="q" type="search" defaultValue={filter.q} />
        <FilterSelect label="State" name="state" value={filter.state} any="Any state" options={states} />
        <FilterSelect label="Kind" name="kind" value={filter.kind} any="Any kind" options={Object.entries(KINDS)} />
        <FilterSelect label="Sort by" name="sort" value={filter.sort} options={Object.entries(ORDERS)} />
      </Filters>
      <PagedRecords
        label="Pages"
        noun="page"
        list={await adminPages(frame.user, filter)}
        columns={columns(filter, frame.settings.timeZone)}
        actions={(page) => (
          <SmallButtonLink href={historyHref(page)} aria-label={`History: ${page.title}`}>
            History
          </SmallButtonLink>
        )}
        hrefOf={(page) => withQuery(href, { ...filter, page })}
        empty={
          <EmptyState title="No page matches" icon={<SearchX />}>
            Try fewer words, or clear the filters.
          </EmptyState>
        }
      />
    </AdminFrame>
  );
}
