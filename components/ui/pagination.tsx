import type { ReactNode } from "react";
import { ButtonLink } from "./button-link";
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
        <ButtonLink href={hrefOf(pageNumber - 1)} rel="prev">
          Previous
        </ButtonLink>
      )}
      {pageNumber < pageCount && (
        <ButtonLink href={hrefOf(pageNumber + 1)} rel="next">
          Next
        </ButtonLink>
      )}
    </nav>
  );
}
