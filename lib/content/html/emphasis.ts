import type { RichMark } from "../fields";
import { HIGHLIGHT_COLORS, TEXT_COLORS } from "../format";
import { nearestHighlight, nearestTextColor, SHAREPOINT_COLORS } from "./colors";
import type { Style } from "./css";
import { BLOCKS, HEADINGS } from "./tags";
import type { HtmlElement } from "./tree";

export interface Emphasis {
  link?: RichMark["attrs"];
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strike?: boolean;
  code?: boolean;
  script?: "subscript" | "superscript";
  highlight?: string;
  color?: string;
}

const byName = (entries: [string, Emphasis][]): Map<string, Emphasis> =>
  new Map(entries.flatMap(([names, emphasis]) => names.split(" ").map((name) => [name, emphasis] as const)));

const TAGS = byName([
  ["b strong dt", { bold: true }],
  ["i em cite dfn var", { italic: true }],
  ["u ins", { underline: true }],
  ["s strike del", { strike: true }],
  ["code kbd samp tt", { code: true }],
  ["sub", { script: "subscript" }],
  ["sup", { script: "superscript" }],
  ["mark", { highlight: "yellow" }],
]);

const CLASSES = byName([
  ["ms-rteStyle-Emphasis ms-rteStyle-Quote ms-rteStyle-Comment", { italic: true }],
  ["ms-rteStyle-IntenseEmphasis ms-rteStyle-IntenseQuote", { italic: true, underline: true }],
  ["ms-rteStyle-IntenseReference ms-rteStyle-IntenseReferences", { underline: true }],
  ["ms-rteStyle-Accent1 ms-rteStyle-Accent2", { color: "blue" }],
  ["ms-rteStyle-Highlight", { highlight: "yellow" }],
  ["MsoFootnoteReference MsoEndnoteReference", { script: "superscript" }],
  ...TEXT_COLORS.map((color): [string, Emphasis] => [`color-${color}`, { color }]),
  ...HIGHLIGHT_COLORS.map((highlight): [string, Emphasis] => [`highlight-${highlight}`, { highlight }]),
  ...SHAREPOINT_COLORS.flatMap((name, index): [string, Emphasis][] => [
    [`ms-rteForeColor-${index + 1}`, { color: nearestTextColor(name) }],
    [`ms-rteBackColor-${index + 1}`, { highlight: nearestHighlight(name) }],
  ]),
]);

export function emphasisOf({ tag, attrs, classes }: HtmlElement, style: Style, outer: Emphasis): Emphasis {
  const emphasis = { ...outer, ...TAGS.get(tag) };
  const weight = style["font-weight"] ?? style.font?.match(/\bbold\b/)?.[0];
  // Browsers copy the weight that a heading has anyway.
  if (weight && weight !== "inherit" && !HEADINGS.has(tag) && tag !== "th") {
    emphasis.bold = weight.startsWith("bold") || Number(weight) >= 600;
  }
  const slant = style["font-style"] ?? style.font?.match(/\bitalic\b/)?.[0];
  if (slant && slant !== "inherit") emphasis.italic = /^(?:italic|oblique)/.test(slant);

  // A link's colour and underline are just link styling, and are not kept.
  const inLink = outer.link !== undefined || (tag === "a" && attrs.href !== undefined);
  const lines = style["text-decoration-line"] ?? style["text-decoration"];
  if (lines?.includes("underline") && !inLink) emphasis.underline = true;
  if (lines?.includes("line-through")) emphasis.strike = true;
  const color = style.color ?? (tag === "font" ? attrs.color?.slice(0, 40) : undefined);
  if (color && color !== "inherit" && !inLink) emphasis.color = nearestTextColor(color);

  if (!BLOCKS.has(tag) && tag !== "body" && tag !== "html") {
    const raised = style["vertical-align"];
    if (raised === "sub" || raised === "super") emphasis.script = `${raised}script`;
    const background = style["background-color"] ?? style.background;
    if (background) emphasis.highlight = nearestHighlight(background) ?? emphasis.highlight;
    if (/^(?:silver|gray|lightgray)$/.test(style["mso-highlight"] ?? "")) emphasis.highlight = "gray";
  }
  for (const name of classes) Object.assign(emphasis, CLASSES.get(name));
  return emphasis;
}

const PLAIN_MARKS = ["bold", "italic", "underline", "strike", "code"] as const;

export function marksOf(emphasis: Emphasis): RichMark[] {
  const marks: RichMark[] = emphasis.link ? [{ type: "link", attrs: emphasis.link }] : [];
  for (const type of PLAIN_MARKS) if (emphasis[type]) marks.push({ type });
  if (emphasis.script) marks.push({ type: emphasis.script });
  if (emphasis.highlight) marks.push({ type: "highlight", attrs: { name: emphasis.highlight } });
  if (emphasis.color) marks.push({ type: "color", attrs: { name: emphasis.color } });
  return marks;
}
