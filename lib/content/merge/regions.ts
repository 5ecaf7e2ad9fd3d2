import type { Change } from "../diff/sequence";
import { mapVersions, otherSide, SIDES, type Side, type Versions } from "./context";

/** A stretch of the base, with what became of it on each side. */
export interface Region<Edit extends Change> {
  ranges: Versions<[from: number, to: number]>;
  changes: Record<Side, Edit[]>;
}

interface Group<Edit> {
  from: number;
  to: number;
  changes: Record<Side, Edit[]>;
}

/**
 * Cuts the base into regions that neither, one or both sides changed. Changes share a region when they cover a common
 * item, insert at the same point, or are `related`; merely touching is not enough.
 */
export function findRegions<Edit extends Change>(
  baseLength: number,
  changes: Record<Side, Edit[]>,
  related: (mine: Edit, theirs: Edit) => boolean,
): Region<Edit>[] {
  const regions: Region<Edit>[] = [];
  const shift = { base: 0, mine: 0, theirs: 0 };
  let position = 0;
  const closeAt = (to: number, found: Record<Side, Edit[]>): void => {
    const starts = mapVersions(shift, (offset) => position + offset);
    for (const side of SIDES) {
      for (const change of found[side]) shift[side] += change.end - change.start - (change.to - change.from);
    }
    regions.push({ ranges: mapVersions(starts, (start, name) => [start, to + shift[name]]), changes: found });
    position = to;
  };

  for (const group of groupChanges(changes, related)) {
    if (group.from > position) closeAt(group.from, { mine: [], theirs: [] });
    closeAt(group.to, group.changes);
  }
  if (baseLength > position) closeAt(baseLength, { mine: [], theirs: [] });
  return regions;
}

function groupChanges<Edit extends Change>(
  changes: Record<Side, Edit[]>,
  related: (mine: Edit, theirs: Edit) => boolean,
): Group<Edit>[] {
  const queue = SIDES.flatMap((side) => changes[side].map((change) => ({ side, change })));
  queue.sort((a, b) => a.change.from - b.change.from || a.change.to - b.change.to);
  const groups: Group<Edit>[] = [];
  for (const { side, change } of queue) {
    const isLinked = (other: Edit): boolean =>
      other.from === change.to || (side === "mine" ? related(change, other) : related(other, change));
    const belongsTo = (group: Group<Edit> | undefined): boolean =>
      group !== undefined && (change.from < group.to || group.changes[otherSide(side)].slice(-2).some(isLinked));
    // An unrelated group may lie between this change and the group that it is related to.
    const joined = belongsTo(groups.at(-2)) ? 2 : Number(belongsTo(groups.at(-1)));
    const [group = { from: change.from, to: change.to, changes: { mine: [], theirs: [] } }, between] = groups.splice(
      groups.length - joined,
    );
    for (const name of SIDES) for (const passed of between?.changes[name] ?? []) group.changes[name].push(passed);
    group.changes[side].push(change);
    group.to = Math.max(group.to, between?.to ?? 0, change.to);
    groups.push(group);
  }
  return groups;
}

export function sliceRegion<Item>(items: Versions<Item[]>, { ranges }: Region<Change>): Versions<Item[]> {
  return mapVersions(items, (list, name) => list.slice(...ranges[name]));
}

export function onlyDeletes(changes: Change[]): boolean {
  return changes.every(({ start, end }) => start === end);
}

/** What is left of a region in which both sides only deleted. */
export function remainingItems<Item>(base: Item[], { ranges, changes }: Region<Change>): Item[] {
  const [offset, end] = ranges.base;
  const deleted = new Uint8Array(end - offset);
  for (const { from, to } of [...changes.mine, ...changes.theirs]) deleted.fill(1, from - offset, to - offset);
  return base.slice(offset, end).filter((_, index) => !deleted[index]);
}
