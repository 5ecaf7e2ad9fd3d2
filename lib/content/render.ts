/**
 * Class names, the same here and in the editor, so that one stylesheet serves both:
 *
 *   div.tableWrapper > table      scrolls sideways
 *   figure.picture                .picture-small|medium|large|full and .picture-left|center|right; img, figcaption
 *   div[data-columns]             equal, wide-first or wide-last; two or three div[data-column]
 *   div[data-callout]             note, tip, warning or important
 *   [data-collapsible]            details > summary for readers; in the editor a div, whose first child is the title
 *   a.attachment
 *   span.link-address             for readers only, after a link to a file share or (.link-address-short) an application
 *   span.color-NAME               gray, red, orange, green, blue, purple
 *   mark.highlight-NAME           yellow, green, blue, pink, orange, gray
 *   pre > code.language-NAME
 *
 * Alignment is an inline `text-align`. Text is stored as typed, so the container needs `white-space: pre-wrap`.
 */

import { type RichMark, type RichNode, sameJson } from "./fields";
import { attributeOf, type CalloutTone, canonicalAttributes, NODE_ATTRIBUTES, type PictureSize } from "./format";
import { fragmentTargets, isTarget } from "./fragments";
import { isSafeHref } from "./links";
import { attachmentUrl, mediaUrl, pictureClass, pictureSources } from "./media";
import { copyableAddress, isOutsideHref, isShareHref } from "./outside-links";
import { CALLOUT_LABELS } from "./sections";
import { columnWidths } from "./table-widths";
import { plainText } from "./text";
import { idsInSettings, kindOfPart, partName, settingsOf } from "./web-part-node";

export interface RenderOptions {
  /** The address of a page of this site, or null to show links to it as plain text. */
  pageHref?: (pageId: string) => string | null;
  /** Can change the final HTML of each block, run of text and inline node. */
  decorate?: (node: RichNode, html: string) => string;
  /** Adds what `htmlToDoc` needs to give back the very same document: page ids, and spaces that HTML would collapse. */
  lossless?: boolean;
  /** The HTML of a web part. Without it, a part is a box with its name that `htmlToDoc` can read back. */
  webPart?: (part: RichNode) => string;
}

interface Rendering extends RenderOptions {
  /** Those of each block that links can lead to, in reading order. */
  ids: Iterator<string[], undefined>;
}

const BLOCK_TAGS = new Map([
  ["blockquote", "blockquote"],
  ["bulletList", "ul"],
  ["orderedList", "ol"],
  ["listItem", "li"],
  ["tableRow", "tr"],
  ["tableCell", "td"],
  ["tableHeader", "th"],
]);

const MARK_TAGS = new Map([
  ["bold", "strong"],
  ["italic", "em"],
  ["underline", "u"],
  ["strike", "s"],
  ["code", "code"],
  ["subscript", "sub"],
  ["superscript", "sup"],
]);

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] as string);
}

/** A document as HTML. Safe on any input: all text is escaped, and link addresses are checked again. */
export function renderHtml(doc: RichNode, options: RenderOptions = {}): string {
  const ids = fragmentTargets(doc)
    .map((target) => target.ids)
    .values();
  const html = renderBlock(doc, { ...options, ids });
  return options.lossless ? html.replaceAll("\r", "&#13;") : html;
}

function renderBlocks(parent: RichNode, rendering: Rendering): string {
  let html = "";
  for (const child of parent.content ?? []) html += decorated(child, renderBlock(child, rendering), rendering);
  return html;
}

function decorated(node: RichNode, html: string, { decorate }: Rendering): string {
  return decorate ? decorate(node, html) : html;
}

function renderBlock(node: RichNode, rendering: Rendering): string {
  switch (node.type) {
    case "paragraph":
      return renderTextblock("p", node, rendering);
    case "heading": {
      const level = node.attrs?.level;
      const tag = level === 3 || level === 4 ? `h${level}` : "h2";
      return renderTextblock(tag, node, rendering);
    }
    case "codeBlock": {
      const language = node.attrs?.language ? attribute("class", `language-${node.attrs.language}`) : "";
      return `<pre tabindex="0"><code${language}>${renderInline(node, rendering)}</code></pre>`;
    }
    case "horizontalRule":
      return "<hr>";
    case "webPart":
      return rendering.webPart ? rendering.webPart(node) : renderWebPart(node, rendering);
    case "picture":
      return renderPicture(node, rendering);
    case "columns":
      return `<div${attribute("data-columns", attributeOf(node, "widths"))}${blockAttributes(node)}>${renderBlocks(node, rendering)}</div>`;
    case "column":
      return `<div data-column>${renderBlocks(node, rendering)}</div>`;
    case "callout": {
      const tone = attributeOf(node, "tone") as CalloutTone;
      const attributes = `${attribute("data-callout", tone)} role="note"${attribute("aria-label", CALLOUT_LABELS[tone])}`;
      return `<div${attributes}${blockAttributes(node)}>${renderBlocks(node, rendering)}</div>`;
    }
    case "collapsible":
      return renderCollapsible(node, rendering);
    case "table": {
      const table = `<table${blockAttributes(node)}>${renderColumnWidths(node)}<tbody>${renderBlocks(node, rendering)}</tbody></table>`;
      return `<div class="tableWrapper" tabindex="0" role="group" aria-label="Table">${table}</div>`;
    }
    default: {
      const tag = BLOCK_TAGS.get(node.type);
      const inner = renderBlocks(node, rendering);
      return tag ? `<${tag}${blockAttributes(node)}>${inner}</${tag}>` : inner;
    }
  }
}

