import { diffSequences, keptPairs } from "../diff/sequence";
import type { RichDoc, RichNode } from "../fields";
import { isTextblock } from "../format";

export interface Blame {
  /** How many versions have been seen. */
  versions: number;
  /** The latest version's paragraphs, headings, code blocks and pictures at any depth, in reading order. */
  paragraphs: { node: RichNode; version: number }[];
}

export function isParagraph(node: RichNode): boolean {
  return isTextblock(node) || node.type === "picture";
}

function paragraphsOf(node: RichNode): RichNode[] {
  return isParagraph(node) ? [node] : (node.content ?? []).flatMap(paragraphsOf);
}

/** Updates the blame with the next version. A paragraph that was only moved, or put into a list or table, keeps its version. */
export function blameNext({ versions, paragraphs }: Blame, doc: RichDoc): Blame {
  const nodes = paragraphsOf(doc);
  const before = paragraphs.map(({ node }) => JSON.stringify(node));
  const after = nodes.map((node) => JSON.stringify(node));
  const changes = diffSequences(before, after);
  const taken = new Map<string | undefined, number[]>();
  for (const { from, to } of changes) {
    for (const [offset, { version }] of paragraphs.slice(from, to).entries()) {
      const key = before[from + offset];
      (taken.get(key) ?? taken.set(key, []).get(key))?.push(version);
    }
  }
  const kept = new Map(keptPairs(changes, before.length).map(([old, now]) => [now, paragraphs[old]?.version]));
  const takeVersion = (index: number): number => kept.get(index) ?? taken.get(after[index])?.pop() ?? versions;
  return { versions: versions + 1, paragraphs: nodes.map((node, index) => ({ node, version: takeVersion(index) })) };
}
