import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { pageHref } from "@/lib/publishing/addresses";
import type { Paged } from "@/lib/server/lists";
import { Pagination } from "./pagination";
import styles from "./records.module.css";
import { Table } from "./table";
import { counted } from "./wording";

export interface Column<Row> {
  heading: string;
  cell: (row: Row) => ReactNode;
  /** Makes the heading a link that sorts the list. */
  sort?: { href: string; current?: "ascending" | "descending" };
}

export interface RecordsProps<Row> {
  label: string;
  rows: Row[];
  /** The first names its row. */
  columns: Column<Row>[];
  actions?: (row: Row) => ReactNode;
}

function Heading<Row>({ heading, sort }: Column<Row>): ReactNode {
  const Arrow = sort?.current === "ascending" ? ArrowUp : ArrowDown;
  return (
    <th scope="col" aria-sort={sort?.current}>
      {sort ? (
        <a href={sort.href} className={styles.sort}>
          {heading}
          {sort.current && <Arrow size={14} aria-hidden />}
        </a>
      ) : (
        heading
      )}
    </th>
  );
}

/** A table whose rows become cards on a narrow screen. */
export function Records<Row extends { id: string | number }>(props: RecordsProps<Row>): ReactNode {
  const { label, rows, columns, actions } = props;
  const [first, ...others] = columns;
  return (
    <Table label={label}>
      <thead className={styles.head}>
        <tr>
          {columns.map((column) => (
            <Heading key={column.heading} {...column} />
          ))}
          {actions && (
            <th scope="col">
              <span className="visually-hidden">Actions</span>
            </th>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id} className={styles.row}>
            <th scope="row">{first?.cell(row)}</th>
            {others.map(({ heading, cell }) => {
              const content = cell(row);
              return (
                <td key={heading} data-heading={heading}>
                  {content && <div>{content}</div>}
                </td>
              );
            })}
            {actions && (
              <td>
                <div className={styles.actions}>{actions(row)}</div>
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}

export interface PagedRecordsProps<Row> extends Omit<RecordsProps<Row>, "rows"> {
  list: Paged<Row>;
  noun: string;
  hrefOf: (pageNumber: number) => string;
  empty: ReactNode;
}

export function PagedRecords<Row extends { id: string }>(props: PagedRecordsProps<Row>): ReactNode {
  const { list, noun, hrefOf, empty, ...records } = props;
  if (list.total === 0) return empty;
  return (
    <>
      <p className={styles.total}>{counted(list.total, noun)}</p>
      <Records {...records} rows={list.rows} />
      <Pagination pageNumber={list.pageNumber} pageCount={list.pageCount} hrefOf={hrefOf} />
    </>
  );
}

/** A cell's main text over a quieter second line. */
export function Lines({ children, below }: { children?: ReactNode; below?: ReactNode }): ReactNode {
  return (
    <>
      <bdi className={styles.line}>{children}</bdi>
      {below && <span className={styles.below}>{below}</span>}
    </>
  );
}

export function Badges({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.badges}>{children}</div>;
}

/** A link to the page, above its address. */
export const PAGE_COLUMN: Column<{ path: string; title: string }> = {
  heading: "Page",
  cell: (page) => (
    <Lines below={`/${page.path}`}>
      <a href={pageHref(page)}>{page.title}</a>
    </Lines>
  ),
};
