/** A page saved from a browser has the site's menus and footer around its content. */
import { type HtmlElement, type HtmlTree, seenText } from "@/lib/content/html/tree";
import { htmlOf, within } from "./markup";

const hasId = (pattern: RegExp) => (element: HtmlElement) => pattern.test(element.attrs.id ?? "");

/** From the narrowest to the widest: SharePoint's own containers, and then the web's. */
const CONTAINERS: ((element: HtmlElement) => boolean)[] = [
  ({ attrs }) => attrs["data-automation-id"] === "Canvas",
  hasId(/^(?:DeltaPlaceHolderMain|(?:ctl00_)?MSO_ContentDiv)$/i),
  hasId(/^(?:contentBox|MSO_ContentTable)$/),
  ({ tag, attrs }) => tag === "main" || attrs.role === "main",
  hasId(/^(?:main-?content|content-?main)$/i),
];
const isField = hasId(/_ControlWrapper_RichHtmlField$/i);

function isSurrounding({ tag, attrs, classes }: HtmlElement): boolean {
  return (
    tag === "nav" ||
    /^(?:navigation|banner|contentinfo|search)$/.test(attrs.role ?? "") ||
    /^(?:s4-(?:ribbonrow|titlerow|leftpanel)|suiteBar\w*|sideNavBox|ms-designer-ribbon)$/.test(attrs.id ?? "") ||
    classes.some((name) => /^(?:s4-notdlg|ms-dialogHidden|ms-hidden|ms-hide)$/.test(name))
  );
}

/** The page's own HTML, or null if nothing shows that there is anything else around it. */
export function savedContent({ root, elements }: HtmlTree): string | null {
  const holdsSomething = (it: HtmlElement): boolean => it.holdsPicture || seenText(it).trim() !== "";
  const found = [...CONTAINERS, isField]
    .map((it) => within(root, it).filter(holdsSomething))
    .find((it) => it.length > 0);
  if (!found && !elements.some(isSurrounding)) return null;
  // An article's header and footer are its own; the others are the site's.
  const frame = found ? [] : within(root, ({ tag }) => /^(?:header|footer|article|section)$/.test(tag));
  const dropped = new Set(frame.filter(({ tag }) => tag === "header" || tag === "footer"));
  const styles = found ? elements.filter(({ tag }) => tag === "style") : [];
  const content = (found ?? [root]).map(({ children }) =>
    htmlOf(children, (it) => (isSurrounding(it) || dropped.has(it) ? "" : undefined)),
  );
  return htmlOf(styles) + content.map((html) => `<div>${html}</div>`).join("");
}
