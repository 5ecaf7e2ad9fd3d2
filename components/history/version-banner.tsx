import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import { Time } from "@/components/ui/time";
import { historyHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { VersionEntry } from "@/lib/server/queries/history";
import styles from "./history.module.css";
import { VersionBadge } from "./version-badge";

export interface VersionBannerProps {
  page: PageState;
  version: VersionEntry;
  timeZone: string;
}

/** Stands above a version that is shown as the page, so that nobody takes it for the current one. */
export function VersionBanner({ page, version, timeZone }: VersionBannerProps): ReactNode {
  return (
    <section aria-label="About this version" className={styles.banner}>
      <div className={styles.about}>
        <p className={styles.version}>
          Version {versionLabel(version)} <VersionBadge version={version} page={page} />
        </p>
        <p className={styles.origin}>
          {version.author.name}, <Time value={version.createdAt} timeZone={timeZone} />
        </p>
        {version.comment && (
          <p className={styles.comment} dir="auto">
            {version.comment}
          </p>
        )}
      </div>
      <a href={historyHref(page)} className={buttonClass()}>
        All versions
      </a>
    </section>
  );
}
