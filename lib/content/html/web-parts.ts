import { buildNode } from "../format";
import { idTypeOf, mapSettings, readSettings } from "../web-part-node";
import type { HtmlContext } from "./context";
import type { Flow } from "./flow";
import type { HtmlElement } from "./tree";

/** An export links to the part's pages and files. On another site they may have other ids, which `link` knows. */
function newIds({ children }: HtmlElement, { job }: HtmlContext): Map<string, string> {
  const ids = new Map<string, string>();
  for (const child of children) {
    if (typeof child === "string" || !child.attrs.href) continue;
    const id = child.attrs["data-media-id"] ?? child.attrs["data-source-id"];
    const target = job.options.link?.(child.attrs.href);
    if (id && target && !("href" in target)) ids.set(id, "pageId" in target ? target.pageId : target.mediaId);
  }
  return ids;
}

/** One of our own web parts, as `renderHtml` or the editor wrote it. Its settings are checked when the page is saved. */
export function addWebPart(element: HtmlElement, context: HtmlContext, flow: Flow): void {
  const kind = element.attrs["data-web-part"] ?? "";
  const given = readSettings(element.attrs["data-settings"]);
  const ids = newIds(element, context);
  const settings = mapSettings(given, (text, name) => (idTypeOf(name) && ids.get(text)) || text);
  const part = buildNode("webPart", { kind, settings });
  if (given && part.attrs?.kind && !context.flat) flow.add(part);
  else context.job.losses.push({ kind: "webPart", tag: "webpart", id: "", title: kind, type: "" });
}
