import type { ReactNode } from "react";
import { Time } from "@/components/ui/time";
import { ENGLISH } from "@/lib/content/language";
import type { Viewer } from "@/lib/publishing/access";
import { alertHref } from "@/lib/publishing/addresses";
import type { LoadedPage } from "@/lib/server/pages/view/load-page";
import { Bell } from "./bell";
import styles from "./page-footer.module.css";

/** What appears under a page's content, in both renderers. Each child is one line; with none, nothing shows. */
export function PageFooter({ user, view }: { user: Viewer | null; view: LoadedPage }): ReactNode {
  const { review, frame } = view;
  return (
    <div className={styles.footer}>
      {review?.owner && (
        <p {...ENGLISH}>
          Owner: <bdi>{review.owner.name}</bdi> · Last reviewed{" "}
          <Time value={review.reviewedAt} timeZone={frame.settings.timeZone} show="date" />
        </p>
      )}
      {user && (
        <a href={alertHref(view.page)} className={styles.alert}>
          <Bell size={14} />
          Alert Me
        </a>
      )}
    </div>
  );
}
