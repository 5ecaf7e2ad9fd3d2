/** What SharePoint writes into a page's text for its own use: a wiki's text layout, and the places of Reusable Content. */
import { type HtmlElement, parseTree } from "@/lib/content/html/tree";
import { columnsHtml, htmlOf, partMarkup, within } from "./markup";

export function withOwnMarkup(html: string): string {
  if (!/__publishingReusableFragment|layoutsTable/i.test(html)) return html;
  const { root } = parseTree(html);
  const idOf = ({ attrs }: HtmlElement): string => attrs.id?.toLowerCase() ?? "";
  // One list at the top names the fragments, in the order of their places in the text.
  const fragments = within(root, (it) => idOf(it) === "__publishingreusablefragmentidsection")
    .flatMap((section) => within(section, ({ tag }) => tag === "a"))
    .map(({ attrs }) => attrs.href ?? "");

  const row = (tr: HtmlElement): string =>
    columnsHtml(
      within(tr, ({ tag }) => tag === "td" || tag === "th").map(({ attrs, children }) => ({
        html: `<div>${htmlOf(children, replace)}</div>`,
        width: Number(/width:\s*([\d.]+)/i.exec(attrs.style ?? "")?.[1]),
      })),
    );
  const replace = (element: HtmlElement): string | undefined => {
    const id = idOf(element);
    if (id === "__publishingreusablefragmentidsection" || id === "layoutsdata") return "";
    if (id === "__publishingreusablefragment") {
      const source = fragments.shift();
      return source ? partMarkup("reusable", { source }) : undefined;
    }
    if (id !== "layoutstable") return undefined;
    return within(element, ({ tag }) => tag === "tr")
      .map(row)
      .join("");
  };
  const converted = htmlOf(root.children, replace);
  return converted + fragments.map((source) => partMarkup("reusable", { source, hasNoPlace: true })).join("");
}
