/** Follows rows from one table to another. Moves within a table are left to the merge of that table. */
import { type MatchItem, matchBlocks } from "../diff/match";
import { type RichNode, sameJson } from "../fields";
import { attempt, type MergeContext, mapVersions, SIDES, type Side, type Versions } from "./context";
import { replaceBlocks } from "./markers";
import { mergeRow } from "./table";

interface Rows {
  rows: RichNode[];
  /** For each row, its table. */
  tables: RichNode[];
}

/** Gives all three versions the merged text of each row that changed tables, so that only its place is left to merge. */
export function carryRowEdits(blocks: Versions<RichNode[]>, context: MergeContext): Versions<RichNode[]> {
  const all = mapVersions(blocks, rowsIn);
  if (SIDES.every((side) => new Set([...all.base.tables, ...all[side].tables]).size < 3)) return blocks;
  const found = { mine: followRows(all.base, all.mine), theirs: followRows(all.base, all.theirs) };
  const merged = mapVersions(blocks, () => new Map<number, RichNode[]>());
  for (const base of all.base.rows.keys()) {
    const [mine, theirs] = SIDES.map((side: Side) => found[side][base]);
    if (!mine || !theirs || !(mine.hasLeft || theirs.hasLeft)) continue;
    const indexes = { base, mine: mine.index, theirs: theirs.index };
    const rows = mapVersions(indexes, (index, name) => all[name].rows[index] as RichNode);
    if (SIDES.some((side) => !sameJson(spansOf(rows[side]), spansOf(rows.base)))) continue;
    const row = attempt(context, (trial) => mergeRow(rows, trial));
    if (row) mapVersions(indexes, (index, name) => merged[name].set(index, row));
  }
  return mapVersions(blocks, (list, name) => {
    let index = 0;
    return replaceBlocks(list, ({ type }) => (type === "tableRow" ? merged[name].get(index++) : undefined));
  });
}

const spansOf = ({ content = [] }: RichNode): unknown[] => content.map(({ attrs }) => attrs ?? null);

function rowsIn(blocks: RichNode[]): Rows {
  const found: Rows = { rows: [], tables: [] };
  replaceBlocks(blocks, (node) => {
    if (node.type !== "table") return undefined;
    for (const row of node.content ?? []) {
      found.rows.push(row);
      found.tables.push(node);
    }
    return [node];
  });
  return found;
}

/** Where each row is now, and whether it left: its table is not the one that most of its fellow rows went to. */
function followRows(before: Rows, after: Rows): ({ index: number; hasLeft: boolean } | undefined)[] {
  const { items } = matchBlocks(before.rows, after.rows).before;
  const tablesOf = ({ index, partner }: MatchItem) =>
    [before.tables[index], after.tables[partner?.index ?? -1]] as const;
  const votes = new Map<RichNode | undefined, Map<RichNode, number>>();
  for (const [from, to] of items.map(tablesOf)) {
    const counts = votes.get(from) ?? new Map<RichNode, number>();
    if (to) votes.set(from, counts.set(to, (counts.get(to) ?? 0) + 1));
  }
  return items.map((item) => {
    const [from, to] = tablesOf(item);
    if (!item.partner || !to) return undefined;
    const counts = votes.get(from) as Map<RichNode, number>;
    const hasLeft = [...counts].some(([table, count]) => table !== to && count >= (counts.get(to) as number));
    return { index: item.partner.index, hasLeft };
  });
}
