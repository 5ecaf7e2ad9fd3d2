import type { Viewer } from "@/lib/publishing/access";
import { hasLevelSql, pageFilter, shownVersionId } from "../access/filters";
import { db, NOT_PREPARED } from "../db";
import { Prisma } from "../generated/client";
import type { SiteSettings } from "../site/settings";
import type { Condition, Row, RowQuery, Scalar, SortKey } from "./query";
import { type Column, itemVersion, type Scope, showsUnversionedWork, type Table } from "./tables";

const { sql, raw, join, empty } = Prisma;
type Sql = Prisma.Sql;

/** A row that a query found, with its sort keys. */
export interface Match {
  pageId: string;
  versionId: string;
  keys: Scalar[];
}

export interface Loaded {
  pageId: string;
  sectionId: number;
  number: number;
  /** The item version of the content in `values`. */
  version: number;
  key: Scalar;
  values: Row;
}

const OPERATORS = { eq: "=", gt: ">", ge: ">=", lt: "<", le: "<=" } as const;

function fieldsOf(condition: Condition | null): string[] {
  if (condition === null) return [];
  return "field" in condition ? [condition.field] : [condition.of].flat().flatMap(fieldsOf);
}

function literal(value: Scalar): Sql {
  if (value instanceof Date) return sql`${value.toISOString()}::timestamptz`;
  if (typeof value === "string") return sql`lower(${value}::text)`;
  return typeof value === "number" ? sql`${value}::bigint` : sql`${value}::boolean`;
}

/** One table of the library as one user may see it. Filters and sort keys run over the same values that are sent. */
export class LibraryView {
  private readonly scope: Scope;

  constructor(
    private readonly user: Viewer,
    settings: SiteSettings,
    readonly table: Table,
    /** Narrows the table to one page. */
    private readonly pageId: string | null = null,
  ) {
    const seesDrafts = hasLevelSql(user, "edit");
    const seesItem =
      table.rows === "pages"
        ? sql`(${seesDrafts} AND COALESCE(p."checkedOutById", ${user.id}) = ${user.id})`
        : sql`false`;
    this.scope = { userId: user.id, seesDrafts, timeZone: settings.timeZone, seesItem };
  }

  async pick(rowQuery: RowQuery): Promise<Match[]> {
    const { where, order = [{ field: this.table.key, descending: false }], after, limit } = rowQuery;
    const sorted = order.map(({ field }) => field);
    const directions = order.map(
      ({ field, descending }) => sql`${this.comparable(field)} ${raw(descending ? "DESC NULLS LAST" : "NULLS FIRST")}`,
    );
    const rows = await db().$queryRaw<(Row & Omit<Match, "keys">)[]>`
      SELECT p.id AS "pageId", v.id AS "versionId" ${this.selected(sorted)}
      ${this.source([...sorted, ...fieldsOf(where)])}
        ${where ? sql`AND ${this.condition(where)}` : empty}
        ${after ? sql`AND ${this.condition(following(order, after), true)}` : empty}
      ORDER BY ${join(directions)} LIMIT ${limit}`;
    return rows.map((row) => ({
      pageId: row.pageId,
      versionId: row.versionId,
      keys: sorted.map((_, index) => row[`c${index}`] as Scalar),
    }));
  }

  /** The picked rows in their order, less any that have gone since. Without picks, every row. */
  async load(fields: string[], picks?: Match[]): Promise<Loaded[]> {
    const id = this.table.rows === "pages" ? sql`p.id` : sql`v.id`;
    const ids = picks?.map((pick) => (this.table.rows === "pages" ? pick.pageId : pick.versionId));
    const rows = await db().$queryRaw<(Row & Omit<Loaded, "values">)[]>`
      SELECT p.id AS "pageId", p."sectionId", p.number, ${itemVersion(this.scope)} AS version,
        ${this.column(this.table.key).sql(this.scope)} AS key ${this.selected(fields)}
      ${this.source(fields)}
      ${ids ? sql`AND ${id} = ANY(${ids}::text[]) ORDER BY array_position(${ids}::text[], ${id})` : empty}`;
    return rows.map(({ pageId, sectionId, number, version, key, ...row }) => ({
      pageId,
      sectionId,
      number,
      version,
      key,
      values: Object.fromEntries(fields.map((field, index) => [field, row[`c${index}`]])),
    }));
  }

