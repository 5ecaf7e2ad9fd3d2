import type { RichNode } from "./fields";
import { isTextblock } from "./format";
import { hasUnspacedScript, isWord, splitByDictionary } from "./words";

/** What a reader reads, a line for each block. Captions and the names of attachments count; alt text does not. */
export function plainText(node: RichNode): string {
  if (node.text !== undefined) return node.text;
  if (node.type === "hardBreak") return "\n";
  if (node.type === "attachment") return String(node.attrs?.name ?? "");
  if (node.type === "picture") return String(node.attrs?.caption ?? "");
  const parts = (node.content ?? []).map(plainText);
  return isTextblock(node) ? parts.join("") : parts.filter(Boolean).join("\n");
}

// Segmenter calls are slow, so each gets a long stretch of text, cut at punctuation where possible.
const STRETCH = /.{1,199}(?:[^\p{L}\p{N}\p{M}]|$)|.{1,200}\p{M}*/gsu;

/**
 * The words of each short stretch of text in turn, so that a caller can pause. Counts as word processors do: "e-mail"
 * and "3.5" are one word each. Scripts without spaces go by dictionary.
 */
function* wordCounts(doc: RichNode): Generator<number, void> {
  for (const [chunk] of plainText(doc).matchAll(/\S+/g)) {
    if (!hasUnspacedScript(chunk)) yield Number(isWord(chunk));
    else for (const [stretch] of chunk.matchAll(STRETCH)) yield splitByDictionary(stretch).filter(isWord).length;
  }
}

/** Blocks that were not edited keep their identity, and are not counted again. */
const counted = new WeakMap<RichNode, { words: number; rest: Iterator<number> }>();

/** Undefined if it had to stop. The next call goes on from there: megabytes of Chinese take seconds. */
export function countWordsUntil(blocks: RichNode[], mustStop: () => boolean): number | undefined {
  let total = 0;
  for (const block of blocks) {
    const count = counted.get(block) ?? { words: 0, rest: wordCounts(block) };
    counted.set(block, count);
    for (let step = count.rest.next(); !step.done; step = count.rest.next()) {
      count.words += step.value;
      if (mustStop()) return undefined;
    }
    total += count.words;
  }
  return total;
}
