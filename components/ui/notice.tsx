import type { ReactNode } from "react";
import { classNames } from "./class-names";
import styles from "./notice.module.css";
import { type Tone, toneClass } from "./tone";

export interface NoticeProps {
  tone?: Tone;
  title?: string;
  children?: ReactNode;
  actions?: ReactNode;
  /** For a notice that appears in answer to something, so that screen readers announce it. */
  role?: "alert" | "status";
  /** Leaves room below it, on a screen that does not space its parts. */
  spaced?: boolean;
}

export function Notice({ tone = "info", title, children, actions, role, spaced }: NoticeProps): ReactNode {
  return (
    <div className={classNames(styles.notice, spaced && styles.spaced, toneClass(tone))} role={role}>
      <div className={styles.text}>
        {title && <strong className={styles.title}>{title}</strong>}
        {children}
      </div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}

/** Why something has just failed, which screen readers announce. Without a message it shows nothing. */
export function ErrorNotice({ children }: { children: ReactNode }): ReactNode {
  if (!children) return null;
  return (
    <Notice tone="danger" role="alert">
      {children}
    </Notice>
  );
}