  readsBody(fields: string[]): boolean {
    return fields.some((field) => this.column(field).readsBody);
  }

  private column(field: string): Column {
    return this.table.columns[field] as Column;
  }

  private selected(fields: string[]): Sql {
    const list = fields.map((field, index) => sql`, ${this.column(field).sql(this.scope)} AS ${raw(`c${index}`)}`);
    return list.length > 0 ? join(list, "") : empty;
  }

  private versions(): Sql {
    const { seesDrafts, userId } = this.scope;
    const { rows } = this.table;
    const shown = sql`v.id = ${shownVersionId(this.user)}`;
    if (rows === "pages") return shown;
    if (rows === "versions") return sql`v."pageId" = p.id AND (${seesDrafts} OR ${shown})`;
    return sql`v."pageId" = p.id AND ${seesDrafts} AND (NOT ${shown} OR p."checkedOutById" = ${userId})`;
  }

  private source(fields: string[]): Sql {
    const { seesDrafts, seesItem } = this.scope;
    // OFFSET 0 has each body parsed once, however many fields are taken from it.
    const body = sql`CROSS JOIN LATERAL (
      SELECT (CASE WHEN ${showsUnversionedWork(this.scope)} THEN p.fields ELSE v.fields END)::jsonb AS body OFFSET 0) b`;
    return sql`${raw(NOT_PREPARED)}
      FROM "Page" p JOIN "PageVersion" v ON ${this.versions()}
      LEFT JOIN "User" a ON a.id = p."createdById"
      LEFT JOIN "User" e ON e.id = CASE WHEN ${seesItem} THEN p."modifiedById" ELSE v."authorId" END
      LEFT JOIN "User" h ON h.id = p."checkedOutById" AND ${seesDrafts}
      ${this.readsBody(fields) ? body : empty}
      WHERE ${pageFilter(this.user, "read")} ${this.pageId ? sql`AND p.id = ${this.pageId}` : empty}`;
  }

  /** Text compares in any letter case, as in SharePoint. */
  private comparable(field: string): Sql {
    const column = this.column(field);
    return column.type === "text"
      ? sql`lower(${column.sql(this.scope)})`
      : sql`(${column.sql(this.scope)})::${raw(SQL_TYPES[column.type] ?? "text")}`;
  }

  /** Never NULL, so that `not` gives exactly the other rows. With `nullIsLeast`, `lt` also finds empty values. */
  private condition(condition: Condition, nullIsLeast = false): Sql {
    if (condition.op === "not") return sql`(NOT ${this.condition(condition.of)})`;
    if (!("field" in condition)) {
      const parts = condition.of.map((part) => this.condition(part, nullIsLeast));
      return sql`(${join(parts, condition.op === "and" ? " AND " : " OR ")})`;
    }
    const { op, field, value } = condition;
    if (op === "ne") return this.condition({ op: "not", of: { op: "eq", field, value } });
    const own = this.comparable(field);
    if (op === "startswith") return sql`starts_with(COALESCE(${own}, ''), ${literal(value)})`;
    if (op === "substringof") return sql`(strpos(COALESCE(${own}, ''), ${literal(value)}) > 0)`;
    if (value === null)
      return op === "eq" ? sql`(${own} IS NULL)` : op === "gt" ? sql`(${own} IS NOT NULL)` : sql`false`;
    const compared = sql`${own} ${raw(OPERATORS[op])} ${literal(value)}`;
    return op === "lt" && nullIsLeast
      ? sql`(${compared} OR ${own} IS NULL)`
      : sql`(${compared} AND ${own} IS NOT NULL)`;
  }
}

/** A bare constant in ORDER BY would be read as a position, so values are cast. */
const SQL_TYPES: Record<string, string> = { number: "int", time: "timestamptz", boolean: "boolean" };

/** The rows that sort after the given keys. Unlike an offset, it skips nothing when earlier rows are deleted. */
function following(order: SortKey[], after: Scalar[]): Condition {
  const at = (index: number): Condition[] =>
    order.slice(0, index + 1).map(({ field, descending }, position) => ({
      op: position < index ? "eq" : descending ? "lt" : "gt",
      field,
      value: after[position] ?? null,
    }));
  return { op: "or", of: order.map((_, index) => ({ op: "and", of: at(index) })) };
}
