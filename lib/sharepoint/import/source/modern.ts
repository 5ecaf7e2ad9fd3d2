/** A modern page's canvas, which comes as JSON, as HTML or as a template's sections. */
import { parseTree, sourceText } from "@/lib/content/html/tree";
import { escapeHtml } from "@/lib/content/render";
import { type OldLink, quickLinksHtml } from "./classic-parts";
import { columnsHtml, htmlOf, settingText, within } from "./markup";
import type { SourcePage } from "./record";
import { controlRemark } from "./web-parts";

export interface Control {
  section: number;
  column: number;
  order: number;
  /** In twelfths of the section. */
  width: number;
  /** Set for text, and `id` for a web part. */
  html?: string;
  id?: string;
  /** The web part's title, properties and content. */
  data?: unknown;
  /** Whatever else the source says of the control. */
  frame?: unknown;
}

const IMAGE = "d1d91016-032f-456d-98a4-721247c305e8";
const QUICK_LINKS = "c70391ea-0b10-4ee9-b2b4-006d3fcad0cd";
const DIVIDER = "2161a1c6-db61-4731-b97c-3cdb303f7cbb";

function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((inner, name) => (inner as Record<string, unknown> | null | undefined)?.[name], value);
}

function textAt(value: unknown, ...path: string[]): string {
  const found = at(value, ...path);
  return typeof found === "string" ? found : "";
}

export function jsonIn(text = ""): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Each web part names its audiences in its own way, on itself or on single items, so any mention counts. */
function hasAudience(value: unknown, isNamed = false): boolean {
  if (typeof value !== "object" || value === null) return isNamed && Boolean(value) && value !== "false";
  return Object.entries(value).some(([name, inner]) => hasAudience(inner, isNamed || /audience/i.test(name)));
}

function counterpart({ id = "", data }: Control): { html: string; outcome: string } | undefined {
  const content = (group: string, name: string): string => textAt(data, "serverProcessedContent", group, name);
  const type = id.toLowerCase();
  if (type === DIVIDER) return { html: "<hr>", outcome: "became a line" };
  if (type === IMAGE && content("imageSources", "imageSource")) {
    const alt = escapeHtml(textAt(data, "properties", "altText"));
    const caption = escapeHtml(
      content("searchablePlainTexts", "captionText") || textAt(data, "properties", "captionText"),
    );
    const html = `<figure><img src="${escapeHtml(content("imageSources", "imageSource"))}" alt="${alt}"><figcaption>${caption}</figcaption></figure>`;
    return { html, outcome: "became an ordinary picture, if its file was found" };
  }
  if (type !== QUICK_LINKS) return undefined;
  const links = Object.keys(at(data, "serverProcessedContent", "links") ?? {}).flatMap((name): OldLink[] => {
    const item = /^(items\[\d+\])\.sourceItem\.url$/.exec(name)?.[1];
    const text = (part: string, max?: number): string | undefined =>
      settingText(content("searchablePlainTexts", `${item}.${part}`), max);
    return item ? [{ href: content("links", name), label: text("title"), description: text("description", 200) }] : [];
  });
  const html = quickLinksHtml(links, content("searchablePlainTexts", "title"), "tiles");
  return html ? { html, outcome: "became Quick Links" } : undefined;
}

function htmlOfControl(page: SourcePage, control: Control): string {
  const isTargeted = hasAudience([control.data, control.frame]);
  if (control.html !== undefined && !isTargeted) return `<div>${htmlOf(parseTree(control.html).root.children)}</div>`;
  const converted = isTargeted ? undefined : counterpart(control);
  const outcome = isTargeted ? "was shown only to an audience, and was left out" : converted?.outcome;
  const title = textAt(control.data, "title");
  page.remarks.push(controlRemark("web part", title, { type: control.id || undefined }, outcome));
  return converted?.html ?? "";
}

export function addControls(page: SourcePage, controls: Control[]): void {
  const sections = new Map<number, Map<number, { html: string; width: number }>>();
  const shown = controls.filter(({ html, id }) => html !== undefined || id !== undefined);
  for (const control of shown.sort((a, b) => a.section - b.section || a.column - b.column || a.order - b.order)) {
    const html = htmlOfControl(page, control);
    if (!html) continue;
    const columns = sections.getOrInsert(control.section, new Map());
    columns.set(control.column, { html: (columns.get(control.column)?.html ?? "") + html, width: control.width });
  }
  for (const columns of sections.values()) page.bodies.push(columnsHtml([...columns.values()]));
}

function placed(frame: unknown): Control {
  const number = (name: string): number => Number(at(frame, "position", name)) || 0;
  // The second layout is the vertical section, which stands beside all others. Here it follows them.
  const section = number("layoutIndex") === 2 ? Number.MAX_SAFE_INTEGER : number("zoneIndex");
  return {
    section,
    column: number("sectionIndex"),
    order: number("controlIndex"),
    width: number("sectionFactor"),
    frame,
  };
}

function fromJson(frame: unknown): Control {
  const [html, data] = [at(frame, "innerHTML"), at(frame, "webPartData")];
  const id = textAt(frame, "webPartId") || textAt(data, "id");
  if (id || data) return { ...placed(frame), id, data };
  return { ...placed(frame), html: typeof html === "string" ? html : undefined };
}

function fromHtml(canvas: string): Control[] {
  const { root } = parseTree(canvas);
  const elements = within(root, ({ attrs }) => "data-sp-canvascontrol" in attrs);
  if (elements.length === 0 && !canvas.includes("data-sp-")) return [{ ...placed(undefined), html: canvas }];
  return (elements.length > 0 ? elements : [root]).flatMap((element) => {
    const frame = jsonIn(element.attrs["data-sp-controldata"]);
    const parts = within(element, ({ attrs }) => "data-sp-rte" in attrs || "data-sp-webpart" in attrs);
    return parts.map((part): Control => {
      if ("data-sp-rte" in part.attrs) return { ...placed(frame), html: htmlOf(part.children) };
      const data = jsonIn(part.attrs["data-sp-webpartdata"]);
      const [component = ""] = within(part, ({ attrs }) => "data-sp-componentid" in attrs);
      return { ...placed(frame), id: textAt(data, "id") || sourceText(component).trim(), data };
    });
  });
}

/** The value of `CanvasContent1`. */
export function addCanvas(page: SourcePage, canvas: string): void {
  if (!/^\s*\[/.test(canvas)) addControls(page, fromHtml(canvas));
  else {
    const controls = jsonIn(canvas);
    if (Array.isArray(controls)) addControls(page, controls.map(fromJson));
    else page.remarks.push({ kind: "field", message: "Its CanvasContent1 is not valid JSON. Was it cut short?" });
  }
}
