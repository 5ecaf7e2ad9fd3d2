/** SharePoint's columns, by any of their names, as a `SourcePage`. */
import { htmlToDoc } from "@/lib/content/html";
import { escapeHtml } from "@/lib/content/render";
import { canonicalTags } from "@/lib/content/tags";
import { plainText } from "@/lib/content/text";
import { addressPath } from "./addresses";
import { summaryLinksHtml } from "./classic-parts";
import { addCanvas } from "./modern";
import { quoted, type SourcePage } from "./record";
import { sourceStateOf } from "./state";
import { named, parseXml } from "./xml";

/** Internal and display names without spaces, in lower case. Of several that are filled, the first counts. */
const COLUMNS = {
  title: ["title", "pagetitle"],
  address: ["fileref", "serverrelativeurl", "serverurl", "urlpath", "encodedabsurl", "fileurl", "pageurl", "url"],
  folder: ["filedirref", "path", "folder"],
  name: ["fileleafref", "linkfilename", "filename", "name", "pagename"],
  content: ["publishingpagecontent", "pagecontent", "content", "body"],
  wiki: ["wikifield", "wikicontent"],
  canvas: ["canvascontent1", "authoringcanvascontent"],
  reusable: ["reusablehtml", "reusabletext"],
  tags: ["taxkeyword", "taxkeywordtaxhtfield", "enterprisekeywords", "keywords", "wikipagecategories", "tags"],
  byline: ["articlebyline", "byline"],
  date: ["articlestartdate", "articledate", "date"],
  summary: ["comments", "summary", "description", "seometadescription"],
  picture: [
    "publishingpageimage",
    "pageimage",
    "pagepicture",
    "publishingrollupimage",
    "rollupimage",
    "bannerimageurl",
  ],
  caption: ["publishingimagecaption", "imagecaption", "picturecaption", "caption"],
  layout: ["publishingpagelayout", "pagelayout", "layout"],
  type: ["contenttype", "contenttypeid"],
  objectType: ["fsobjtype", "filesystemobjecttype", "itemtype"],
  otherDate: ["created", "modified", "publishingstartdate", "publishingexpirationdate"],
};

/** SharePoint's own bookkeeping, which nobody would look for among the custom columns. */
const SYSTEM_COLUMN = new RegExp(
  `^(?:${[
    "id|guid|uniqueid|order|author(?:id)?|editor(?:id)?|(?:created|modified)(?:by|date)|lastmodified|owshiddenversion",
    "(?:publishing(?:contact|hidden|variation|isfurl|associated|preview)|checkout|checkedout|headerstyle|layoutwebparts).*",
    "(?:serverredirected|compliance|taxcatchall|workflow|sm(?:total|last)|sync|app(?:author|editor)|robots|seo).*",
    "(?:html)?file(?:type|size)|(?:item|folder)childcount|metainfo|progid|scopeid|bsn|audience|targetaudiences",
    "version(?:label|id)?|iscurrentversion|level|approvalstatus|checkincomment|editor(?:email|login)|audiences|modernaudience.*",
    "hasuniqueroleassignments|clientsideapplicationid|pagelayouttype|promotedstate|firstpublisheddate|automaticupdate",
  ].join("|")})$`,
);
const LAYOUT_TYPE = /^(?:0x01010007FF3E057FA8AB4AA42FCB67B453FFC1|page layout$|\$Resources:.*contenttype_pagelayout)/i;

export type Column = keyof typeof COLUMNS;
export type Properties = [name: string, value: string][];

const COLUMN_BY_NAME = new Map(
  Object.entries(COLUMNS).flatMap(([column, names]) => names.map((name) => [name, column as Column] as const)),
);

