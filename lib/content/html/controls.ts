/** Things that a page cannot hold, described so that someone can replace them. */
import { findNear, type HtmlElement, sourceText } from "./tree";
import type { Loss } from "./types";

const OFFICE_PREFIX = /^(?:[ovwmxp]|w\d+|st\d+|mso):/;

export function embedLoss(embed: HtmlElement): Loss {
  const { src, data, title } = embed.attrs;
  const source = findNear(embed, ({ attrs }) => attrs.src !== undefined);
  return { kind: "embed", tag: embed.tag, src: src ?? data ?? source?.attrs.src ?? "", title: title ?? "" };
}

export function isControl({ tag, attrs, classes }: HtmlElement): boolean {
  if (classes.includes("ms-rte-wpbox") || tag === "webpart") return true;
  return tag.includes(":") && !OFFICE_PREFIX.test(tag) && (attrs.runat !== undefined || /webpart|^asp:/.test(tag));
}

export function controlLoss(control: HtmlElement): Loss {
  const { attrs } = control;
  const textOf = (matches: (element: HtmlElement) => boolean): string | undefined => {
    const found = findNear(control, matches);
    return found && sourceText(found).trim();
  };
  const named = [textOf(({ tag }) => tag === "typename"), textOf(({ tag }) => tag === "assembly")];
  const placeholder = findNear(control, (element) => element.attrs.id?.startsWith("div_") === true);
  return {
    kind: "webPart",
    tag: control.classes.includes("ms-rte-wpbox") ? "ms-rte-wpbox" : control.name,
    id: attrs.id ?? placeholder?.attrs.id?.slice("div_".length) ?? "",
    title: attrs.title ?? textOf((element) => element.tag === "title" || element.attrs.name === "Title") ?? "",
    type:
      attrs.type ??
      attrs.typename ??
      findNear(control, ({ tag }) => tag === "type")?.attrs.name ??
      named.filter(Boolean).join(", "),
  };
}
