import type { ReactNode } from "react";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import { historyHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { VersionEntry } from "@/lib/server/queries/history";
import { VersionBadge } from "./version-badge";
import styles from "./version-table.module.css";

export interface VersionTableProps {
  page: PageState;
  versions: VersionEntry[];
  timeZone: string;
}

export function VersionTable({ page, versions, timeZone }: VersionTableProps): ReactNode {
  return (
    <Table label="Versions">
      <thead className={styles.head}>
        <tr>
          <th scope="col">Version</th>
          <th scope="col">Status</th>
          <th scope="col">Author</th>
          <th scope="col">Time ({timeZone})</th>
          <th scope="col">Comment</th>
        </tr>
      </thead>
      <tbody>
        {versions.map((version) => (
          <tr key={version.id} className={styles.row} data-live={version.id === page.published?.id || undefined}>
            <th scope="row" className={styles.number}>
              <a href={`${historyHref(page)}?version=${versionLabel(version)}`}>{versionLabel(version)}</a>
            </th>
            <td className={styles.status}>
              <VersionBadge version={version} page={page} />
            </td>
            <td className={styles.author}>{version.author.name}</td>
            <td className={styles.time}>
              <Time value={version.createdAt} timeZone={timeZone} />
            </td>
            <td className={styles.comment} dir="auto">
              {version.comment}
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