function renderCollapsible(node: RichNode, rendering: Rendering): string {
  const [title = { type: "paragraph" }, ...content] = node.content ?? [];
  const line = renderBlock(title, rendering);
  const unnamed = plainText(title).trim() === "" ? ' aria-label="Details"' : "";
  const summary = `<summary${unnamed}>${decorated(title, line, rendering)}</summary>`;
  return `<details data-collapsible${blockAttributes(node)}>${summary}${renderBlocks({ ...node, content }, rendering)}</details>`;
}

function renderColumnWidths(table: RichNode): string {
  const columns = columnWidths(table.content?.[0]?.content).map(
    (width) => `<col${width ? attribute("style", `width: ${width}px`) : ""}>`,
  );
  return columns.length > 0 ? `<colgroup>${columns.join("")}</colgroup>` : "";
}

/** A paragraph or heading. An element has one id, so any others go on empty elements at its start. */
function renderTextblock(tag: string, node: RichNode, rendering: Rendering): string {
  const [id, ...others] = (isTarget(node) && rendering.ids.next().value) || [];
  let attributes = (id ? attribute("id", id) : "") + blockAttributes(node);
  if (rendering.lossless && node.attrs?.anchors) attributes += attribute("data-anchors", node.attrs.anchors);
  const targets = others.map((other) => `<span${attribute("id", other)}></span>`).join("");
  return `<${tag}${attributes}>${targets}${renderLine(node, rendering)}</${tag}>`;
}

function blockAttributes(node: RichNode): string {
  const attrs = canonicalAttributes(NODE_ATTRIBUTES[node.type], node.attrs);
  if (!attrs) return "";
  let html = attrs.textAlign ? attribute("style", `text-align: ${attrs.textAlign}`) : "";
  for (const name of ["dir", "start", "type", "colspan", "rowspan"]) {
    if (attrs[name] !== undefined) html += attribute(name, attrs[name]);
  }
  return attrs.colwidth ? html + attribute("data-colwidth", attrs.colwidth) : html;
}

function renderPicture(node: RichNode, rendering: Rendering): string {
  const mediaId = String(attributeOf(node, "mediaId"));
  const size = attributeOf(node, "size") as PictureSize;
  const caption = String(attributeOf(node, "caption"));
  const image = Object.entries({ ...pictureSources(mediaId, size), alt: attributeOf(node, "alt"), loading: "lazy" });
  return (
    `<figure${attribute("class", pictureClass(size, attributeOf(node, "position")))}${attribute("data-media-id", mediaId)}>` +
    `<img${image.map(([name, value]) => attribute(name, value)).join("")}>` +
    `${caption && `<figcaption>${keepSpaces(escapeHtml(caption), node, rendering)}</figcaption>`}</figure>`
  );
}

/** It holds none of the part's data. The links let an export carry the pages and files that its settings name. */
function renderWebPart(part: RichNode, { pageHref, lossless }: Rendering): string {
  const settings = JSON.stringify(settingsOf(part));
  // Where two versions of a part stand side by side, this tells them apart.
  const summary = lossless
    ? ""
    : `<small>${escapeHtml(settings.replace(/["{}[\]]/g, "").replace(/[,:](?![ /])/g, "$& "))}</small>`;
  const pages = idsInSettings(part, "page").map((id) => {
    const href = pageHref?.(id);
    return href ? ` <a${attribute("data-source-id", id)}${attribute("href", href)}>Page</a>` : "";
  });
  const files = idsInSettings(part, "file").map(
    (id) => ` <a${attribute("data-media-id", id)}${attribute("href", mediaUrl(id))}>File</a>`,
  );
  const attributes = attribute("data-web-part", kindOfPart(part)) + attribute("data-settings", settings);
  return `<div class="web-part part-card"${attributes}>${escapeHtml(partName(kindOfPart(part)))}${[...pages, ...files].join("")}${summary}</div>`;
}

