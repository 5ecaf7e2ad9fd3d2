import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { CheckOutList } from "@/components/features/admin/check-out-list";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { type Column, Lines, PAGE_COLUMN, PagedRecords } from "@/components/ui/records";
import { Time } from "@/components/ui/time";
import { withQuery } from "@/components/ui/with-query";
import { age } from "@/components/ui/wording";
import type { BrokenLink, PageWithBrokenLinks } from "@/lib/server/health/broken-links";
import { type ContentHealth, type HealthRow, LONG_CHECK_OUT_DAYS } from "@/lib/server/health/content-health";
import styles from "./health.module.css";

type List = keyof ContentHealth;

const LISTS: Record<List, { label: string; note: string; none: string }> = {
  overdue: {
    label: "Overdue",
    note: "Published pages that are past their review date. Their owners are reminded every week.",
    none: "No review is overdue",
  },
  ownerless: {
    label: "Without an owner",
    note: "To name an owner, open a page and choose Owner and Review. The pages below it get the same one.",
    none: "Every published page has an owner",
  },
  checkedOut: {
    label: "Long checked out",
    note: `Pages that have been checked out for more than ${LONG_CHECK_OUT_DAYS} days.`,
    none: "No page has been checked out for long",
  },
  brokenLinks: {
    label: "With broken links",
    note: "Published pages that link to a page of this site which readers cannot open.",
    none: "No published page has a broken internal link",
  },
};

const FAULTS: Record<BrokenLink["fault"], string> = {
  unpublished: "is not published",
  deleted: "is in the recycle bin",
  missing: "does not exist",
};

const LINKS: Column<PageWithBrokenLinks> = {
  heading: "Broken links",
  cell: ({ links }) => (
    <ul className={styles.links}>
      {[...new Set(links.map(describe))].map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  ),
};

function describe({ text, path, fault }: BrokenLink): string {
  return `${text} leads to ${path === null ? "a page that" : `/${path}, which`} ${FAULTS[fault]}.`;
}

function reviewColumns(list: List, timeZone: string, now: Date): Column<HealthRow>[] {
  const day = (value: Date): ReactNode => <Time value={value} timeZone={timeZone} show="date" />;
  const owner = ({ ownerName, ownerIsDisabled }: HealthRow): ReactNode => {
    const problem = ownerIsDisabled ? "Account disabled" : list === "ownerless" && ownerName && "Cannot read the page";
    return <Lines below={problem && <Badge tone="danger">{problem}</Badge>}>{ownerName ?? "Nobody"}</Lines>;
  };
  const lateness: Column<HealthRow> = {
    heading: "Overdue by",
    cell: ({ dueAt }) => dueAt && <Lines below={day(dueAt)}>{age(dueAt, now)}</Lines>,
  };
  return [
    PAGE_COLUMN,
    { heading: "Owner", cell: owner },
    { heading: "Last reviewed", cell: ({ reviewedAt }) => day(reviewedAt) },
    ...(list === "overdue" ? [lateness] : []),
  ];
}

interface Props {
  health: ContentHealth;
  chosen: string | undefined;
  userId: string;
  timeZone: string;
  now: Date;
}

export function HealthLists({ health, chosen, userId, timeZone, now }: Props): ReactNode {
  const names = Object.keys(LISTS) as List[];
  const list = names.find((name) => name === chosen) ?? names.find((name) => health[name].total > 0) ?? "overdue";
  const { label, note, none } = LISTS[list];
  const empty = <EmptyState title={none} icon={<CircleCheck />} />;
  const shared = { label, noun: "page", empty, hrefOf: (page: number) => withQuery("/admin/health", { list, page }) };
  const table = (): ReactNode => {
    if (health[list].total === 0) return empty;
    if (list === "brokenLinks") return <PagedRecords {...shared} list={health[list]} columns={[PAGE_COLUMN, LINKS]} />;
    if (list === "checkedOut") {
      const place = { href: "/admin/health", query: { list } };
      return <CheckOutList list={health[list]} userId={userId} timeZone={timeZone} now={now} place={place} />;
    }
    return <PagedRecords {...shared} list={health[list]} columns={reviewColumns(list, timeZone, now)} />;
  };
  return (
    <>
      <nav aria-label="Lists" className={styles.tiles}>
        {names.map((name) => (
          <a
            key={name}
            href={withQuery("/admin/health", { list: name })}
            className={styles.tile}
            aria-current={name === list || undefined}
          >
            <strong>{health[name].total.toLocaleString("en-US")}</strong> {LISTS[name].label}
          </a>
        ))}
      </nav>
      <p className={styles.note}>{note}</p>
      {table()}
    </>
  );
}
