import type { ReactNode } from "react";
import styles from "./forms.module.css";

export function Group({ title, about, children }: { title: string; about: string; children: ReactNode }): ReactNode {
  return (
    <section className={styles.group}>
      <div>
        <h2>{title}</h2>
        <p className={styles.note}>{about}</p>
      </div>
      <div className={styles.fields}>{children}</div>
    </section>
  );
}
