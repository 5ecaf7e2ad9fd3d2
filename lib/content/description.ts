import type { PageFields } from "./fields";
import { plainText } from "./text";

const MAX_DESCRIPTION_LENGTH = 200;

/** A line for lists and link previews: the summary, whatever the layout shows, or else the start of the text. */
export function pageDescription({ summary, content }: Pick<PageFields, "summary" | "content">): string {
  const opening = content.content.find((block) => block.type === "paragraph" && plainText(block).trim() !== "");
  const text = (summary.trim() || (opening ? plainText(opening) : "")).replace(/\s+/g, " ").trim();
  if (text.length <= MAX_DESCRIPTION_LENGTH) return text;
  // Drops the cut word, or in a script without spaces, half a surrogate pair.
  return `${text.slice(0, MAX_DESCRIPTION_LENGTH).replace(/ \S*$|[\uD800-\uDBFF]$/, "")}…`;
}
