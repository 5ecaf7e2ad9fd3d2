import type { RichNode } from "../fields";
import { buildNode } from "../format";
import { asColumns, withTitle } from "../sections";
import type { HtmlContext } from "./context";
import { blocksOf, type Flow, fits } from "./flow";
import type { HtmlElement } from "./tree";

/** Adds our own columns and callouts, and anyone's `<details>`. False for other elements, and where there is no room. */
export function addSection({ tag, attrs, children }: HtmlElement, context: HtmlContext, flow: Flow): boolean {
  const isColumns = attrs["data-columns"] !== undefined && children.some(isColumn);
  const isCollapsible = tag === "details" || attrs["data-collapsible"] !== undefined;
  if (!isColumns && !isCollapsible && attrs["data-callout"] === undefined) return false;
  const depth = flow.depth + (isColumns ? 2 : 1);
  if (!fits(depth, context)) return false;
  const { dir } = context;
  const inner = { ...context, dir: undefined, headingLevel: undefined };

  if (isColumns) {
    const parts = children.flatMap((child): RichNode[] => {
      const blocks = blocksOf([child], inner, depth);
      return isColumn(child) ? [buildNode("column", undefined, blocks)] : blocks;
    });
    const shell = buildNode("columns", { widths: attrs["data-columns"], dir });
    for (const node of asColumns(shell.attrs, parts)) flow.add(node);
    return true;
  }
  const blocks = blocksOf(children, inner, depth);
  if (blocks.length === 0) return true;
  if (!isCollapsible) flow.add(buildNode("callout", { tone: attrs["data-callout"], dir }, blocks));
  else {
    // Without a summary, a browser shows this word and hides all the text.
    const isUntitled =
      tag === "details" && !children.some((child) => typeof child !== "string" && child.tag === "summary");
    const title = isUntitled ? [buildNode("paragraph", undefined, [{ type: "text", text: "Details" }])] : [];
    flow.add(buildNode("collapsible", { dir }, withTitle([...title, ...blocks])));
  }
  return true;
}

function isColumn(child: HtmlElement | string): boolean {
  return typeof child !== "string" && child.attrs["data-column"] !== undefined;
}
