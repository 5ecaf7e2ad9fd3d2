import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterSelect, Filters } from "@/components/ui/filters";
import { formatInstant } from "@/components/ui/format-time";
import { Notice } from "@/components/ui/notice";
import { PageHeading } from "@/components/ui/page-heading";
import { Pagination } from "@/components/ui/pagination";
import { type Column, Lines, Records } from "@/components/ui/records";
import { Time } from "@/components/ui/time";
import { withQuery } from "@/components/ui/with-query";
import { pageHref, versionHref } from "@/lib/publishing/addresses";
import type { ReportRow, RequestReport } from "@/lib/server/acknowledgements/report";
import { paging, ROWS_PER_PAGE } from "@/lib/server/lists";

const TONES = { Acknowledged: "success", "Not acknowledged": "warning", "Cannot read the page": "danger" } as const;

function columns(page: RequestReport["page"], timeZone: string): Column<ReportRow>[] {
  return [
    { heading: "Person", cell: ({ name, email }) => <Lines below={email}>{name}</Lines> },
    { heading: "Status", cell: ({ status }) => <Badge tone={TONES[status]}>{status}</Badge> },
    {
      heading: "Version",
      cell: ({ major }) => major && <a href={versionHref(page, { major, minor: 0 })}>{major}.0</a>,
    },
    { heading: "When", cell: ({ at }) => at && <Time value={at} timeZone={timeZone} /> },
  ];
}

interface Props {
  report: RequestReport;
  show: "acknowledged" | "waiting" | undefined;
  /** Which page of the list. */
  part: number;
  timeZone: string;
}

export function AcknowledgementReport({ report, show, part, timeZone }: Props): ReactNode {
  const { page, requests, request, asked, rows } = report;
  const query = { page: page.id, request: request?.id };
  const shown = rows.filter(({ at }) => !show || (show === "acknowledged") === (at !== null));
  const { pageNumber, pageCount } = paging(shown.length, ROWS_PER_PAGE, part);
  const day = (instant: Date): string => formatInstant(instant, timeZone, "date");
  return (
    <>
      <PageHeading
        title="Acknowledgements"
        description={
          <a href={pageHref(page)} dir="auto">
            {page.title}
          </a>
        }
        actions={request && <ButtonLink href={withQuery("/api/acknowledgements", query)}>Export CSV</ButtonLink>}
      />
      {request ? (
        <>
          <Notice spaced title={`${rows.filter(({ at }) => at).length} of ${rows.length} acknowledged`}>
            {request.byName} asked {asked.join(", ") || "a group that has since been deleted"} on{" "}
            {day(request.createdAt)}, at version {request.major}.0.
            {request.endedAt && ` This request ended on ${day(request.endedAt)}.`}
          </Notice>
          <Filters href="/my-work/acknowledgements" isFiltered={false}>
            <input type="hidden" name="page" value={page.id} />
            <FilterSelect
              label="Request"
              name="request"
              value={String(request.id)}
              options={requests.map(({ id, major, createdAt }) => [
                String(id),
                `${major}.0, ${formatInstant(createdAt, timeZone)}`,
              ])}
            />
            <FilterSelect
              label="Show"
              name="show"
              value={show}
              any="Everyone"
              options={[
                ["acknowledged", "Acknowledged"],
                ["waiting", "Not acknowledged"],
              ]}
            />
          </Filters>
          {shown.length === 0 ? (
            <EmptyState title="Nobody is in this list" />
          ) : (
            <Records
              label="Acknowledgements"
              rows={shown.slice((pageNumber - 1) * ROWS_PER_PAGE, pageNumber * ROWS_PER_PAGE)}
              columns={columns(page, timeZone)}
            />
          )}
          <Pagination
            pageNumber={pageNumber}
            pageCount={pageCount}
            hrefOf={(wanted) => withQuery("/my-work/acknowledgements", { ...query, show, part: wanted })}
          />
        </>
      ) : (
        <EmptyState title="Nobody has been asked to acknowledge this page" />
      )}
    </>
  );
}
