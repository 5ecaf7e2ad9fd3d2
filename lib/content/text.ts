import { hasUnspacedScript, isWord, splitWords } from "./diff/words";
import type { RichNode } from "./fields";
import { isTextblock } from "./format";

/** What a reader reads, a line for each block. Captions and the names of attachments count; alt text does not. */
export function plainText(node: RichNode): string {
  if (node.text !== undefined) return node.text;
  if (node.type === "hardBreak") return "\n";
  if (node.type === "attachment") return String(node.attrs?.name ?? "");
  if (node.type === "picture") return String(node.attrs?.caption ?? "");
  const parts = (node.content ?? []).map(plainText);
  return isTextblock(node) ? parts.join("") : parts.filter(Boolean).join("\n");
}

/** Counts as word processors do: "e-mail" and "3.5" are one word each. Scripts without spaces go by dictionary. */
export function wordCount(doc: RichNode): number {
  let count = 0;
  for (const chunk of plainText(doc).split(/\s+/)) {
    count += hasUnspacedScript(chunk) ? splitWords(chunk).filter(isWord).length : Number(isWord(chunk));
  }
  return count;
}
