/** Merges tables by column, row and cell, so that the result is a full grid and no value lands in another's column. */
import { diffBlocks, toColumns } from "../diff/blocks";
import { sharedWords, wordBag } from "../diff/similarity";
import type { RichNode } from "../fields";
import { attributeOf, makeNode } from "../format";
import { plainText } from "../text";
import { chooseNodes, mergeNode, mergeSiblings } from "./blocks";
import { allOf, attempt, chooseSide, type MergeContext, mapVersions, SIDES, type Side, type Versions } from "./context";
import { mergeBlocks } from "./moves";

/** A column of the merged table: its index in each version that has it. */
type Column = Partial<Versions<number>>;

const cellsOf = (row: RichNode): RichNode[] => row.content ?? [];
const spanOf = (cell: RichNode, name: "colspan" | "rowspan"): number => attributeOf(cell, name) as number;
const shapeOf = (row: RichNode): string =>
  cellsOf(row)
    .map((cell) => `${spanOf(cell, "colspan")}x${spanOf(cell, "rowspan")}`)
    .join();
const widthOf = (cells: RichNode[]): number => cells.reduce((sum, cell) => sum + spanOf(cell, "colspan"), 0);
const makeRow = (cells: RichNode[]): RichNode => makeNode("tableRow", undefined, cells);
const allEqual = (values: unknown[]): boolean => new Set(values).size === 1;

export function mergeTable(rows: Versions<RichNode[]>, context: MergeContext): RichNode[] {
  const cells = allOf(rows).flat().flatMap(cellsOf);
  const hasRowspan = cells.some((cell) => spanOf(cell, "rowspan") > 1);
  const hasColspan = cells.some((cell) => spanOf(cell, "colspan") > 1);
  const widths = allOf(mapVersions(rows, gridWidth));
  if (widths.every(Boolean) && !hasRowspan) {
    if (!hasColspan) return mergeGrid(rows, context);
    if (allEqual(widths)) return mergeBlocks(rows, context);
  }
  // With merged cells, a choice about one row could break the others.
  const merged = attempt(context, (trial) => mergeBlocks(rows, trial));
  if (merged && gridWidth(merged)) return merged;
  if (allEqual(allOf(rows).map((list) => list.map(shapeOf).join("/")))) {
    return rows.base.flatMap((_, index) => mergeRow(itemsAt(rows, index), context));
  }
  return chooseNodes(rows, context, false);
}

export function mergeRow(rows: Versions<RichNode>, context: MergeContext): RichNode[] {
  const cells = mapVersions(rows, cellsOf);
  if (allEqual(allOf(rows).map(shapeOf))) {
    const merged = cells.base.flatMap((_, index) => {
      const frame = (side: Side, blocks: RichNode[]): RichNode[] => {
        const row = cells[side].map((cell, at) => makeNode(cell.type, undefined, at === index ? blocks : cell.content));
        return [makeNode("table", undefined, [makeRow(row)])];
      };
      return mergeNode(itemsAt(cells, index), { ...context, frame });
    });
    return [makeRow(merged)];
  }
  const merged = attempt(context, (trial) => mergeSiblings(cells, trial));
  if (merged && SIDES.some((side) => widthOf(merged) === widthOf(cells[side]))) return [makeRow(merged)];
  return chooseNodes({ mine: [rows.mine], theirs: [rows.theirs] }, context, false);
}

function itemsAt(lists: Versions<RichNode[]>, index: number): Versions<RichNode> {
  return mapVersions(lists, (list) => list[index] as RichNode);
}

/** The number of columns, or 0 if the rows do not fill a rectangle. */
export function gridWidth(rows: RichNode[]): number {
  const widths = rows.map(() => 0);
  for (const [index, row] of rows.entries()) {
    for (const cell of cellsOf(row)) {
      const end = index + spanOf(cell, "rowspan");
      if (end > rows.length) return 0;
      for (let at = index; at < end; at++) widths[at] = (widths[at] as number) + spanOf(cell, "colspan");
    }
  }
  return allEqual(widths) ? (widths[0] as number) : 0;
}

