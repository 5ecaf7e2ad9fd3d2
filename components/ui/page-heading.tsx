import type { ReactNode } from "react";
import styles from "./page-heading.module.css";

export interface PageHeadingProps {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
}

/** The `<h1>` of a screen that is not one of the site's pages. */
export function PageHeading({ title, description, actions }: PageHeadingProps): ReactNode {
  return (
    <div className={styles.heading}>
      <div className={styles.text}>
        <h1 className={styles.title}>{title}</h1>
        {description && <p className={styles.description}>{description}</p>}
      </div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}
