import type { RichMark } from "../fields";
import { canonicalAttributes, cleanText, isId, MARK_ATTRIBUTES, makeNode, NODE_ATTRIBUTES } from "../format";
import { cleanHref } from "../links";
import { mediaUrl } from "../media";
import type { HtmlContext } from "./context";
import { marksOf } from "./emphasis";
import { type Flow, oneLineText } from "./flow";
import { ownMediaId } from "./pictures";
import { type HtmlElement, sourceText } from "./tree";
import type { ResolvedLink } from "./types";

function withoutRedirect(href: string): string {
  const query = /^https?:\/\/(?:www\.)?google\.com\/url\?(.*)/.exec(href)?.[1];
  if (!query) return href;
  const parameters = new URLSearchParams(query);
  return parameters.get("q") || parameters.get("url") || href;
}

function targetOf({ attrs, classes }: HtmlElement, href: string, { job }: HtmlContext): ResolvedLink {
  const chosen = href ? job.options.link?.(href) : null;
  if (chosen && !("href" in chosen && chosen.href === href)) return chosen;
  const pageId = attrs["data-page-id"];
  if (isId(pageId)) return { pageId, fragment: attrs["data-fragment"] };
  const mediaId = classes.includes("attachment") ? ownMediaId(href, attrs["data-media-id"]) : undefined;
  return mediaId ? { mediaId } : { href };
}

function linkAttributes(target: ResolvedLink): RichMark["attrs"] {
  if ("pageId" in target) return isId(target.pageId) ? canonicalAttributes(MARK_ATTRIBUTES.link, target) : undefined;
  const href = "href" in target ? cleanHref(cleanText(target.href)) : mediaUrl(target.mediaId);
  return href ? { href } : undefined;
}

const linkText = (anchor: HtmlElement): string => sourceText(anchor).trim().slice(0, 200).toWellFormed();

export function addAnchor(anchor: HtmlElement, context: HtmlContext, flow: Flow): void {
  const { job } = context;
  const written = withoutRedirect(anchor.attrs.href?.trim() ?? "");
  const local = job.targets.hrefOf(anchor);
  if (local === null) job.losses.push({ kind: "link", href: written, text: linkText(anchor) });
  const href = local === undefined ? written : local;
  if (href === null || (!href && !anchor.attrs["data-page-id"])) {
    job.walk(anchor.children, context, flow);
    return;
  }
  const target = targetOf(anchor, href, context);
  if ("mediaId" in target && isId(target.mediaId) && !anchor.holdsPicture && !context.flat) {
    const source = sourceText(anchor);
    const attrs = canonicalAttributes(NODE_ATTRIBUTES.attachment, {
      ...target,
      name: oneLineText(anchor.children, context),
    });
    if (/^\s/.test(source) && !/^\s/.test(String(attrs?.name))) flow.space(context);
    flow.inline(makeNode("attachment", attrs, undefined, marksOf({ ...context.emphasis, link: undefined })), context);
    if (/\s/.test(source.slice(-1)) && !/\s/.test(String(attrs?.name).slice(-1))) flow.space(context);
    return;
  }
  const link = linkAttributes(target);
  if (!link) job.losses.push({ kind: "link", href, text: linkText(anchor) });
  const emphasis = link ? { ...context.emphasis, link, color: undefined, underline: false } : context.emphasis;
  job.walk(anchor.children, { ...context, emphasis }, flow);
}
