import type { RichNode } from "../fields";
import { buildNode, MAX_COLSPAN, MAX_ROWSPAN } from "../format";
import { contextOf, dropsHidden, type HtmlContext } from "./context";
import { styleOf } from "./css";
import { blocksOf, type Flow, fits } from "./flow";
import { type Child, findNear, type HtmlElement, makeElement } from "./tree";

interface Cell {
  /** Missing in a cell that only fills a gap. */
  source?: { element: HtmlElement; context: HtmlContext };
  header: boolean;
  colspan: number;
  rowspan: number;
}

const SHAREPOINT_HEADER = /^ms-rteTableHeader/;
const MAX_FILLERS_IN_GAP = 20;
const MAX_MEAN_CELL_AREA = 100;

function span(text: string | undefined, max: number): number {
  return Math.min(Math.max(Number.parseInt(text ?? "", 10) || 1, 1), max);
}

/** The visible cells by row, and whatever stands in the table outside them, such as its caption. */
function readRows(table: HtmlElement, tableContext: HtmlContext): { rows: Cell[][]; outside: Child[] } {
  const { job } = tableContext;
  const rows: Cell[][] = [];
  const outside: Child[] = [];
  const read = (parent: HtmlElement, outer: HtmlContext, inHeader: boolean): void => {
    const firstRow = rows.length;
    for (const element of parent.children) {
      if (typeof element === "string" || !/^(?:t(?:head|body|foot|r|d|h)|colgroup)$/.test(element.tag)) {
        outside.push(element);
        continue;
      }
      const { tag, attrs, classes } = element;
      const style = styleOf(element, job.sheet);
      if (dropsHidden(element, style, job)) continue;
      const context = contextOf(element, style, outer);
      const header =
        inHeader || tag === "thead" || tag === "th" || classes.some((name) => SHAREPOINT_HEADER.test(name));
      if (tag === "td" || tag === "th") {
        const rowspan = attrs.rowspan === "0" ? MAX_ROWSPAN : span(attrs.rowspan, MAX_ROWSPAN);
        rows.at(-1)?.push({ source: { element, context }, header, colspan: span(attrs.colspan, MAX_COLSPAN), rowspan });
      } else {
        if (tag === "tr") rows.push([]);
        read(element, context, header);
      }
    }
    // A merged cell ends with its group of rows.
    for (let index = firstRow; index < rows.length; index++) {
      for (const cell of rows[index] as Cell[]) cell.rowspan = Math.min(cell.rowspan, rows.length - index);
    }
  };
  read(table, tableContext, false);
  return { rows, outside };
}

/** Cuts spans that collide and fills short rows, so that the cells tile a rectangle. Null if that would be vast. */
function tile(rows: Cell[][], cellCount: number): Cell[][] | null {
  const maxWidth = Math.min(MAX_COLSPAN, (MAX_MEAN_CELL_AREA * cellCount) / rows.length);
  const freeFromRow: number[] = [];
  const isTaken = (column: number, row: number): boolean => (freeFromRow[column] ?? 0) > row;
  const gaps: number[][] = [];
  for (const [row, cells] of rows.entries()) {
    let column = 0;
    for (const cell of cells) {
      while (isTaken(column, row)) column++;
      let width = 0;
      // Limits an absurd span, but not a table that really has many columns.
      const wanted = Math.min(cell.colspan, Math.max(MAX_MEAN_CELL_AREA / 2, cellCount));
      for (; width < wanted && !isTaken(column, row); width++) freeFromRow[column++] = row + cell.rowspan;
      cell.colspan = width;
      if (column > maxWidth) return null;
    }
    // The runs of free columns after the last cell, then the width so far.
    const runs = [0];
    for (; column < freeFromRow.length; column++) runs.push(isTaken(column, row) ? 0 : (runs.pop() as number) + 1);
    gaps.push([...runs, freeFromRow.length]);
  }
  return rows.flatMap((cells, row) => {
    const runs = gaps[row] as number[];
    const missing = freeFromRow.length - (runs.pop() as number);
    runs.push((runs.pop() as number) + missing);
    if (cells.length === 0 && runs.length === 1 && runs[0] === freeFromRow.length) return [];
    const header = cells.length > 0 && cells.every((cell) => cell.header);
    const widths = runs.flatMap((run) => (run > MAX_FILLERS_IN_GAP ? [run] : Array<number>(run).fill(1)));
    return [[...cells, ...widths.map((colspan) => ({ header, colspan, rowspan: 1 }))]];
  });
}

function isLayout(table: HtmlElement, rows: Cell[][], cells: Cell[]): boolean {
  const { id, role, border } = table.attrs;
  if (id === "layoutsTable" || role === "presentation" || role === "none") return true;
  if (cells.length === 1 || findNear(table, ({ classes }) => classes.includes("ms-rte-layoutszone-outer"))) return true;
  if (cells.some(({ header }) => header) || table.classes.some((name) => /^(?:ms-rteTable|MsoTable)/.test(name)))
    return false;
  return table.holdsTable && (border === "0" || rows.length === 1 || rows.length === cells.length);
}

export function addTable(table: HtmlElement, context: HtmlContext, isOwn: boolean, flow: Flow): void {
  const { job, dir } = context;
  const inner = { ...context, textAlign: undefined, headingLevel: undefined };
  const { rows, outside } = readRows(table, { ...inner, dir: undefined });
  job.walk([makeElement("div", outside)], inner, flow);
  const cells = rows.flat();
  if (cells.length === 0) return;
  const unwrap = (!isOwn && isLayout(table, rows, cells)) || !fits(flow.depth + 3, context);
  const tiled = unwrap ? null : tile(rows, cells.length);
  if (tiled) {
    const tableRows = tiled.map((row) =>
      buildNode(
        "tableRow",
        undefined,
        row.map((cell) => cellNode(cell, flow.depth + 3)),
      ),
    );
    flow.add(buildNode("table", { dir }, tableRows));
    return;
  }
  if (!unwrap) job.flattened = true;
  for (const { source } of cells) {
    if (source) job.walk(source.element.children, { ...source.context, dir: source.context.dir ?? dir }, flow);
    flow.endLine();
  }
}

function cellNode({ source, header, colspan, rowspan }: Cell, depth: number): RichNode {
  const blocks = source ? blocksOf(source.element.children, source.context, depth) : [];
  return buildNode(
    header ? "tableHeader" : "tableCell",
    { colspan, rowspan, colwidth: source?.element.attrs["data-colwidth"]?.split(",").map(Number) },
    blocks.length ? blocks : [buildNode("paragraph")],
  );
}
