import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import { ENGLISH } from "@/lib/content/language";
import { pageHref, versionHref } from "@/lib/publishing/addresses";
import { TASKS_ID } from "@/lib/publishing/reviews";
import type { LoadedPage } from "@/lib/server/pages/view/load-page";
import type { PageTasks } from "@/lib/server/reviews/page-tasks";
import styles from "./page-tasks.module.css";
import { TaskForm } from "./task-form";

interface Props {
  view: LoadedPage;
  tasks: PageTasks | null;
  children: ReactNode;
}

/** What a page asks of this person: a link above the article, and the buttons after it. Both renderers use it. */
export function WithPageTasks({ view: { page, review, frame }, tasks, children }: Props): ReactNode {
  if (!tasks || !review) return children;
  const { acknowledgement, reviewIsDue, digest } = tasks;
  const { major, dueAt } = review;
  const { state } = page;
  const isAwaited = acknowledgement?.given === null;
  const day = (value: Date): ReactNode => <Time value={value} timeZone={frame.settings.timeZone} show="date" />;
  const form = (task: "acknowledge" | "review"): ReactNode =>
    digest && (
      <TaskForm task={task} page={{ id: page.id, major }} pass={{ digest, back: `${pageHref(page)}#${TASKS_ID}` }} />
    );
  const draftNote = state && (state.holder || state.latest.id !== state.published?.id) && (
    <>
      {" "}
      The text above may be a draft: <a href={versionHref(page, { major, minor: 0 })}>read version {major}.0</a>.
    </>
  );
  return (
    <>
      {(isAwaited || reviewIsDue) && (
        <div className={styles.above} {...ENGLISH}>
          <Notice>
            {isAwaited ? "You are asked to read and acknowledge this page." : "Your review of this page is due."}{" "}
            <a href={`#${TASKS_ID}`}>Confirm at its end</a>.
          </Notice>
        </div>
      )}
      {children}
      <div id={TASKS_ID} className={styles.below} {...ENGLISH}>
        {acknowledgement?.given && (
          <Notice tone="success">
            You acknowledged version {acknowledgement.given.major}.0 on {day(acknowledgement.given.at)}.
          </Notice>
        )}
        {isAwaited && (
          <Notice tone="warning" actions={form("acknowledge")}>
            <bdi>{acknowledgement.byName}</bdi> asks you to confirm that you have read version {major}.0.{draftNote}
          </Notice>
        )}
        {reviewIsDue && dueAt && (
          <Notice tone="warning" actions={form("review")}>
            You own this page, and its review date is {day(dueAt)}. Is version {major}.0 still correct?{draftNote}
          </Notice>
        )}
      </div>
    </>
  );
}
