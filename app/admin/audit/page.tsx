import { Download, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { SECTIONS } from "@/components/features/admin-sections";
import { ButtonLink } from "@/components/ui/button-link";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterSelect, Filters } from "@/components/ui/filters";
import { PlainField } from "@/components/ui/plain-field";
import { type Column, Lines, Records } from "@/components/ui/records";
import styles from "@/components/ui/records.module.css";
import { Time } from "@/components/ui/time";
import { withQuery } from "@/components/ui/with-query";
import { historyHref } from "@/lib/publishing/addresses";
import { SYSTEM_USER_ID } from "@/lib/server/access/system-user";
import { listPeople } from "@/lib/server/accounts/user-list";
import { actionLabel, actionLabels } from "@/lib/server/audit/audit-actions";
import { auditFilterSchema, BY_SCHEDULE, type LoggedEvent, listAuditEvents } from "@/lib/server/audit/audit-log";
import { AdminFrame, metadataOf, openScreen, type ScreenProps } from "../screen";

const { href } = SECTIONS.audit;
export const generateMetadata = metadataOf(SECTIONS.audit);

function pageCell({ pagePath, currentPath, versionLabel }: LoggedEvent): ReactNode {
  if (!pagePath) return null;
  return (
    <Lines below={versionLabel && `Version ${versionLabel}`}>
      {currentPath ? <a href={historyHref({ path: currentPath })}>/{pagePath}</a> : `/${pagePath}`}
    </Lines>
  );
}

function columns(timeZone: string): Column<LoggedEvent>[] {
  return [
    { heading: "Action", cell: ({ action }) => actionLabel(action) },
    { heading: "Person", cell: ({ actorName }) => <Lines>{actorName}</Lines> },
    { heading: "When", cell: ({ at }) => <Time value={at} timeZone={timeZone} /> },
    { heading: "Page", cell: pageCell },
    { heading: "Detail", cell: ({ detail }) => detail && <Lines>{detail}</Lines> },
  ];
}

export default async function AuditScreen(props: ScreenProps): Promise<ReactNode> {
  const { frame, query } = await openScreen(SECTIONS.audit, props);
  const { user, settings } = frame;
  const filter = auditFilterSchema.parse(query);
  const chosen = { ...filter, before: undefined, after: undefined };
  const [{ events, hasNewer, hasOlder }, people] = await Promise.all([listAuditEvents(user, filter), listPeople(user)]);
  const actors = [
    ...people,
    { id: BY_SCHEDULE, name: "Schedules" },
    { id: SYSTEM_USER_ID, name: "Command line and upkeep" },
  ];
  const isBackwards = filter.from && filter.to && filter.from > filter.to;
  const download = (
    <ButtonLink href={withQuery("/api/admin/audit", chosen)}>
      <Download size={16} aria-hidden />
      Export CSV
    </ButtonLink>
  );

  return (
    <AdminFrame
      {...frame}
      description={`Who did what, newest first. Times are in ${settings.timeZone}.`}
      actions={download}
    >
      <Filters href={href} isFiltered={Object.values(filter).some(Boolean)}>
        <FilterSelect
          label="Person"
          name="person"
          value={filter.person}
          any="Anyone"
          options={actors.map(({ id, name }) => [id, name])}
        />
        <FilterSelect
          label="Action"
          name="action"
          value={filter.action}
          any="Any action"
          options={[...actionLabels()]}
        />
        <PlainField label="Page address" name="address" placeholder="/news" defaultValue={filter.address} />
        <PlainField label="From" name="from" type="date" defaultValue={filter.from} />
        <PlainField label="To" name="to" type="date" defaultValue={filter.to} />
      </Filters>
      {events.length === 0 ? (
        <EmptyState title="No event matches" icon={<SearchX />}>
          {isBackwards ? "The From date is after the To date." : "Widen the dates, or clear the filters."}
        </EmptyState>
      ) : (
        <Records label="Events" rows={events} columns={columns(settings.timeZone)} />
      )}
      {events.length > 0 && (hasNewer || hasOlder) && (
        <nav aria-label="Pages of this list" className={styles.steps}>
          {hasNewer && (
            <ButtonLink href={withQuery(href, { ...chosen, after: events[0]?.id })} rel="prev">
              Newer
            </ButtonLink>
          )}
          {hasOlder && (
            <ButtonLink href={withQuery(href, { ...chosen, before: events.at(-1)?.id })} rel="next">
              Older
            </ButtonLink>
          )}
        </nav>
      )}
    </AdminFrame>
  );
}
