import { toColumns } from "../diff/blocks";
import { type Change, gapsAround, type Pair } from "../diff/sequence";
import type { RichNode } from "../fields";
import { alignBlocks } from "./align";
import type { ComparedNode } from "./compared-node";
import { counted } from "./describe";

/** Pairs a table's old columns with its new ones, and lists those that only one side has. */
export interface ColumnPairs {
  pairs: Pair[];
  gaps: Change[];
}

/** Null if cells are merged or rows differ in length. */
function columnsOf(rows: RichNode[]): RichNode[] | null {
  const width = rows[0]?.content?.length ?? 0;
  const isGrid = rows.every(({ content = [] }) => content.length === width && content.every(({ attrs }) => !attrs));
  return isGrid ? toColumns(rows) : null;
}

/** For plain grids that differ in width. Aligned row by row, empty or repeated cells would misplace the column. */
export function alignColumns(oldRows: RichNode[], newRows: RichNode[]): ColumnPairs | undefined {
  const [before, after] = [columnsOf(oldRows), columnsOf(newRows)];
  if (!before || !after || before.length === after.length) return undefined;
  const pairs = alignBlocks(before, after);
  return { pairs, gaps: gapsAround(pairs, { from: 0, to: before.length, start: 0, end: after.length }) };
}

export function describeColumns({ gaps }: ColumnPairs): string[] {
  const phrase = (first: number, end: number, verb: string): string[] =>
    first === end ? [] : [`${end - first === 1 ? `column ${end}` : counted(end - first, "column")} ${verb}`];
  return gaps.flatMap(({ from, to, start, end }) => [...phrase(from, to, "removed"), ...phrase(start, end, "added")]);
}

/** Gives a row that only one side has an empty cell in each of the other side's columns. */
export function padRow(row: ComparedNode, { gaps }: ColumnPairs): ComparedNode {
  const { only, content: cells = [] } = row;
  if (!only) return row;
  const padding = (count: number): ComparedNode[] =>
    Array.from({ length: count }, () => ({ type: "tableCell", only: "neither" }));
  const content = gaps.flatMap(({ from, to, start, end }) =>
    only === "before"
      ? [...cells.slice(from, to), ...padding(end - start), ...cells.slice(to, to + 1)]
      : [...padding(to - from), ...cells.slice(start, end + 1)],
  );
  return { ...row, content };
}
