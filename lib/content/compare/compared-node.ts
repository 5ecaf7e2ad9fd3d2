import type { RichNode } from "../fields";
import type { RenderOptions } from "../render";

export type ComparedSide = "before" | "after";

/** A node of two documents laid over each other. Either can be read back from it. */
export interface ComparedNode extends RichNode {
  content?: ComparedNode[];
  /** The only side that has this node and its content. `neither` pads a table's row to the others' width. */
  only?: ComparedSide | "neither";
  /** With `only`: the other side has this block or text too, in another place. */
  moved?: true;
  /** The node's type, attributes and marks before, where they differ. */
  was?: RichNode;
  /** What happened here, in words. A node with a note is one change. */
  note?: string;
}

export type DescribeOptions = Pick<RenderOptions, "pageHref">;

export function onlyIn(side: ComparedSide, node: RichNode): ComparedNode {
  return { ...node, only: side, ...(node.content && { content: node.content.map((child) => onlyIn(side, child)) }) };
}

/** Old blocks and their successors, as one change. */
export function replaced(removed: RichNode[], added: RichNode[], note: string | null): ComparedNode[] {
  const nodes = [...removed.map((node) => onlyIn("before", node)), ...added.map((node) => onlyIn("after", node))];
  if (nodes[0] && note !== null) nodes[0].note = note;
  return nodes;
}

export function isOnSide({ only }: ComparedNode, side: ComparedSide): boolean {
  return only === undefined || only === side;
}
