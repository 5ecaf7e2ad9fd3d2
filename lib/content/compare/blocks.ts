import { gapsAround, type Pair } from "../diff/sequence";
import { type RichNode, sameJson } from "../fields";
import { isTextblock } from "../format";
import { columnWidths } from "../table-widths";
import { plainText } from "../text";
import { describeSettings } from "../web-parts/describe";
import { alignBlocks } from "./align";
import { alignColumns, type ColumnPairs, describeColumns, padRow } from "./columns";
import { type ComparedNode, type ComparedSide, type DescribeOptions, onlyIn, replaced } from "./compared-node";
import { describeShell, nameOfRun, noteOf } from "./describe";
import { compareInline } from "./inline";
import { asMoved, editsIn, findMoves, type Moves } from "./moves";

export interface CompareContext extends DescribeOptions {
  /** Where in a list or table the blocks stand, such as "row 2, column 1". */
  place: string;
  /** Of the table whose rows or cells are being compared. */
  columns?: ColumnPairs;
  moves?: Moves;
}

const PLACES: Record<string, string> = {
  listItem: "item",
  column: "column",
  tableRow: "row",
  tableCell: "column",
  tableHeader: "column",
};

function within(context: CompareContext, node: RichNode, index: number): CompareContext {
  const step = PLACES[node.type];
  return step ? { ...context, place: `${context.place && `${context.place}, `}${step} ${index + 1}` } : context;
}

function describeRun(nodes: ComparedNode[]): string {
  const [removed = [], added = []] = ["before", "after"].map((side) => nodes.filter(({ only }) => only === side));
  const moved = nodes[0]?.moved;
  if (removed.length === 0) return `${nameOfRun(added)} ${moved ? "moved here" : "added"}`;
  if (added.length === 0) return `${nameOfRun(removed)} ${moved ? "moved away" : "removed"}`;
  return `${nameOfRun(removed)} replaced by ${nameOfRun(added)}`;
}

function haveSameWords(removed: RichNode[], added: RichNode[]): boolean {
  if (removed.length === 0 || added.length === 0) return false;
  const [was, is] = [removed, added].map((nodes) => nodes.map(plainText).join("").replace(/\s/g, ""));
  return was !== "" && was === is;
}

/** Two blocks of one kind. They come back as one, unless they are different pictures. */
function compareBlock(before: RichNode, after: RichNode, context: CompareContext): ComparedNode[] {
  if (sameJson(before, after)) return [after];
  if (after.type === "webPart")
    return replaced([before], [after], noteOf(context.place, describeSettings(before, after, context.pageHref)));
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
    const rows = compareWithMoves(olds, news, { ...context, columns });
    node.content = columns ? rows.map((row) => padRow(row, columns)) : rows;
    if (columns) phrases.push(...describeColumns(columns));
    const [was, is] = [olds, news].map(([first]) => columnWidths(first?.content));
    const sameColumns = olds[0]?.content?.length === news[0]?.content?.length;
    if (sameColumns && !sameJson(was, is)) phrases.push("column widths changed");
  } else if (after.type === "tableRow") {
    const byPlace = olds.length === news.length ? news.map((_, index): Pair => [index, index]) : undefined;
    node.content = compareBlocks(olds, news, context, context.columns?.pairs ?? byPlace);
  } else if (after.type === "tableCell" || after.type === "tableHeader") {
    node.content = compareWithMoves(olds, news, { ...context, columns: undefined });
  } else {
    node.content = compareBlocks(olds, news, { ...context, columns: undefined });
  }
  if (phrases.length > 0) node.note = noteOf(context.place, phrases);
  return [node];
}

/** `compareBlocks` for a page, a table or a cell: within each of these, blocks are followed when they move. */
export function compareWithMoves(before: RichNode[], after: RichNode[], context: CompareContext): ComparedNode[] {
  return compareBlocks(before, after, { ...context, moves: findMoves(before, after) });
}

