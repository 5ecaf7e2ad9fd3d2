import type { PageFields } from "@/lib/content/fields";
import { escapeHtml, renderHtml } from "@/lib/content/render";

/** Saves the content as a web page on this computer. It works offline. */
export function downloadFields({ title, byline, articleDate, summary, pictureCaption, content }: PageFields): void {
  const lines = [byline, articleDate, summary, pictureCaption]
    .filter(Boolean)
    .map((text) => `<p>${escapeHtml(text)}</p>`);
  const heading = escapeHtml(title);
  const html = `<!doctype html><meta charset="utf-8"><title>${heading}</title><h1>${heading}</h1>${lines.join("")}${renderHtml(content, {})}`;
  downloadHtml(title, html);
}

export function downloadPassages(passages: string[]): void {
  const paragraphs = passages.map((text) => `<p>${escapeHtml(text)}</p>`).join("");
  downloadHtml("Unsent changes", `<!doctype html><meta charset="utf-8"><title>Unsent changes</title>${paragraphs}`);
}

function downloadHtml(name: string, html: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
  link.download = `${name.trim().slice(0, 80) || "page"}.html`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
