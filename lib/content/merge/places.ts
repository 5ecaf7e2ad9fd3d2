/** Says where a block stands, so that an author can choose between two places. */
import type { MatchItem } from "../diff/match";
import { plainText } from "../text";

const MAX_QUOTED = 40;

const WITHIN: Record<string, string> = {
  blockquote: "In a quotation",
  column: "In a column",
  callout: "In a callout",
  collapsible: "In a collapsible section",
};

function quote(text: string): string {
  const letters = [...text.slice(0, 2 * MAX_QUOTED + 2)];
  return `“${letters.slice(0, MAX_QUOTED).join("").trimEnd()}${letters.length > MAX_QUOTED ? "…" : ""}”`;
}

/** Such as "In a quotation, after “Prices rise in May”". */
export function describePlace(path: string, previous: string | undefined): string {
  const depth = path.split("/listItem").length - 1 + Number(path.endsWith("bulletList"));
  const list = depth > 1 ? `In a list at level ${depth}` : "In a list";
  const within = WITHIN[path.slice(path.lastIndexOf("/") + 1)] ?? (depth > 0 ? list : "");
  const where = previous ? `after ${quote(previous)}` : "at the top";
  return within ? `${within}, ${where}` : where.charAt(0).toUpperCase() + where.slice(1);
}

/** The last line of text above a block. A row reads as one line. */
export function lineAbove({ parent, index }: MatchItem): string | undefined {
  if (!parent) return undefined;
  for (let at = index - 1; at >= 0; at--) {
    const { node } = parent.children[at] as MatchItem;
    const lines = plainText(node).trim().split("\n");
    if (lines[0]) return node.type === "tableRow" ? lines.join(", ") : lines.at(-1);
  }
  return lineAbove(parent);
}
