import { buildNode, isTextblock, makeText } from "../format";
import { plainText } from "../text";
import { addAnchor } from "./anchors";
import { contextOf, dropsHidden, type HtmlContext } from "./context";
import { controlLoss, embedLoss, isControl } from "./controls";
import { type Style, styleOf } from "./css";
import { blocksOf, type Flow, fits, ZERO_WIDTH } from "./flow";
import { addList, addLoneItem } from "./lists";
import { addMarkedParagraph } from "./markers";
import { addEquation, addFloating, addOfficeComment, addShape, dropsComment, isShape } from "./office";
import { addFigure, addPicture } from "./pictures";
import { addSection } from "./sections";
import { decodeSymbols } from "./symbols";
import { addTable } from "./tables";
import { BLOCKS, BOXES, EMBEDS, EQUATION_PICTURE, HEADINGS, LISTS, OFFICE_COMMENT, UNSEEN, WORD_MARKER } from "./tags";
import { type Child, findNear, type HtmlElement, LINE_END, sourceText } from "./tree";
import { addWebPart } from "./web-parts";

const PARAGRAPH = /^(?:p|div|pre|h[1-6]|address|blockquote)$/;
const BLOCK_DISPLAY = /^(?:block|flex|grid|list-item|table(?:-row|-cell)?)$/;

const MAX_OUTLINE_HEADING = 120;

/** Word lets any paragraph have an outline level, and body text often has one by accident. */
function outlineLevel(paragraph: HtmlElement, style: Style): string | undefined {
  const level = style["mso-outline-level"];
  if (!level) return undefined;
  const text = sourceText(paragraph).replace(/\s+/g, " ").trim();
  const name = paragraph.attrs.class ?? "MsoNormal";
  const isSentence = /^Mso(?:Normal|Body|NoSpacing|List)/.test(name) && /[.,;。]$/.test(text);
  return text.length > MAX_OUTLINE_HEADING || isSentence ? undefined : level;
}

/** 1 to 6 for a heading, however the source marks it, and 0 for a title. */
export function headingRank(element: HtmlElement, style: Style): number | undefined {
  const { tag, attrs, classes } = element;
  if (HEADINGS.has(tag)) return Number(tag[1]);
  if (tag !== "p" && tag !== "div") return undefined;
  if (classes.includes("MsoTitle")) return 0;
  const level =
    /\bms-rteElement-H(\d)/.exec(attrs.class ?? "")?.[1] ??
    outlineLevel(element, style) ??
    (attrs.role === "heading" ? (attrs["aria-level"] ?? "2") : "");
  return /^[1-6]$/.test(level) ? Number(level) : undefined;
}

/** Levels 2 to 4 stay as they are, unless a title or `h1` pushes them down. */
function headingLevel(rank: number, ranks: number[]): number {
  return Math.min(4, (ranks[0] ?? 2) < 2 ? 2 + ranks.filter((used) => used < rank).length : rank);
}

export function walk(children: Child[], context: HtmlContext, flow: Flow): void {
  for (const child of children) {
    if (typeof child === "string") flow.text(decodeSymbols(child, context), context);
    else if (child === LINE_END) flow.endLine();
    else if (child.tag === OFFICE_COMMENT) addOfficeComment(child, context, flow);
    else if (!UNSEEN.has(child.tag) && child.tag !== EQUATION_PICTURE) addElement(child, context, flow);
  }
}

function addElement(element: HtmlElement, outer: HtmlContext, flow: Flow): void {
  const { tag, attrs, children } = element;
  const { job } = outer;
  const style = styleOf(element, job.sheet);
  if (dropsComment(element, style, job) || dropsHidden(element, style, job)) return;
  // KaTeX draws an equation a second time, next to its MathML.
  if (element.classes.includes("katex") && findNear(element, (inner) => inner.tag === "math")) {
    element.children = children.filter((child) => typeof child === "string" || !child.classes.includes("katex-html"));
    walk(element.children, outer, flow);
    return;
  }
  if ((tag === "area" || (tag === "a" && outer.flat)) && attrs.href) job.note("unlinked", attrs.href);
  // Word for the web shows the end of each paragraph as a space.
  if (element.classes.includes("EOP") && children.every(isBlank)) return;
  const context = contextOf(element, style, outer);
  job.targets.meet(element);
  if (!BLOCKS.has(tag)) flow.takeTargets(context);
  if (isControl(element)) {
    job.losses.push(controlLoss(element));
    flow.space(outer);
    // A web part holds settings; other controls may hold text.
    if (tag.endsWith("webpart")) return;
  }
  if (attrs["data-web-part"] !== undefined) addWebPart(element, context, flow);
  else if (/^(?:(?:mml:)?math|m:omath(?:para)?)$/.test(tag)) addEquation(element, context, flow);
  else if (isShape(element)) addShape(element, context, flow);
  else if (style["mso-ignore"] === "vglayout" && (element.holdsTable || tag === "br"))
    addFloating(children, context, flow);
  else if (BLOCKS.has(tag) || (BLOCK_DISPLAY.test(style.display ?? "") && tag !== "img" && tag !== "br")) {
    flow.endLine();
    addBlock(element, style, context, outer, flow);
    flow.endLine();
  } else if (tag === "br") {
    if (attrs.class !== "Apple-interchange-newline") flow.lineBreak(context);
  } else if (tag === "img") addPicture(element, style, context, flow);
  else if (tag === "a") {
    addAnchor(element, context, flow);
    // LibreOffice runs a note's number into its text, so note 1 of "5 km" would read "15 km".
    if (/^sd(?:foot|end)notesym/.test(attrs.class ?? "")) flow.text(" ", outer);
  } else if (tag === WORD_MARKER) flow.text(sourceText(element).replace(/\s+/g, " "), context);
  else if (EMBEDS.has(tag) || BOXES.has(tag)) addBox(element, context, flow);
  else if ((style["mso-spacerun"] || style["mso-tab-count"]) && children.length === 1 && isBlank(children[0]))
    flow.space(context);
  else walk(children, context, flow);
}

