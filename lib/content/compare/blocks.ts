import { gapsAround, type Pair } from "../diff/sequence";
import { type RichNode, sameJson } from "../fields";
import { isTextblock } from "../format";
import { plainText } from "../text";
import { alignBlocks, keyOf } from "./align";
import { alignColumns, type Columns, describeColumns, padRow } from "./columns";
import { type ComparedNode, type Describing, onlyIn } from "./compared-node";
import { describeShell, nameOfRun, noteOf } from "./describe";
import { compareInline } from "./inline";

export interface Context extends Describing {
  /** Where in a list or table the blocks stand, such as "row 2, column 1". */
  place: string;
  /** Of the table whose rows or cells are being compared. */
  columns?: Columns;
}

const PLACES: Record<string, string> = {
  listItem: "item",
  tableRow: "row",
  tableCell: "column",
  tableHeader: "column",
};

function within(context: Context, node: RichNode, index: number): Context {
  const step = PLACES[node.type];
  return step ? { ...context, place: `${context.place && `${context.place}, `}${step} ${index + 1}` } : context;
}

function describeGap(removed: RichNode[], added: RichNode[], hasMoved: (node: RichNode) => boolean): string {
  const [was, is] = [nameOfRun(removed), nameOfRun(added)];
  if (removed.length === 0) return `${is} ${added.every(hasMoved) ? "moved here" : "added"}`;
  if (added.length === 0) return `${was} ${removed.every(hasMoved) ? "moved away" : "removed"}`;
  const [oldText, newText] = [removed, added].map((nodes) => nodes.map(plainText).join("").replace(/\s/g, ""));
  return oldText && oldText === newText ? `${was} changed to ${is}, with the same words` : `${was} replaced by ${is}`;
}

function replaced(removed: RichNode[], added: RichNode[], note: string | null): ComparedNode[] {
  const nodes = [...removed.map((node) => onlyIn("before", node)), ...added.map((node) => onlyIn("after", node))];
  if (nodes[0] && note !== null) nodes[0].note = note;
  return nodes;
}

/** Two blocks of one kind. They come back as one, unless they are different pictures. */
function compareBlock(before: RichNode, after: RichNode, context: Context): ComparedNode[] {
  if (sameJson(before, after)) return [after];
  const phrases = describeShell(before, after);
  if (before.attrs?.mediaId !== after.attrs?.mediaId)
    return replaced([before], [after], noteOf(context.place, phrases));
  const node: ComparedNode = phrases.length > 0 ? { ...after, was: before } : { ...after };
  const [olds, news] = [before.content ?? [], after.content ?? []];
  if (isTextblock(after)) {
    const inline = compareInline(before, after, context);
    node.content = inline.content;
    for (const phrase of inline.phrases) phrases.push(phrase);
  } else if (after.type === "table") {
    const columns = alignColumns(olds, news);
    const rows = compareBlocks(olds, news, { ...context, columns });
    node.content = columns ? rows.map((row) => padRow(row, columns)) : rows;
    if (columns) phrases.push(...describeColumns(columns));
  } else if (after.type === "tableRow") {
    const byPlace = olds.length === news.length ? news.map((_, index): Pair => [index, index]) : undefined;
    node.content = compareBlocks(olds, news, context, context.columns?.pairs ?? byPlace);
  } else {
    node.content = compareBlocks(olds, news, { ...context, columns: undefined });
  }
  if (phrases.length > 0) node.note = noteOf(context.place, phrases);
  return [node];
}

/** Two lists of sibling blocks as one. Each edited block is a change, and so is each run of added and removed ones. */
export function compareBlocks(
  before: RichNode[],
  after: RichNode[],
  context: Context,
  pairs: Pair[] = alignBlocks(before, after),
): ComparedNode[] {
  const gaps = gapsAround(pairs, { from: 0, to: before.length, start: 0, end: after.length });
  const lost = new Set(gaps.flatMap(({ from, to }) => before.slice(from, to).map(keyOf)));
  const gained = new Set(gaps.flatMap(({ start, end }) => after.slice(start, end).map(keyOf)));
  const hasMoved = (node: RichNode): boolean =>
    plainText(node) !== "" && lost.has(keyOf(node)) && gained.has(keyOf(node));
  // A whole column is told of once, by its table.
  const silent = pairs === context.columns?.pairs;

  return gaps.flatMap(({ from, to, start, end }, index) => {
    const [removed, added] = [before.slice(from, to), after.slice(start, end)];
    const isQuiet = silent || removed.length + added.length === 0;
    const nodes = replaced(
      removed,
      added,
      isQuiet ? null : noteOf(context.place, [describeGap(removed, added, hasMoved)]),
    );
    if (index === pairs.length) return nodes;
    const node = after[end] as RichNode;
    return [...nodes, ...compareBlock(before[to] as RichNode, node, within(context, node, end))];
  });
}
