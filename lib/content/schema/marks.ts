import { type Command, Mark } from "@tiptap/core";
import { type HighlightColor, isId, MARK_ATTRIBUTES, type TextColor } from "../format";
import { cleanHref, isSafeHref } from "../links";
import { ruledAttribute } from "./attributes";

declare module "@tiptap/core" {
  interface Commands<ReturnType> {
    holdfastMarks: {
      setLink: (target: { href: string }) => ReturnType;
      /** With nothing selected, it removes the whole link at the cursor. */
      unsetLink: () => ReturnType;
      /** Links the selection to a page of this site, whatever its address becomes. */
      setPageLink: (target: { pageId: string; fragment?: string | null }) => ReturnType;
      /** Null removes the colour. */
      setTextColor: (name: TextColor | null) => ReturnType;
      /** Null removes the highlight. */
      setHighlightColor: (name: HighlightColor | null) => ReturnType;
    };
  }
}

const readPageId = (anchor: HTMLElement): string | null => anchor.getAttribute("data-page-id");
const isPageLink = (anchor: HTMLElement): boolean => isId(readPageId(anchor));
const readHref = (anchor: HTMLElement): string | null =>
  isPageLink(anchor) ? null : cleanHref(anchor.getAttribute("href"));
const readFragment = (anchor: HTMLElement): string | null =>
  isPageLink(anchor) ? anchor.getAttribute("data-fragment") : null;

/** Not Tiptap's own, which brings a list of every top-level domain to the browser. */
export const LinkMark = Mark.create({
  name: "link",
  // The outermost mark, so that a partly bold link is one link.
  priority: 1000,
  inclusive: false,
  keepOnSplit: false,
  addAttributes: () => ({
    href: ruledAttribute(MARK_ATTRIBUTES.link, "href", readHref),
    pageId: ruledAttribute(MARK_ATTRIBUTES.link, "pageId", readPageId, "data-page-id"),
    fragment: ruledAttribute(MARK_ATTRIBUTES.link, "fragment", readFragment, "data-fragment"),
  }),
  parseHTML: () => [{ tag: "a", getAttrs: (anchor) => (isPageLink(anchor) || readHref(anchor) ? null : false) }],
  renderHTML: ({ mark, HTMLAttributes }) => [
    "a",
    isSafeHref(mark.attrs.href) ? { href: mark.attrs.href } : { href: "#", ...HTMLAttributes },
    0,
  ],
  // `setMark` keeps the attributes it is not given, so each kind of link clears the other's.
  addCommands: () => ({
    setLink:
      ({ href }) =>
      ({ commands }) =>
        isSafeHref(href) && commands.setMark("link", { href, pageId: null, fragment: null }),
    setPageLink:
      ({ pageId, fragment }) =>
      ({ commands }) =>
        isId(pageId) && commands.setMark("link", { href: null, pageId, fragment: fragment || null }),
    unsetLink:
      () =>
      ({ commands }) =>
        commands.unsetMark("link", { extendEmptyMarkRange: true }),
  }),
});

function paletteMark(name: "color" | "highlight", tag: string, fallback?: string): Mark {
  const rules = MARK_ATTRIBUTES[name];
  const pattern = new RegExp(`(?:^|\\s)${name}-(\\w+)`);
  const read = (element: HTMLElement): string | undefined =>
    [pattern.exec(element.getAttribute("class") ?? "")?.[1], fallback].find((value) => rules?.name?.accepts(value));
  return Mark.create({
    name,
    addAttributes: () => ({ name: ruledAttribute(rules, "name", read) }),
    parseHTML: () => [{ tag, getAttrs: (element) => (read(element) ? null : false) }],
    renderHTML: ({ mark }) => [tag, { class: `${name}-${mark.attrs.name}` }, 0],
    addCommands: () => ({
      [name === "color" ? "setTextColor" : "setHighlightColor"]:
        (color: string | null): Command =>
        ({ commands }) =>
          color === null ? commands.unsetMark(name) : commands.setMark(name, { name: color }),
    }),
  });
}

export const ColorMark = paletteMark("color", "span");
export const HighlightMark = paletteMark("highlight", "mark", "yellow");