function isBlank(child: Child | undefined): boolean {
  return typeof child === "string" && child.trim() === "";
}

function addBox(element: HtmlElement, context: HtmlContext, flow: Flow): void {
  const { tag, attrs } = element;
  const isIcon = tag === "svg" && attrs["aria-hidden"] === "true";
  if (EMBEDS.has(tag) && !isIcon) context.job.losses.push(embedLoss(element));
  const type = tag === "input" ? (attrs.type?.toLowerCase() ?? "text") : tag;
  if (type !== "hidden" && type !== "checkbox" && /^(?:input|select|textarea|button|progress|meter)$/.test(tag)) {
    context.job.note("control", attrs["aria-label"] ?? attrs.placeholder ?? "");
  }
  flow.space(context);
  if (tag === "input") {
    if (type === "checkbox") flow.text(attrs.checked === undefined ? "☐" : "☑", context);
    else if (type === "radio") flow.text(attrs.checked === undefined ? "○" : "◉", context);
    else if (!/^(?:hidden|password)$/.test(type)) flow.text(attrs.value ?? "", context);
  } else if (!/^(?:iframe|video|audio|canvas)$/.test(tag)) walk(element.children, context, flow);
  flow.space(context);
}

function addBlock(element: HtmlElement, style: Style, context: HtmlContext, outer: HtmlContext, flow: Flow): void {
  const { tag, children } = element;
  const rank = headingRank(element, style);
  if (tag === "a") addAnchor(element, context, flow);
  else if (EMBEDS.has(tag) || BOXES.has(tag)) addBox(element, context, flow);
  else if (context.flat) walk(children, context, flow);
  else if (addSection(element, context, flow)) return;
  else if (tag === "hr") flow.add(buildNode("horizontalRule"));
  else if (PARAGRAPH.test(tag) && addMarkedParagraph(element, style, context, flow, rank !== undefined)) return;
  else if (tag === "pre" || tag === "xmp" || tag === "listing") addCode(element, context, flow);
  else if (tag === "table") addTable(element, context, outer.inOwnTableWrapper === true, flow);
  else if (LISTS.has(tag)) addList(element, style, context, flow);
  else if (tag === "li") addLoneItem(element, context, flow);
  else if (tag === "figure" && element.holdsPicture) addFigure(element, style, context, flow);
  else if (isQuote(element, style) && fits(flow.depth + 1, context)) {
    const blocks = blocksOf(children, { ...context, dir: undefined }, flow.depth + 1);
    if (blocks.length > 0) flow.add(buildNode("blockquote", { dir: context.dir }, blocks));
  } else {
    if (rank !== undefined) context.headingLevel = headingLevel(rank, context.job.ranks);
    walk(children, context, flow);
    // Keep an empty heading only if it is ours, which has an id. In other sources it is just spacing.
    flow.endLine((tag === "p" && !element.holdsPicture) || (rank !== undefined && element.attrs.id !== undefined));
  }
}

/** Editors indent with a blockquote that has its border taken off, or the margin that old browsers wrote. */
function isQuote({ tag, attrs }: HtmlElement, style: Style): boolean {
  if (tag !== "blockquote") return /\b(?:Mso(?:Intense)?Quote|ms-rteElement-Callout\d)\b/.test(attrs.class ?? "");
  const source = attrs.style?.toLowerCase() ?? "";
  const borderless = /\bnone\b/.test(style.border ?? "") && !style["border-left"];
  return !borderless && !/^margin-right: ?0(?:px)?;?$/.test(source);
}

function addCode(pre: HtmlElement, context: HtmlContext, flow: Flow): void {
  const blocks = blocksOf(pre.children, { ...context, spaces: "verbatim", flat: "lines" }, flow.depth);
  const source = blocks.filter(isTextblock).map(plainText).join("\n");
  // Our own code blocks have `tabindex`, and their text is kept exactly.
  const text = pre.attrs.tabindex === "0" ? source : source.replace(ZERO_WIDTH, "").replace(/\n$/, "");
  const classes = `${findNear(pre, ({ tag }) => tag === "code")?.attrs.class} ${pre.attrs.class}`;
  const language = /\blang(?:uage)?-(\S+)/.exec(classes)?.[1];
  flow.add(buildNode("codeBlock", { language }, text ? [makeText(text)] : []));
  for (const node of blocks) if (!isTextblock(node)) flow.add(node);
}
