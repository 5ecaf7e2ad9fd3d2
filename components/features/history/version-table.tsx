import type { ReactNode } from "react";
import { Table } from "@/components/ui/table";
import { Time } from "@/components/ui/time";
import { versionHref } from "@/lib/publishing/addresses";
import { type PageState, proposedVersion } from "@/lib/publishing/page-state";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { VersionEntry } from "@/lib/server/history/history";
import { VersionBadge } from "./version-badge";
import { VersionRemarks } from "./version-remarks";
import styles from "./version-table.module.css";

export interface VersionTableProps {
  page: PageState;
  versions: VersionEntry[];
  timeZone: string;
}

function SideChoice({
  side,
  version,
  picked,
}: {
  side: "From" | "To";
  version: VersionEntry;
  picked: boolean;
}): ReactNode {
  const label = versionLabel(version);
  return (
    <td className={styles.pick}>
      <label>
        <input
          type="radio"
          name={side.toLowerCase()}
          value={label}
          aria-label={`${side} ${label}`}
          defaultChecked={picked}
        />
        <span aria-hidden>{side}</span>
      </label>
    </td>
  );
}

/** Its radio buttons belong to the form around it. */
export function VersionTable({ page, versions, timeZone }: VersionTableProps): ReactNode {
  const to = proposedVersion(page);
  // If no newer version is waiting to go live, preselect the last change.
  const from =
    page.published && page.published.id !== to.id
      ? page.published
      : versions[versions.findIndex(({ id }) => id === to.id) + 1];
  return (
    <Table label="Versions">
      <thead className={styles.head}>
        <tr>
          <th scope="col">Version</th>
          <th scope="col">Status</th>
          <th scope="col">Author</th>
          <th scope="col">Time ({timeZone})</th>
          <th scope="col">Comment</th>
          <th scope="col">From</th>
          <th scope="col">To</th>
        </tr>
      </thead>
      <tbody>
        {versions.map((version) => (
          <tr key={version.id} className={styles.row} data-live={version.id === page.published?.id || undefined}>
            <th scope="row" className={styles.number}>
              <a href={versionHref(page, version)}>{versionLabel(version)}</a>
            </th>
            <td>
              <VersionBadge version={version} page={page} />
            </td>
            <td className={styles.author}>{version.author.name}</td>
            <td className={styles.time}>
              <Time value={version.createdAt} timeZone={timeZone} />
            </td>
            <td className={styles.comment} dir="auto">
              {version.comment}
              <VersionRemarks version={version} timeZone={timeZone} />
            </td>
            <SideChoice side="From" version={version} picked={version.id === from?.id} />
            <SideChoice side="To" version={version} picked={version.id === to.id} />
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
