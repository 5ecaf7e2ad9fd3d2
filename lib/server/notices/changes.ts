import { counted, quoted } from "@/lib/content/compare/describe";
import { pageDescription } from "@/lib/content/description";
import { diffSequences } from "@/lib/content/diff/sequence";
import type { PageFields } from "@/lib/content/fields";
import { layoutOf } from "@/lib/content/layouts";
import { plainText } from "@/lib/content/text";

const MAX_QUOTES = 4;
const MAX_QUOTE = 200;
const LEAD_IN = 60;

/** Leaves out a field that the layout hides from readers. */
function shown(fields: PageFields, name: "summary" | "byline" | "pictureCaption"): string {
  return layoutOf(fields.layout).fields.includes(name) ? fields[name] : "";
}

function linesOf(fields: PageFields): string[] {
  const lines = [shown(fields, "summary"), shown(fields, "byline"), shown(fields, "pictureCaption")];
  return [...lines, ...plainText(fields.content).split("\n")].filter((line) => line.trim() !== "");
}

/** A long line, starting a little before its first difference from the old one. */
function fromChange(old: string, line: string): string {
  let at = 0;
  while (at < line.length && line[at] === old[at]) at += 1;
  if (line.length <= MAX_QUOTE || at <= LEAD_IN) return line;
  const rest = line.slice(at - LEAD_IN);
  return `…${rest.replace(/^(?:\S{0,20} |[\udc00-\udfff])/, "")}`;
}

/**
 * A few lines on what changed between two published versions. It quotes only the new one: a follower may never have been
 * allowed to read the old, and words are sometimes removed because they should not have been published.
 */
export function describeChanges(before: PageFields | null, after: PageFields): string {
  if (!before) {
    const start = pageDescription({ summary: shown(after, "summary"), content: after.content });
    return start ? `New page: ${quoted(start, MAX_QUOTE)}` : "New page.";
  }
  const [olds, news] = [linesOf(before), linesOf(after)];
  const quotes: { verb: string; old: string; line: string }[] = [];
  let removed = 0;
  for (const { from, to, start, end } of diffSequences(olds, news)) {
    removed += Math.max(0, to - from - (end - start));
    for (const [index, line] of news.slice(start, end).entries()) {
      const old = from + index < to ? (olds[from + index] ?? "") : "";
      quotes.push({ verb: old ? "Changed" : "Added", old, line });
    }
  }
  const lines = [
    before.title !== after.title && "The title is new.",
    ...quotes.slice(0, MAX_QUOTES).map(({ verb, old, line }) => `${verb}: ${quoted(fromChange(old, line), MAX_QUOTE)}`),
    quotes.length > MAX_QUOTES && `${counted(quotes.length - MAX_QUOTES, "more passage")} added or changed.`,
    removed > 0 && `${counted(removed, "passage")} removed.`,
  ];
  return lines.filter(Boolean).join("\n") || "The wording is unchanged.";
}
