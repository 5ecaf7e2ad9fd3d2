import type { FieldName, RichDoc, RichNode } from "../fields";
import { makeNode } from "../format";

export type Side = "mine" | "theirs";
export type Choice = Side | "both";

export interface Overlap {
  /** The same whenever base, mine and theirs are the same. */
  id: string;
  field: FieldName;
  kind: "edit-edit" | "edit-delete" | "move-move" | "move-delete" | "add-add";
  /** Each side's version with some context, for display only. A deleted block shows as an empty document. */
  mine: RichDoc;
  theirs: RichDoc;
  canKeepBoth: boolean;
  /** Where each side has the passage, in words, if that is what differs. Empty for a side that deleted it. */
  places?: Record<Side, string>;
}

export interface Versions<Value> {
  base: Value;
  mine: Value;
  theirs: Value;
}

export interface MergeContext {
  field: FieldName;
  choices: Readonly<Record<string, Choice>>;
  /** Those found so far in this field. */
  overlaps: Overlap[];
  /** Puts an excerpt into its surroundings, such as a cell's text into its row. */
  frame?: (side: Side, blocks: RichNode[]) => RichNode[];
  /** Puts moved blocks back in place of their markers in an excerpt. */
  reveal?: (side: Side, blocks: RichNode[]) => RichNode[];
}

export interface OverlapDetails extends Pick<Overlap, "kind" | "canKeepBoth" | "places"> {
  mine: RichNode[];
  theirs: RichNode[];
}

export const SIDES = ["mine", "theirs"] as const;

export function otherSide(side: Side): Side {
  return side === "mine" ? "theirs" : "mine";
}

export function mapVersions<From, To>(
  versions: Versions<From>,
  convert: (value: From, name: keyof Versions<From>) => To,
): Versions<To> {
  return {
    base: convert(versions.base, "base"),
    mine: convert(versions.mine, "mine"),
    theirs: convert(versions.theirs, "theirs"),
  };
}

export function allOf<Value>({ base, mine, theirs }: Versions<Value>): Value[] {
  return [base, mine, theirs];
}

/** The side to take when at most one differs from the base, or both agree. Null when they have to be merged. */
export function obviousSide<Value>(versions: Versions<Value>, same: (a: Value, b: Value) => boolean): Side | null {
  if (same(versions.base, versions.theirs)) return "mine";
  if (same(versions.base, versions.mine)) return "theirs";
  return same(versions.mine, versions.theirs) ? "mine" : null;
}

/** Lists an overlap and returns the choice made for it. Ids count up, so no choice may change what is found later. */
export function choose(context: MergeContext, { kind, canKeepBoth, places, ...excerpts }: OverlapDetails): Choice {
  const id = `${context.field}:${context.overlaps.length + 1}`;
  const show = (side: Side): RichDoc => {
    const blocks = standAlone(context.reveal?.(side, excerpts[side]) ?? excerpts[side]);
    return { type: "doc", content: context.frame?.(side, blocks) ?? blocks };
  };
  const shown = { mine: show("mine"), theirs: show("theirs"), ...(places && { places }) };
  context.overlaps.push({ id, field: context.field, kind, canKeepBoth, ...shown });
  const choice = context.choices[id];
  return choice === "theirs" || (choice === "both" && canKeepBoth) ? choice : "mine";
}

/** `choose`, for things that cannot both be kept. */
export function chooseSide(context: MergeContext, details: Omit<OverlapDetails, "canKeepBoth">): Side {
  return choose(context, { ...details, canKeepBoth: false }) as Side;
}

/** The result of a merge if it needs no choice, or null. Nothing is listed. */
export function attempt<Result>(context: MergeContext, merge: (trial: MergeContext) => Result): Result | null {
  const trial: MergeContext = { field: context.field, choices: {}, overlaps: [] };
  const result = merge(trial);
  return trial.overlaps.length === 0 ? result : null;
}

const PARENTS: Record<string, string> = {
  listItem: "bulletList",
  column: "columns",
  tableRow: "table",
  tableCell: "tableRow",
  tableHeader: "tableRow",
};

function standAlone(nodes: RichNode[]): RichNode[] {
  if (!nodes[0]) return [{ type: "paragraph" }];
  const parent = PARENTS[nodes[0].type];
  return parent ? standAlone([makeNode(parent, undefined, nodes)]) : nodes;
}
