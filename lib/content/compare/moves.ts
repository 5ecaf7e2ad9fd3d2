import { matchBlocks, type Tree } from "../diff/match";
import type { RichNode } from "../fields";
import { findNodes } from "../references";
import { type ComparedNode, type ComparedSide, isOnSide } from "./compared-node";

/** For each side, its moved blocks and what they are on the other side. */
export type Moves = Record<ComparedSide, Map<RichNode, RichNode>>;

export function findMoves(before: RichNode[], after: RichNode[]): Moves {
  const movedIn = ({ items }: Tree): Map<RichNode, RichNode> =>
    new Map(items.flatMap(({ node, partner, moved }) => (moved && partner ? [[node, partner.node]] : [])));
  const trees = matchBlocks(before, after);
  return { before: movedIn(trees.before), after: movedIn(trees.after) };
}

/** One end of a move: that side of the compared block. All is marked as moved, except what the other end lacks. */
export function asMoved(nodes: ComparedNode[], side: ComparedSide): ComparedNode[] {
  return nodes
    .filter((node) => isOnSide(node, side))
    .map((node) => {
      const { type, attrs, marks } = (side === "before" && node.was) || node;
      const content = node.content && asMoved(node.content, side);
      return { type, attrs, marks, text: node.text, content, only: side, moved: !node.only || node.moved || undefined };
    });
}

/** The notes within compared blocks, as phrases. */
export function editsIn(nodes: ComparedNode[]): string[] {
  const changes = nodes.flatMap((node) => findNodes(node, ({ note }) => note));
  return changes.map(({ note = "" }) => note.charAt(0).toLowerCase() + note.slice(1));
}