/**
 * Gives all three versions the same columns, and then merges their rows. A new column is blank where it was missing.
 * One that was deleted here and edited there is carried along, and dropped at the end if the deletion is chosen.
 */
function mergeGrid(rows: Versions<RichNode[]>, context: MergeContext): RichNode[] {
  const columns = mapVersions(rows, toColumns);
  const cellsIn = (column: Column, name: Side | "base"): RichNode[] => columns[name][column[name] ?? -1]?.content ?? [];
  const dropped = new Set<Column>();
  const carried = alignColumns(columns).filter((column) => {
    const deleter = column.base === undefined ? undefined : SIDES.find((side) => column[side] === undefined);
    if (!deleter) return true;
    const kept = cellsIn(column, deleter === "mine" ? "theirs" : "mine");
    if (!addsContent(cellsIn(column, "base"), kept)) return false;
    const show = (side: Side): RichNode[] => cellsIn(column, side).map((cell) => makeRow([cell]));
    const choice = chooseSide(context, { kind: "edit-delete", mine: show("mine"), theirs: show("theirs") });
    if (choice === deleter) dropped.add(column);
    return true;
  });
  const padded = mapVersions(rows, (list, name) =>
    list.map((row) => makeRow(carried.map((column) => cellsOf(row)[column[name] ?? -1] ?? blankCell(row)))),
  );
  // A disputed column takes its cells from the side that kept it: it is blank in the base and on the other side.
  for (const [index, column] of carried.entries()) {
    if (column.base === undefined || SIDES.every((side) => column[side] !== undefined)) continue;
    for (const row of padded.base) cellsOf(row)[index] = blankCell(row);
  }
  return mergeBlocks(padded, context)
    .map((row) => makeRow(cellsOf(row).filter((_, index) => !dropped.has(carried[index] as Column))))
    .filter((row) => row.content);
}

function blankCell(row: RichNode): RichNode {
  const isHeaderRow = cellsOf(row).every(({ type }) => type === "tableHeader");
  return makeNode(isHeaderRow ? "tableHeader" : "tableCell", undefined, [{ type: "paragraph" }]);
}

function addsContent(before: RichNode[], after: RichNode[]): boolean {
  const known = new Set([[{ type: "paragraph" }], ...before.map(cellsOf)].map((blocks) => JSON.stringify(blocks)));
  return after.some((cell) => !known.has(JSON.stringify(cell.content)));
}

/** Every column of any version, in order. Columns that both sides added in one place may be one. */
function alignColumns(columns: Versions<RichNode[]>): Column[] {
  const existing = columns.base.map((_, base): Column => ({ base }));
  const added = Array.from({ length: existing.length + 1 }, (): Column[] => []);
  const isTwin = (column: Column, mine: number): boolean =>
    column.mine === undefined &&
    isSameAddition(columns.theirs[column.theirs as number] as RichNode, columns.mine[mine] as RichNode);

  for (const side of ["theirs", "mine"] as const) {
    let base = 0;
    let index = 0;
    const keepUpTo = (end: number): void => {
      while (base < end) (existing[base++] as Column)[side] = index++;
    };
    for (const { to, from, end, edited } of diffBlocks(columns.base, columns[side])) {
      keepUpTo(edited ? to : from);
      base = to;
      for (const here = added[to] as Column[]; index < end; index++) {
        const twin = side === "mine" ? here.find((column) => isTwin(column, index)) : undefined;
        if (twin) twin.mine = index;
        else here.push({ [side]: index });
      }
    }
    keepUpTo(existing.length);
  }
  return added.flatMap((here, index) => [...here, ...existing.slice(index, index + 1)]);
}

/** Two new columns are one if they have the same heading, or if one holds every word of the other. */
function isSameAddition(a: RichNode, b: RichNode): boolean {
  const [heading, otherHeading] = [a, b].map((column) => plainText(column.content?.[0] as RichNode));
  const [words, otherWords] = [wordBag(plainText(a)), wordBag(plainText(b))];
  return (
    (heading && heading === otherHeading) || sharedWords(words, otherWords) === Math.min(words.size, otherWords.size)
  );
}
