import type { RichMark, RichNode } from "../fields";
import { appendNode, buildNode, isTextblock, makeNode, makeText } from "../format";
import { joinAnchors } from "../fragments";
import { MAX_DEPTH } from "../rules";
import { plainText } from "../text";
import type { HtmlContext } from "./context";
import { marksOf } from "./emphasis";
import type { OpenList } from "./lists";
import type { Child } from "./tree";

/** Zero-width spaces are removed, except in scripts that separate words with them. */
export const ZERO_WIDTH = /\ufeff|(?<![\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff])\u200b/g;

/** Gathers the blocks of one container, breaking lines and collapsing spaces as a browser does. */
export class Flow {
  readonly blocks: RichNode[] = [];
  /** The lists that a next item could join, outermost first. Any other block ends them. */
  lists: OpenList[] = [];
  private line: RichNode[] = [];
  private lineContext: HtmlContext | undefined;
  private hasVisible = false;
  private anchors: string[] = [];
  private afterLine: RichNode[] = [];
  private pendingSpace: RichMark[] | undefined;

  /** `depth` is how deep its blocks lie in the document. */
  constructor(readonly depth: number) {}

  text(source: string, context: HtmlContext): void {
    if (context.spaces === "verbatim") {
      if (source) this.inline(makeText(source, marksOf(context.emphasis)), context);
      return;
    }
    const text = source.replace(ZERO_WIDTH, "");
    const lines = context.spaces === "collapse" ? [text] : text.split("\n");
    lines.forEach((line, index) => {
      if (index > 0 && this.line.length > 0) this.lineBreak(context);
      const collapsed = context.spaces === "keep" ? line : line.replace(/[ \t\n\r\f]+/g, " ");
      const before = context.spaces !== "keep" && collapsed.startsWith(" ");
      const after = context.spaces !== "keep" && collapsed.endsWith(" ");
      const words = collapsed.slice(before ? 1 : 0, after ? -1 : undefined);
      if (before) this.space(context);
      if (words) this.inline(makeText(words, marksOf(context.emphasis)), context, /\S/.test(words));
      if (after) this.space(context);
    });
  }

  space(context: HtmlContext): void {
    const last = this.line.at(-1);
    if (last && last.type !== "hardBreak") this.pendingSpace ??= marksOf(context.emphasis);
  }

  lineBreak(context: HtmlContext): void {
    if (context.flat === "line") {
      this.space(context);
      return;
    }
    this.pendingSpace = undefined;
    this.inline(makeNode("hardBreak", undefined, undefined, marksOf(context.emphasis)), context, false);
  }

  inline(node: RichNode, context: HtmlContext, isVisible = true): void {
    if (this.pendingSpace) appendNode(this.line, makeText(" ", this.pendingSpace));
    this.pendingSpace = undefined;
    appendNode(this.line, node);
    this.lineContext ??= context;
    this.hasVisible ||= isVisible;
    this.takeTargets(context);
  }

  /** Gives the link targets met so far to the line in progress. If it is blank, they wait for the next. */
  takeTargets({ job, flat }: HtmlContext): void {
    if (this.hasVisible && !flat) for (const name of job.targets.take()) this.anchors.push(name);
  }

  /** A blank line is dropped, unless `keepBlank` is set and a `<br>` holds it open. */
  endLine(keepBlank = false): void {
    this.closeLine(keepBlank);
    for (const node of this.afterLine.splice(0)) this.push(node);
  }

  /** Adds blocks next to the line in progress: after it if it has begun, or is to open a list item or cell. */
  beside(blocks: RichNode[]): void {
    const waits = this.hasVisible || (this.depth > 1 && this.blocks.length === 0);
    for (const node of blocks) {
      if (waits) this.afterLine.push(node);
      else this.push(node);
    }
  }

  private closeLine(keepBlank: boolean): void {
    const { line, lineContext, hasVisible } = this;
    if (!lineContext) return;
    this.line = [];
    this.lineContext = this.pendingSpace = undefined;
    this.hasVisible = false;
    const endsInBreak = line.at(-1)?.type === "hardBreak";
    if (endsInBreak) line.pop();
    if (!hasVisible && !(keepBlank && endsInBreak)) return;
    const { headingLevel: level, textAlign, dir } = lineContext;
    const content = hasVisible ? line : line.filter(({ type }) => type === "hardBreak");
    const anchors = joinAnchors(
      hasVisible || lineContext.flat ? this.anchors.splice(0) : lineContext.job.targets.take(),
    );
    this.push(buildNode(level ? "heading" : "paragraph", { level, textAlign, dir, anchors }, content));
  }

  add(node: RichNode): void {
    this.endLine();
    this.push(node);
  }

  /** Adds a block ahead of the line in progress. */
  push(node: RichNode): void {
    if (this.lists.length > 0) this.lists = [];
    this.blocks.push(node);
  }
}

/** Whether blocks at this depth still leave room for their text. If not, the flattening is noted. */
export function fits(depth: number, { job }: HtmlContext): boolean {
  if (depth >= MAX_DEPTH) job.flattened = true;
  return depth < MAX_DEPTH;
}

export function blocksOf(children: Child[], context: HtmlContext, depth: number): RichNode[] {
  const flow = new Flow(depth);
  context.job.walk(children, context, flow);
  flow.endLine();
  return flow.blocks;
}

/** What a reader sees of some HTML, on one line. */
export function oneLineText(children: Child[], context: HtmlContext): string {
  return blocksOf(children, { ...context, flat: "line" }, 1)
    .filter(isTextblock)
    .map(plainText)
    .join(" ");
}
