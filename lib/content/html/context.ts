import { ALIGNMENTS, DIRECTIONS } from "../format";
import type { Style, Stylesheet } from "./css";
import { type Emphasis, emphasisOf } from "./emphasis";
import type { Flow } from "./flow";
import { symbolFontOf } from "./symbols";
import { BLOCKS } from "./tags";
import type { Targets } from "./targets";
import { type Child, type HtmlElement, seenText } from "./tree";
import type { HtmlOptions, Loss, Note } from "./types";

/** What one conversion shares. */
export interface ConversionJob {
  options: HtmlOptions;
  sheet: Stylesheet;
  losses: Loss[];
  targets: Targets;
  note: (kind: Note["kind"], text: string) => void;
  /** By id, the Office shapes seen so far. `shownShapes` are those of which the HTML has a picture. */
  shapes: Map<string, "picture" | "drawing" | "text">;
  shownShapes: Set<string>;
  /** For each list from Word for the web, the number last seen at each level. */
  counters: Map<string, number[]>;
  flattened: boolean;
  fromExcel: boolean;
  /** The heading ranks in use, in order, where 0 is a title. */
  ranks: number[];
  walk: (children: Child[], context: HtmlContext, flow: Flow) => void;
}

/** What an element passes on to its children. */
export interface HtmlContext {
  job: ConversionJob;
  emphasis: Emphasis;
  /** `verbatim` keeps every character; `keep` keeps spaces and line ends; `lines` keeps line ends only. */
  spaces: "collapse" | "lines" | "keep" | "verbatim";
  headingLevel?: number;
  textAlign?: string;
  /** A direction that no enclosing node of the document holds yet. */
  dir?: string;
  rightToLeft?: boolean;
  /** Only text is wanted: `line` for a caption or name, `lines` for code. */
  flat?: "line" | "lines";
  inOwnTableWrapper?: boolean;
  figure?: Figure;
  symbolFont?: string;
  /** Within an `<li>`, which has its marker already. */
  inItem?: boolean;
  /** Within one of Office's comments, which cannot hold another. */
  inComment?: boolean;
}

export interface Figure {
  element: HtmlElement;
  style: Style;
  /** Until a picture takes it. */
  caption?: HtmlElement;
}

const SPACES = new Map<string | undefined, HtmlContext["spaces"]>([
  ["normal", "collapse"],
  ["nowrap", "collapse"],
  ["pre-line", "lines"],
  ["pre", "keep"],
  ["pre-wrap", "keep"],
  ["preserve", "keep"],
  ["break-spaces", "keep"],
]);

export function contextOf(element: HtmlElement, style: Style, outer: HtmlContext): HtmlContext {
  const { tag, attrs } = element;
  const context = { ...outer, emphasis: emphasisOf(element, style, outer.emphasis) };
  context.symbolFont = symbolFontOf(element, style, outer.symbolFont);
  if (attrs["data-verbatim"] !== undefined) context.spaces = "verbatim";
  else if (outer.spaces !== "verbatim") {
    context.spaces = SPACES.get(style["white-space-collapse"] ?? style["white-space"]) ?? outer.spaces;
  }
  if (!BLOCKS.has(tag) && tag !== "body" && tag !== "html") return context;

  // Word processors and browsers write "left" and "ltr" everywhere. With no other styling, the author chose them.
  const chosen = attrs.class === undefined && /^(?:text-align: \w+;?)?$/.test(attrs.style ?? "");
  const dir = DIRECTIONS.find((name) => name === (style.direction ?? attrs.dir?.toLowerCase()));
  if (dir) {
    const needed = dir !== "ltr" || outer.rightToLeft || (chosen && !/^(?:div|body|html)$/.test(tag));
    context.dir = needed ? dir : undefined;
    context.rightToLeft = dir === "rtl";
  }
  const align = style["text-align"] ?? attrs.align?.toLowerCase() ?? (tag === "center" ? tag : undefined);
  if (align) {
    const needed = align !== "left" || context.rightToLeft || (chosen && attrs.style);
    context.textAlign = needed ? ALIGNMENTS.find((name) => name === align.replace("-webkit-", "")) : undefined;
  }
  context.inOwnTableWrapper = element.classes.includes("tableWrapper");
  return context;
}

/** Whether an element is hidden, with a note if that leaves something out. */
export function dropsHidden(element: HtmlElement, style: Style, job: ConversionJob): boolean {
  if (!isHidden(element, style, job)) return false;
  // Word hides the page numbers of a table of contents from screens only.
  if (style["mso-hide"] === "screen" || element.attrs.id === "layoutsData") return true;
  const text = seenText(element);
  if (text.trim() || element.holdsPicture) job.note("hidden", text);
  return true;
}

export function isHidden({ tag, attrs }: HtmlElement, style: Style, job: ConversionJob): boolean {
  // Excel hides the end of a text that is wider than its cell.
  if (job.fromExcel && tag === "span") return false;
  if (attrs.hidden !== undefined && attrs.hidden !== "until-found") return true;
  return (
    style.display === "none" ||
    style.visibility === "hidden" ||
    style["mso-hide"] === "all" ||
    attrs.id === "layoutsData"
  );
}
