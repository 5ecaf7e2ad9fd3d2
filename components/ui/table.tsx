import type { ReactNode } from "react";
import styles from "./table.module.css";

/** A table of records, given its `<thead>` and `<tbody>`. Where it is too wide it scrolls sideways, by keyboard too. */
export function Table({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take focus
    <section className={styles.frame} aria-label={label} tabIndex={0}>
      <table className={styles.table}>{children}</table>
    </section>
  );
}
