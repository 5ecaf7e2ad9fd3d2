import type { ReactNode } from "react";
import { buttonClass } from "./button-class";
import styles from "./pagination.module.css";

export interface PaginationProps {
  /** Counted from 1. */
  pageNumber: number;
  pageCount: number;
  hrefOf: (pageNumber: number) => string;
  /** Tells it from others on the same screen. */
  label?: string;
}

export function Pagination({
  pageNumber,
  pageCount,
  hrefOf,
  label = "Pages of this list",
}: PaginationProps): ReactNode {
  if (pageCount <= 1) return null;
  return (
    <nav aria-label={label} className={styles.pagination}>
      <span className={styles.position}>
        Page {pageNumber} of {pageCount}
      </span>
      {pageNumber > 1 && (
        <a href={hrefOf(pageNumber - 1)} rel="prev" className={buttonClass()}>
          Previous
        </a>
      )}
      {pageNumber < pageCount && (
        <a href={hrefOf(pageNumber + 1)} rel="next" className={buttonClass()}>
          Next
        </a>
      )}
    </nav>
  );
}