/** An empty last line takes up room in the editor, and needs a `<br>` to do the same for readers. */
function renderLine(block: RichNode, rendering: Rendering): string {
  const last = block.content?.at(-1);
  const html = keepSpaces(renderInline(block, rendering), block, rendering);
  return html + (!last || last.type === "hardBreak" ? "<br>" : "");
}

/** Marks the HTML of a block whose spaces would otherwise be collapsed, or dropped as stray whitespace. */
function keepSpaces(html: string, block: RichNode, { lossless }: Rendering): string {
  if (!lossless) return html;
  const parts = block.content ?? [block];
  const fragile =
    /^\s|\s\s|\s$/.test(plainText(block)) ||
    parts.some((part) => part.type !== "hardBreak" && /[\t\n\r\f\u200b\ufeff]/.test(plainText(part))) ||
    parts.some((part) => part.type === "attachment" && plainText(part).trim() !== plainText(part));
  return fragile ? `<span data-verbatim style="white-space: pre-wrap">${html}</span>` : html;
}

/** Marks stay open across neighbours that share them, so a partly bold link is still one link. */
function renderInline(block: RichNode, rendering: Rendering): string {
  let html = "";
  const open: { mark: RichMark; endTag: string }[] = [];
  const closeDownTo = (count: number): void => {
    while (open.length > count) html += open.pop()?.endTag;
  };
  for (const [index, node] of (block.content ?? []).entries()) {
    // An attachment is a link already, and links do not nest.
    const marks = (node.type === "attachment" ? node.marks?.filter(({ type }) => type !== "link") : node.marks) ?? [];
    let shared = 0;
    while (shared < open.length && sameJson(open[shared]?.mark, marks[shared])) shared++;
    closeDownTo(shared);
    for (const mark of marks.slice(shared)) {
      const [startTag, endTag] = markTags(mark, rendering);
      html += startTag;
      open.push({ mark, endTag: rendering.lossless ? endTag : endTag + addressToCopy(mark, block, index) });
    }
    html += decorated(node, renderLeaf(node, rendering), rendering);
  }
  closeDownTo(0);
  return html;
}

/** Browsers open no file share from a web page, nor an application that is not installed, so readers get the address. */
function addressToCopy(mark: RichMark, { content = [] }: RichNode, start: number): string {
  const href = mark.attrs?.href;
  if (!isSafeHref(href) || !isOutsideHref(href)) return "";
  let text = "";
  for (let at = start; content[at]?.marks?.some((other) => sameJson(other, mark)); at++)
    text += content[at]?.text ?? "";
  const address = copyableAddress(href);
  if (text.includes(address) || text.includes(href)) return "";
  const classes = isShareHref(href) ? "link-address" : "link-address link-address-short";
  return ` <span class="${classes}" dir="ltr" translate="no">${escapeHtml(address)}</span>`;
}

function renderLeaf(node: RichNode, { lossless }: Rendering): string {
  if (node.type === "hardBreak") return "<br>";
  if (node.type !== "attachment") return escapeHtml(node.text ?? "");
  const mediaId = String(attributeOf(node, "mediaId"));
  const name = String(attributeOf(node, "name")) || "Attachment";
  // Scripts and exports read the file's id from the end of its address.
  const href = lossless ? mediaUrl(mediaId) : attachmentUrl(mediaId, name);
  return `<a class="attachment"${attribute("data-media-id", mediaId)}${attribute("href", href)}>${escapeHtml(name)}</a>`;
}

function markTags(mark: RichMark, rendering: Rendering): [start: string, end: string] {
  if (mark.type === "link") {
    const href = linkHref(mark, rendering);
    let attributes = href === null ? "" : attribute("href", href);
    if (rendering.lossless && mark.attrs?.pageId) {
      attributes += attribute("data-page-id", mark.attrs.pageId);
      if (mark.attrs.fragment) attributes += attribute("data-fragment", mark.attrs.fragment);
    }
    return attributes ? [`<a${attributes}>`, "</a>"] : ["", ""];
  }
  if (mark.type === "color" || mark.type === "highlight") {
    const tag = mark.type === "color" ? "span" : "mark";
    return [`<${tag}${attribute("class", `${mark.type}-${mark.attrs?.name}`)}>`, `</${tag}>`];
  }
  const tag = MARK_TAGS.get(mark.type);
  return tag ? [`<${tag}>`, `</${tag}>`] : ["", ""];
}

function linkHref({ attrs }: RichMark, { pageHref }: Rendering): string | null {
  if (typeof attrs?.pageId !== "string") return isSafeHref(attrs?.href) ? attrs.href : null;
  const href = pageHref?.(attrs.pageId) ?? null;
  return href !== null && attrs.fragment ? `${href}#${attrs.fragment}` : href;
}

function attribute(name: string, value: unknown): string {
  return ` ${name}="${escapeHtml(String(value))}"`;
}