type ShownBlock = { node: ComparedNode; edits: string[] };

/** A block that only one side has at this position, with the edits in any parts of it that moved. */
function showAlone(side: ComparedSide, node: RichNode, context: CompareContext): ShownBlock {
  const partner = context.moves?.[side].get(node);
  if (partner) {
    const [before, after] = side === "before" ? [node, partner] : [partner, node];
    const compared = compareBlock(before, after, { ...context, place: "", moves: findMoves([before], [after]) });
    return { node: asMoved(compared, side)[0] as ComparedNode, edits: editsIn(compared) };
  }
  if (!node.content || isTextblock(node)) return { node: onlyIn(side, node), edits: [] };
  const children = node.content.map((child) => showAlone(side, child, context));
  const content = children.map((child) => child.node);
  const moved = content.every((child) => child.moved) && { moved: true as const };
  return { node: { ...node, only: side, content, ...moved }, edits: children.flatMap(({ edits }) => edits) };
}

/** The blocks between two pairs: those removed, then those added. Each run of moved blocks is one change. */
function compareGap(removed: RichNode[], added: RichNode[], context: CompareContext): ComparedNode[] {
  const shown = [
    ...removed.map((node) => showAlone("before", node, context)),
    ...added.map((node) => showAlone("after", node, context)),
  ];
  const nodes = shown.map(({ node }) => node);
  const tell = (run: typeof shown, phrase: string): void => {
    const edits = run.flatMap(({ node, edits }) => (node.only === "after" ? edits : []));
    if (run[0]) run[0].node.note = noteOf(context.place, [phrase, ...edits]);
  };
  if (haveSameWords(removed, added)) {
    tell(shown, `${nameOfRun(removed)} changed to ${nameOfRun(added)}, with the same words`);
    return nodes;
  }
  const runs: (typeof shown)[] = [];
  for (const [index, { moved, only }] of nodes.entries()) {
    const last = nodes[index - 1];
    if (!last || last.moved !== moved || (moved && last.only !== only)) runs.push([]);
    runs.at(-1)?.push(shown[index] as (typeof shown)[number]);
  }
  for (const run of runs) tell(run, describeRun(run.map(({ node }) => node)));
  return nodes;
}

/** Pairs blocks that stayed in their place. A moved block must not be taken for an edit of a similar neighbour. */
function alignUnmoved(before: RichNode[], after: RichNode[], { moves }: CompareContext): Pair[] {
  const olds = [...before.keys()].filter((index) => !moves?.before.has(before[index] as RichNode));
  const news = [...after.keys()].filter((index) => !moves?.after.has(after[index] as RichNode));
  const pick = (nodes: RichNode[], indexes: number[]): RichNode[] => indexes.map((index) => nodes[index] as RichNode);
  return alignBlocks(pick(before, olds), pick(after, news)).map(
    ([a, b]): Pair => [olds[a] as number, news[b] as number],
  );
}

/** Two lists of sibling blocks as one. Each edited block is a change, and so is each run of added and removed ones. */
export function compareBlocks(
  before: RichNode[],
  after: RichNode[],
  context: CompareContext,
  pairs: Pair[] = alignUnmoved(before, after, context),
): ComparedNode[] {
  const gaps = gapsAround(pairs, { from: 0, to: before.length, start: 0, end: after.length });
  // The table reports an added or removed column once, so its cells get no note.
  const silent = pairs === context.columns?.pairs;

  return gaps.flatMap(({ from, to, start, end }, index) => {
    const [removed, added] = [before.slice(from, to), after.slice(start, end)];
    const nodes = silent ? replaced(removed, added, null) : compareGap(removed, added, context);
    if (index === pairs.length) return nodes;
    const node = after[end] as RichNode;
    return [...nodes, ...compareBlock(before[to] as RichNode, node, within(context, node, end))];
  });
}
