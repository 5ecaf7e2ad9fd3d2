/** The publishing web parts that have a counterpart here. */
import { parseTree, sourceText } from "@/lib/content/html/tree";
import { isLibraryName, nameOf } from "./addresses";
import { partMarkup, settingText, within } from "./markup";

export interface OldLink {
  href: string;
  label?: string;
  description?: string;
  picture?: string;
}

const LINKS_IN_A_PART = 50;
const PAGES_LIBRARY = "850";
const PAGE_CONTENT_TYPE = /^0x010100C568DB52D9D0A14D9B2FDCC96666E9F2/i;
const TITLE_FIELD = /^title$|fa564e0f-0c70-4ab9-b863-0177e6ddd247/i;
const ARTICLE_DATE_FIELD = /^ArticleStartDate$|71316cea-40a0-49f3-8659-f0cefdbdbd4f/i;

export function quickLinksHtml(links: OldLink[], heading: string, style: "list" | "tiles"): string {
  return Array.from({ length: Math.ceil(links.length / LINKS_IN_A_PART) }, (_, index) =>
    partMarkup("quickLinks", {
      heading: index === 0 ? settingText(heading) : undefined,
      style,
      links: links.slice(index * LINKS_IN_A_PART, (index + 1) * LINKS_IN_A_PART),
    }),
  ).join("");
}

/** The value of a Summary Links column or web part, as one Quick Links part for each of its groups. */
export function summaryLinksHtml(stored: string, heading = ""): string {
  const groups = [{ heading, links: [] as OldLink[] }];
  for (const link of within(parseTree(stored).root, ({ attrs }) => attrs.title === "_link")) {
    const value = (name: string): string => {
      const [span] = within(link, ({ attrs }) => attrs.title === name);
      const [anchor] = span && name.endsWith("url") ? within(span, ({ tag }) => tag === "a") : [];
      return (anchor?.attrs.href ?? sourceText(span ?? "")).trim();
    };
    const href = value("_linkurl");
    if (/^true$/i.test(value("_begingroup")) || !href) groups.push({ heading: value("_title"), links: [] });
    if (!href) continue;
    const [label, description] = [settingText(value("_title")), settingText(value("_description"), 200)];
    groups.at(-1)?.links.push({ href, label, description, picture: value("_imageurl") || undefined });
  }
  return groups.map((group) => quickLinksHtml(group.links, group.heading, "list")).join("");
}

type Setting = (name: string) => string;

function contentQuery(setting: Setting, heading: string): { html: string; outcome: string } | undefined {
  const isOverPages =
    setting("servertemplate") === PAGES_LIBRARY ||
    PAGE_CONTENT_TYPE.test(setting("contenttypebeginswithid")) ||
    isLibraryName(nameOf(setting("listname") || setting("listurl")));
  if (!isOverPages) return undefined;
  const [order, limit] = [setting("sortby"), Number.parseInt(setting("itemlimit"), 10)];
  const html = partMarkup("pageList", {
    heading: settingText(heading),
    source: setting("weburl") || "~sitecollection",
    sort: TITLE_FIELD.test(order) ? "title" : ARTICLE_DATE_FIELD.test(order) ? "date" : "newest",
    limit: limit > 0 ? Math.min(limit, 100) : 100,
  });
  const isFiltered = ["filterfield1", "filterfield2", "filterfield3", "queryoverride"].some(setting);
  return { html, outcome: `became a Page List${isFiltered ? ", without its filters" : ""}` };
}

/** `outcome` ends the sentence "The web part …". Undefined for a part that has no counterpart. */
export function counterpart(
  type: string,
  setting: Setting,
  heading: string,
): { html: string; outcome: string } | undefined {
  if (/SummaryLinkWebPart/i.test(type)) {
    const html = summaryLinksHtml(setting("summarylinkstore") || setting("summarylinkvalue"), heading);
    return html ? { html, outcome: "became Quick Links" } : undefined;
  }
  if (/ContentByQueryWebPart/i.test(type)) return contentQuery(setting, heading);
  if (!/TableOfContentsWebPart/i.test(type)) return undefined;
  // SharePoint's Table of Contents lists a site's pages, while ours lists one page's headings.
  const html = partMarkup("pageList", {
    heading: settingText(heading),
    source: setting("anchorlocation") || "~site",
    sort: "position",
    childrenOnly: setting("levelstoshow") === "1" || undefined,
    limit: 100,
    feed: false,
  });
  return { html, outcome: "became a Page List" };
}
