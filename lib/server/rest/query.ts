/** A query on the Pages library of the REST dialect. Fields are named exactly as in their table. */

export type Scalar = string | number | boolean | Date | null;

export type Comparison = "eq" | "ne" | "gt" | "ge" | "lt" | "le";

export type Condition =
  | { op: "and" | "or"; of: Condition[] }
  | { op: "not"; of: Condition }
  | { op: Comparison | "startswith" | "substringof"; field: string; value: Scalar };

export interface SortKey {
  field: string;
  descending: boolean;
}

export interface RowQuery {
  where: Condition | null;
  /** It must end in a key that no two rows share. The table's own key, unless it is given. */
  order?: SortKey[];
  /** The sort keys of the last row that was sent. */
  after?: Scalar[] | null;
  limit: number;
}

export type Row = Record<string, unknown>;
