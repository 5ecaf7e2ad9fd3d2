import type { ReactNode } from "react";
import styles from "./badge.module.css";
import { classNames } from "./class-names";
import { type Tone, toneClass } from "./tone";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={classNames(styles.badge, toneClass(tone))}>{children}</span>;
}
