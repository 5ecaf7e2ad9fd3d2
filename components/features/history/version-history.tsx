import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import { ButtonLink } from "@/components/ui/button-link";
import { Notice } from "@/components/ui/notice";
import { PageHeading } from "@/components/ui/page-heading";
import { Pagination } from "@/components/ui/pagination";
import { Time } from "@/components/ui/time";
import { historyHref, pageHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import type { Person } from "@/lib/publishing/people";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { VersionEntry } from "@/lib/server/history/history";
import type { Paged } from "@/lib/server/lists";
import styles from "./history.module.css";
import { VersionTable } from "./version-table";

export interface VersionHistoryProps {
  page: PageState;
  title: string;
  list: Paged<VersionEntry>;
  user: Person;
  timeZone: string;
}

export function VersionHistory({ page, title, list, user, timeZone }: VersionHistoryProps): ReactNode {
  const { holder, published } = page;
  const count = list.total === 1 ? "1 version" : `${list.total} versions`;
  const live = published ? `Readers see version ${versionLabel(published)}.` : "Readers cannot see it.";
  return (
    <>
      <PageHeading
        title="Version history"
        description={
          <>
            <bdi className={styles.pageTitle}>{title}</bdi> has {count}. {live}
          </>
        }
        actions={<ButtonLink href={pageHref(page)}>Back to the page</ButtonLink>}
      />
      {holder && (
        <Notice spaced tone="warning" title={`Checked out to ${holder.id === user.id ? "you" : holder.name}`}>
          Since <Time value={holder.since} timeZone={timeZone} />. Changes made since then appear here once they are
          checked in.
        </Notice>
      )}
      <form action={historyHref(page)}>
        <div className={styles.listActions}>
          <button type="submit" className={buttonClass("primary")}>
            Compare the chosen two
          </button>
        </div>
        <VersionTable page={page} versions={list.rows} timeZone={timeZone} />
      </form>
      <Pagination {...list} hrefOf={(pageNumber) => `${historyHref(page)}?page=${pageNumber}`} />
    </>
  );
}