export function plainName(name: string): string {
  return name
    .toLowerCase()
    .replace(/_x(?:005f_x)?[\da-f]{4}_|^ows_|^odata_/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function columnOf(name: string): Column | undefined {
  return COLUMN_BY_NAME.get(plainName(name));
}

/** True if columns of these names can describe pages, and not just any list of things with names. */
export function describesPages(names: string[]): boolean {
  const columns = new Set(names.map(columnOf));
  const hasName = columns.has("title") || columns.has("name") || columns.has("address");
  const isLibrary = names.some((name) => /^(?:publishing|article|fileleafref|fileref)/.test(plainName(name)));
  return (
    hasName &&
    (columns.has("content") || columns.has("wiki") || columns.has("canvas") || columns.has("reusable") || isLibrary)
  );
}

/** `12;#Ann;#7;#Bo` gives `Ann, Bo`. A person's account and address, after `,#`, are left out. */
export function withoutLookups(value: string): string {
  if (!/^(?:-?\d+|string|datetime);#/i.test(value)) return value;
  const names = value.split(";#").filter((_, index) => index % 2 === 1);
  return names.map((name) => name.split(",#")[0]).join(", ");
}

export function oneLine(text: string): string {
  return text
    .replace(/[\s\p{Cc}\u200b]+/gu, " ")
    .trim()
    .normalize("NFC");
}

export function textOfHtml(html: string): string {
  return /[<&]/.test(html) ? oneLine(plainText(htmlToDoc(html).doc)) : oneLine(html);
}

export function blankPage(file: string, address: string): SourcePage {
  const texts = { title: "", layout: "", byline: "", date: "", summary: "", picture: "", caption: "" };
  return { file, address, kind: "publishing", ...texts, bodies: [], remarks: [] };
}

/** Keywords as a list, as lookups, as `Name|GUID` terms, or as the XML that a document keeps. */
export function tagsIn(value: string): string[] {
  const terms = /<TermName/i.test(value) ? named(parseXml(value), "termname").map(({ text }) => text) : undefined;
  const list = value.replace(/(?:^|;#)-?\d+;#/g, ";").replaceAll(";#", ";");
  const names = terms ?? list.split(/[;|]/.test(list) ? ";" : ",").map((name) => name.split("|")[0] ?? "");
  return canonicalTags(names.filter((name) => !name.startsWith("<")));
}

function addOtherColumns(page: SourcePage, properties: Properties): void {
  for (const [name, value] of properties) {
    if (value.trim() === "" || columnOf(name)) continue;
    const plain = plainName(name);
    if (/title=["']?_schemaversion|title=["']?_links/.test(value) || plain.startsWith("summarylinks")) {
      const html = summaryLinksHtml(value);
      if (html) page.bodies.push(html);
      const outcome = html ? "became Quick Links" : "has no links that could be read, and was left out";
      page.remarks.push({ kind: "field", message: `The column ${quoted(name)} ${outcome}.` });
    } else if (!/^(?:_|odata[_.]|@|ows__|vti_)/i.test(name) && !SYSTEM_COLUMN.test(plain)) {
      page.columns = [...(page.columns ?? []), [name, value]];
    }
  }
}

/** Null for a folder's own row. */
export function pageFromProperties(file: string, properties: Properties): SourcePage | null {
  const values = new Map(properties.filter(([, value]) => value.trim()).map(([name, it]) => [plainName(name), it]));
  const all = (column: Column): string[] => COLUMNS[column].flatMap((name) => values.get(name) ?? []);
  const line = (column: Column): string => oneLine(withoutLookups(all(column)[0]?.trim() ?? ""));
  const bodies = [...new Set([...all("content"), ...all("wiki")])];
  const reused = all("reusable").map((it) => (it === values.get("reusablehtml") ? it : `<p>${escapeHtml(it)}</p>`));
  const isFolder =
    /^(?:1|folder)$/i.test(line("objectType")) ||
    /^(?:0x0120|folder$)/i.test(line("type")) ||
    // In a list without those columns, an address with no file ending is a folder.
    (/\/[^./]+$/.test(values.get("fileref")?.trim() ?? "") && all("canvas").length + reused.length === 0);
  if (isFolder && bodies.length === 0) return null;

  const name = line("name") && (/\.(?:aspx|html?)$/i.test(line("name")) ? line("name") : `${line("name")}.aspx`);
  const whole = /\.(?:aspx|html?)(?:$|[?#])/i.test(line("address")) ? line("address") : "";
  const folder = line("folder") && `${addressPath(line("folder"))}/`;
  const isWiki = all("wiki").length > 0 || /^(?:0x010108|wiki page$|\{contenttypeid:wiki page)/i.test(line("type"));
  const page: SourcePage = {
    ...blankPage(file, whole ? addressPath(whole) : name && folder + name),
    ...sourceStateOf(values),
    site: /^https?:\/\/[^/]+/i.exec(whole)?.[0],
    title: line("title"),
    kind: isWiki ? "wiki" : "publishing",
    layout: line("layout") || (/welcome page/i.test(line("type")) ? "welcome" : ""),
    byline: line("byline"),
    date: line("date"),
    summary: /^</.test(line("summary")) ? textOfHtml(line("summary")) : line("summary"),
    picture: line("picture"),
    caption: textOfHtml(line("caption")),
    bodies,
    library: values.has("fileref") || /^(?:\/|https?:)/i.test(whole || line("folder")) ? "" : undefined,
    tags: all("tags").length > 0 ? canonicalTags(all("tags").flatMap(tagsIn)) : undefined,
    isNoPage: all("type").some((it) => LAYOUT_TYPE.test(it)) || values.has("publishingassociatedcontenttype"),
  };
  // A modern page without a banner names a stock picture.
  if (/\/_layouts\/.*sitepagethumbnail/i.test(page.picture)) page.picture = "";
  if (all("canvas")[0]) addCanvas(page, all("canvas")[0] as string);
  if (reused[0]) {
    // Pages refer to a fragment by its item's file, which is named after the item's id.
    const file = /\.000$/.test(line("address")) ? line("address") : `ReusableContent/${values.get("id")}_.000`;
    Object.assign(page, { address: addressPath(file), library: undefined, itemId: undefined, bodies: [reused[0]] });
  }
  addOtherColumns(page, properties);
  return page;
}

export function otherDates(properties: Properties): string[] {
  return properties.filter(([name]) => columnOf(name) === "otherDate").map(([, value]) => value);
}

/** For a folder's own row: its address and state, which may restrict the pages in it. */
export function folderFromProperties(file: string, properties: Properties): SourcePage {
  const values = new Map(properties.map(([name, it]) => [plainName(name), it]));
  const first = (column: Column): string =>
    withoutLookups(COLUMNS[column].map((name) => values.get(name)?.trim()).find(Boolean) ?? "");
  const address = addressPath(first("address") || `${first("folder")}/${first("name")}`);
  return { ...blankPage(file, address), ...sourceStateOf(values) };
}
