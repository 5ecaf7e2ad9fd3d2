/** Helpers for cutting a part out of a source's HTML, or rearranging it, before it is converted. */
import { OFFICE_COMMENT, VOID } from "@/lib/content/html/tags";
import type { Child, HtmlElement } from "@/lib/content/html/tree";
import { escapeHtml } from "@/lib/content/render";

/** `replace` may give other HTML for an element. */
export function htmlOf(children: Child[], replace?: (element: HtmlElement) => string | undefined): string {
  const write = (child: Child): string => {
    if (typeof child === "string") return escapeHtml(child);
    const replaced = replace?.(child);
    if (replaced !== undefined || child.tag === OFFICE_COMMENT) return replaced ?? "";
    const attrs = Object.entries(child.attrs).map(([name, value = ""]) => ` ${name}="${escapeHtml(value)}"`);
    const start = `<${child.name}${attrs.join("")}>`;
    if (VOID.has(child.tag)) return start;
    const inner = child.tag === "style" ? child.children.join("") : child.children.map(write).join("");
    return `${start}${inner}</${child.name}>`;
  };
  return children.map(write).join("");
}

/** The outermost matches below `parent`. */
export function within(parent: HtmlElement, matches: (element: HtmlElement) => boolean): HtmlElement[] {
  return parent.children.flatMap((child) =>
    typeof child === "string" ? [] : matches(child) ? [child] : within(child, matches),
  );
}

/** `width` is in any unit that the columns share. */
export function columnsHtml(columns: { html: string; width: number }[]): string {
  if (columns.length < 2) return columns[0]?.html ?? "";
  const ratio = (columns[0]?.width ?? 0) / (columns.at(-1)?.width ?? 0);
  const widths = ratio > 1.3 ? "wide-first" : ratio < 0.77 ? "wide-last" : "equal";
  return `<div data-columns="${widths}">${columns.map(({ html }) => `<div data-column>${html}</div>`).join("")}</div>`;
}

/** One of our web parts. Its `source` is an old address, which `resolveParts` turns into a page of this site. */
export function partMarkup(kind: string, settings: Record<string, unknown>): string {
  return `<div data-web-part="${kind}" data-settings="${escapeHtml(JSON.stringify(settings))}"></div>`;
}

/** Short enough for a web part's setting, and left out if empty. */
export function settingText(text: string, max = 120): string | undefined {
  const line = text.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return (line.length > max ? `${line.slice(0, max - 1).toWellFormed()}…` : line) || undefined;
}
