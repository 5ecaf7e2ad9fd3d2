/** A source page as the fields of one of ours. */
import { setImmediate } from "node:timers/promises";
import { doc, p } from "@/lib/content/build";
import { FIELD_LABELS, type PageFields, type Picture, type RichNode } from "@/lib/content/fields";
import { type FoundPicture, htmlToDoc, textToDoc } from "@/lib/content/html";
import { parseTree } from "@/lib/content/html/tree";
import { isLayoutId, layoutOf } from "@/lib/content/layouts";
import { fieldErrors, MAX_LENGTHS } from "@/lib/content/rules";
import { MAX_TAG_LENGTH, MAX_TAGS } from "@/lib/content/tags";
import { IMPORT_LIMITS, inMegabytes, type Remark } from "@/lib/publishing/imports";
import { acceptFields } from "@/lib/server/pages/store/fields";
import type { ImportMedia } from "./media";
import type { PageLinks } from "./page-links";
import { References } from "./references";
import { resolveParts } from "./resolve-parts";
import { withOwnMarkup } from "./source/classic-markup";
import { unpacked } from "./source/packed";
import { textOfHtml } from "./source/properties";
import { quoted, SourceError, type SourcePage } from "./source/record";
import { directives } from "./source/web-parts";

/** SharePoint's own layouts, by file name or display name. */
const LAYOUTS: [RegExp, string][] = [
  [/ArticleLeft|(?:image|picture) on left/i, "article-left"],
  [/ArticleRight|(?:image|picture) on right/i, "article-right"],
  [/Welcome|Splash|Summary links|Table of contents/i, "welcome"],
  [/PageFromDocLayout|ArticleLinks|Body only|Blank ?Web ?Part|Wiki/i, "article"],
];

function layoutFor({ layout }: SourcePage, showsMore: boolean, remarks: Remark[]): string {
  const id = isLayoutId(layout) ? layout : LAYOUTS.find(([name]) => name.test(layout))?.[1];
  if (id) return id;
  const chosen = layoutOf(showsMore ? "article-left" : "article");
  if (layout) remarks.push({ kind: "field", message: `The layout ${quoted(layout)} became “${chosen.label}”.` });
  return chosen.id;
}

function pictureIn(field: string): FoundPicture | null {
  if (!field.includes("<")) return field ? { src: field.split(", ")[0] ?? "", alt: "" } : null;
  const attrs = parseTree(field).elements.find(({ tag }) => tag === "img")?.attrs;
  return attrs?.src ? { src: attrs.src, alt: attrs.alt ?? "" } : null;
}

function blocksOf(body: string, page: SourcePage, references: References): RichNode[] {
  const isEscapedTwice = !body.includes("<") && /^\s*&lt;\w+[\s&]/.test(body);
  const html = isEscapedTwice ? textOfHtml(body) : body;
  if (!page.exported && !/<[a-z!/%]|&#?\w+;/i.test(html)) return textToDoc(html.trim()).content;
  const { doc, losses } = htmlToDoc(withOwnMarkup(html.replace(/<%@[^<>]*%>/g, "")), {
    ...references,
    wholePage: true,
  });
  references.addLosses(losses, directives(html, "Register"));
  return doc.content;
}

const isBlank = (block: RichNode): boolean => block.type === "paragraph" && !block.content;

/** A field over its limit is cut, and its whole text is put at the start of the page. */
function withinLimits(fields: PageFields, remarks: Remark[]): PageFields {
  const fitted = { ...fields };
  for (const [name, max] of Object.entries(MAX_LENGTHS) as [keyof typeof MAX_LENGTHS, number][]) {
    const characters = [...fields[name]];
    if (characters.length <= max) continue;
    fitted[name] = `${characters.slice(0, max - 1).join("")}…`;
    fitted.content = { type: "doc", content: [p(fields[name]), ...fitted.content.content] };
    const message = `${FIELD_LABELS[name]} was cut to ${max} characters. Its whole text now opens the page.`;
    remarks.push({ kind: "field", message });
  }
  return fitted;
}

function tagsOf({ tags = [] }: SourcePage, remarks: Remark[]): Pick<PageFields, "tags"> {
  const kept = tags.filter((tag) => tag.length <= MAX_TAG_LENGTH).slice(0, MAX_TAGS);
  if (kept.length < tags.length) {
    const lost = quoted(tags.filter((tag) => !kept.includes(tag)).join("; "));
    const message = `A page has at most ${MAX_TAGS} tags of ${MAX_TAG_LENGTH} characters, so ${lost} was left out.`;
    remarks.push({ kind: "field", message });
  }
  return kept.length > 0 ? { tags: kept } : {};
}

function fieldsOf(page: SourcePage, references: References, links: PageLinks): PageFields {
  const found = page.exported ? page.exported.fields.picture : pictureIn(page.picture);
  const mediaId = found && references.picture(found);
  const picture: Picture | null = found && mediaId ? { mediaId, alt: found.alt } : null;
  const parts = page.bodies
    .map((body) => blocksOf(body, page, references))
    .map((part) => (page.exported ? part : resolveParts(part, { page, links, references })));
  const blocks = (page.exported ? parts : parts.filter((part) => !part.every(isBlank))).flat();
  const content = blocks.length > 0 ? { type: "doc" as const, content: blocks } : doc();
  if (page.exported) return { ...page.exported.fields, picture, content };

  const { title, byline, date: articleDate, summary, caption: pictureCaption } = page;
  const layout = layoutFor(page, found !== null || pictureCaption !== "", references.remarks);
  return {
    layout,
    title,
    byline,
    articleDate,
    summary,
    picture,
    pictureCaption,
    content,
    ...tagsOf(page, references.remarks),
  };
}

/** Also imports the page's files. Its `date` must already be `YYYY-MM-DD`. */
export async function convertPage(
  source: SourcePage,
  { links, media }: { links: PageLinks; media: ImportMedia },
): Promise<{ fields: PageFields; remarks: Remark[] }> {
  // Yield to the process's other requests, because a dry run awaits nothing else.
  await setImmediate();
  const page = { ...source, bodies: source.bodies.map(unpacked) };
  if (page.bodies.reduce((sum, body) => sum + body.length, 0) > IMPORT_LIMITS.pageBytes) {
    throw new SourceError(`Its HTML is larger than the limit of ${inMegabytes(IMPORT_LIMITS.pageBytes)}.`);
  }
  for (;;) {
    const references = new References(page, links, media);
    const fields = acceptFields(withinLimits(fieldsOf(page, references, links), references.remarks));
    const [problem] = Object.values(fieldErrors(fields));
    if (problem) throw new SourceError(problem);
    if (references.wanted.length === 0) {
      const distinct = new Map(references.remarks.map((remark) => [JSON.stringify(remark), remark]));
      return { fields, remarks: [...page.remarks, ...distinct.values()] };
    }
    for (const wanted of references.wanted) await media.bring(wanted);
  }
}
