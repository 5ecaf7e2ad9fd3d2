import { Fragment, type Node } from "@tiptap/pm/model";
import type { Transaction } from "@tiptap/pm/state";
import { type Change, diffSequences } from "@/lib/content/diff/sequence";

const keys = (doc: Node): string[] => doc.children.map((block) => JSON.stringify(block.toJSON()));

/** Neighbouring blocks that each changed in place are taken one by one. */
function blockByBlock(change: Change): Change[] {
  const { from, to, start, end } = change;
  if (to - from !== end - start) return [change];
  return Array.from({ length: to - from }, (_, n) => ({
    from: from + n,
    to: from + n + 1,
    start: start + n,
    end: start + n + 1,
  }));
}

function offsets(doc: Node): number[] {
  const starts = [0];
  doc.forEach((block, offset) => void starts.push(offset + block.nodeSize));
  return starts;
}

/** Turns the transaction's document into `after`, replacing only what differs, so that the caret stays by its text. */
export function replaceChanges(transaction: Transaction, after: Node): Transaction {
  const before = transaction.doc;
  const [beforeAt, afterAt] = [offsets(before), offsets(after)];

  for (const change of diffSequences(keys(before), keys(after)).flatMap(blockByBlock).reverse()) {
    const old = Fragment.from(before.children.slice(change.from, change.to));
    const fresh = Fragment.from(after.children.slice(change.start, change.end));
    const start = old.findDiffStart(fresh);
    const end = old.findDiffEnd(fresh);
    if (start === null || end === null) continue;
    // Where text repeats, the common start and the common end overlap.
    const overlap = Math.max(0, start - Math.min(end.a, end.b));
    const [from, to] = [beforeAt[change.from] ?? 0, afterAt[change.start] ?? 0];
    transaction.replace(from + start, from + end.a + overlap, after.slice(to + start, to + end.b + overlap));
  }
  // ProseMirror may adjust a slice that crosses levels of nesting, so check the result.
  if (!transaction.doc.eq(after)) transaction.replaceWith(0, transaction.doc.content.size, after.content);
  return transaction;
}
