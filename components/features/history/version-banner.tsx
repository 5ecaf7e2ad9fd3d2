import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import type { PageState } from "@/lib/publishing/page-state";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { VersionEntry } from "@/lib/server/history/history";
import styles from "./history.module.css";
import { VersionBadge } from "./version-badge";
import { VersionRemarks } from "./version-remarks";

export interface VersionBannerProps {
  page: PageState;
  version: VersionEntry;
  /** What can be done with it. */
  children: ReactNode;
}

/** Shown above a version that is shown as the page, so that nobody takes it for the current one. */
export function VersionBanner({ page, version, children }: VersionBannerProps): ReactNode {
  return (
    <section aria-label="About this version" className={styles.banner}>
      <div className={styles.about}>
        <p className={styles.version}>
          Version {versionLabel(version)} <VersionBadge version={version} page={page} />
        </p>
        <p className={styles.origin}>
          {version.author.name}, <Time value={version.createdAt} timeZone={page.timeZone} />
        </p>
        {version.comment && (
          <p className={styles.comment} dir="auto">
            {version.comment}
          </p>
        )}
        <VersionRemarks version={version} timeZone={page.timeZone} />
      </div>
      <div className={styles.actions}>{children}</div>
    </section>
  );
}
