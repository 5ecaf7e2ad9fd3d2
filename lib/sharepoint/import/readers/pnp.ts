import { addressPath, folderOf, joinPaths, nameOf } from "../source/addresses";
import { lineCounter } from "../source/decode";
import { addSecurity, siteSecurity } from "../source/pnp-security";
import { blankPage, type Properties, pageFromProperties } from "../source/properties";
import { emptyContents, type Reader, SourceError, type SourcePage } from "../source/record";
import { recordWebPart } from "../source/web-parts";
import { contentOf, findAll, named, parseXml, type XmlElement } from "../source/xml";
import { readClientSidePage } from "./client-side-page";

function addressOf({ name, attrs }: XmlElement): string {
  if (name === "page") return addressPath(attrs.url ?? "");
  const source = addressPath(attrs.src ?? "");
  return joinPaths(attrs.folder ? addressPath(attrs.folder) : folderOf(source), attrs.targetfilename || nameOf(source));
}

/** Zone by zone as the template first names them, and within each by its own order. */
function inReadingOrder(parts: XmlElement[]): XmlElement[] {
  const zoneOf = ({ attrs }: XmlElement): string => attrs.zone ?? `${attrs.row} ${attrs.column}`;
  const zones = [...new Set(parts.map(zoneOf))];
  const orderOf = ({ attrs }: XmlElement): number => Number(attrs.order) || 0;
  return parts.toSorted((a, b) => zones.indexOf(zoneOf(a)) - zones.indexOf(zoneOf(b)) || orderOf(a) - orderOf(b));
}

function readPage(element: XmlElement, source: string, file: string): SourcePage {
  if (element.name === "clientsidepage") {
    const modern = readClientSidePage(element, source, file);
    addSecurity(modern, element);
    return modern;
  }
  const lists = element.children.filter(({ name }) => name === "properties" || name === "fields");
  const properties: Properties = lists
    .flatMap(({ children }) => children)
    .map((it) => [it.attrs.key ?? it.attrs.fieldname ?? "", it.attrs.value ?? contentOf(it, source)]);
  const page = { ...(pageFromProperties(file, properties) ?? blankPage(file, "")), address: addressOf(element) };
  if (element.attrs.folder ?? element.attrs.url) page.library = "";
  if (element.name === "page") page.kind = "wiki";
  addSecurity(page, element);
  for (const part of inReadingOrder(named(element, "webpart"))) {
    // Some tools escape the definition, or wrap it in CDATA.
    const escaped = named(part, "contents").find(({ children }) => children.length === 0)?.text;
    if (escaped) recordWebPart(page, { ...parseXml(escaped), attrs: part.attrs }, escaped);
    else recordWebPart(page, part, source);
  }
  return page;
}

/** A PnP provisioning template. */
export const readPnp: Reader = (text, file) => {
  const rootAt = text.search(/<(?:\w+:)?(?:Provisioning(?:Template)?|(?<=pnp:)(?:Files?|(?:ClientSide)?Pages?))[\s>]/i);
  if (rootAt < 0) return null;
  if (/<!ENTITY/i.test(text.slice(0, rootAt))) {
    throw new SourceError("It declares entities in a DTD, which are never expanded. Remove its DOCTYPE.");
  }
  const root = parseXml(text);
  const contents = emptyContents();
  const lineOf = lineCounter(text);
  const isEntry = ({ name, attrs }: XmlElement): boolean =>
    (name === "file" && /\.aspx$/i.test(attrs.src ?? "")) ||
    (name === "page" && attrs.url !== undefined) ||
    name === "clientsidepage";
  for (const element of findAll(root, isEntry)) {
    const where = `line ${lineOf(element.outer[0])}`;
    if (element.isClosed) contents.pages.push({ ...readPage(element, text, file), where });
    else contents.failures.push({ where, message: `Its ${element.tag} element never ends. Is the file cut short?` });
  }
  if (contents.failures.length === 0 && root.children.some(({ isClosed }) => !isClosed)) {
    contents.failures.push({ where: "at its end", message: "The XML is cut short, so pages may be missing." });
  }
  const { groups, scopes } = siteSecurity(root);
  return { ...contents, groups, scopes: scopes.map((scope) => ({ ...scope, template: file })) };
};
