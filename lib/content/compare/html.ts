/**
 * What a comparison adds to the page's HTML:
 *
 *   ins, del                   around inserted and deleted text, pictures and lines
 *   span[data-reformatted]     text whose formatting or link changed
 *   [data-only=before|after]   a block that was removed or added
 *   [data-moved]               on a block, ins or del: the other side has it too, in another place
 *   [data-change]              where a change starts; it can take the focus
 *   [data-spacer]              side by side, holds the place of the other side's item or row, and must not be seen
 */

import type { RichNode } from "../fields";
import { renderHtml } from "../render";
import { settingsCard } from "../web-parts/describe";
import { type ComparedNode, type ComparedSide, type DescribeOptions, isOnSide } from "./compared-node";

export interface ComparedHtmlOptions extends DescribeOptions {
  /** Without one, both sides show. */
  side?: ComparedSide;
  /** The number of each node that has a note. */
  numbers?: Map<ComparedNode, number>;
}

interface ShownNode extends ComparedNode {
  number?: number;
  isSpacer?: true;
}

const INLINE = ["text", "hardBreak", "attachment"];
const WITHOUT_TEXT = ["webPart", "picture", "horizontalRule"];
const KEPT_LEVEL = ["listItem", "tableRow"];

function spacer(node: ComparedNode): ShownNode {
  const content = node.content?.filter(({ only }) => only !== "neither").map(spacer);
  return { ...node, only: undefined, content };
}

function shown(nodes: ComparedNode[], options: ComparedHtmlOptions): ShownNode[] {
  const { side, numbers } = options;
  return nodes.flatMap((node): ShownNode[] => {
    if (side && !isOnSide(node, side))
      return KEPT_LEVEL.includes(node.type) ? [{ ...spacer(node), isSpacer: true }] : [];
    const { type, attrs, marks } = (side === "before" && node.was) || node;
    const content = node.content && shown(node.content, options);
    return [{ ...node, type, attrs, marks, content, number: numbers?.get(node) }];
  });
}

function decorate({ type, only, moved, was, number, isSpacer }: ShownNode, html: string): string {
  const tag = only === "before" ? "del" : "ins";
  const move = only && moved ? " data-moved" : "";
  if (INLINE.includes(type)) {
    if (only) return `<${tag}${move}${type === "hardBreak" ? " data-break" : ""}>${html}</${tag}>`;
    return was ? `<span data-reformatted>${html}</span>` : html;
  }
  const attributes =
    (only ? ` data-only="${only}"` : "") +
    move +
    (isSpacer ? " data-spacer" : "") +
    // A change must not be hidden.
    (type === "collapsible" ? " open" : "") +
    (number === undefined ? "" : ` data-change="${number}"${/^<[^>]* tabindex/.test(html) ? "" : ' tabindex="-1"'}`);
  if (only && WITHOUT_TEXT.includes(type)) return `<${tag}${attributes}>${html}</${tag}>`;
  // A heading may show twice, so it gives up its id.
  return attributes || type === "heading" ? html.replace(/^(<\w+)(?: id="[^"]*")?/, `$1${attributes}`) : html;
}

export function comparisonHtml(nodes: ComparedNode[], options: ComparedHtmlOptions = {}): string {
  const doc: RichNode = { type: "doc", content: shown(nodes, options) };
  return renderHtml(doc, {
    pageHref: options.pageHref,
    decorate,
    webPart: (part) => settingsCard(part, options.pageHref),
  });
}
