import type { ReactNode } from "react";
import styles from "./breadcrumbs.module.css";

export interface Crumb {
  href: string;
  title: string;
}

export function Breadcrumbs({ above, current }: { above: Crumb[]; current: string }): ReactNode {
  return (
    <nav aria-label="Breadcrumbs">
      <ol className={styles.crumbs}>
        {above.map(({ href, title }) => (
          <li key={href}>
            <a href={href} dir="auto">
              {title}
            </a>
          </li>
        ))}
        <li aria-current="page">
          <span dir="auto">{current}</span>
        </li>
      </ol>
    </nav>
  );
}
