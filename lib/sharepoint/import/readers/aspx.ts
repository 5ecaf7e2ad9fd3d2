import { blankPage, pageFromProperties, textOfHtml } from "../source/properties";
import { type Reader, SourceError, type SourcePage, TEXT_IS_IN_LIST } from "../source/record";
import { controlRemark, directives, recordWebPart, splitTypeName, typeOfTag } from "../source/web-parts";
import { contentOf, findAll, named, parseXml, type XmlElement } from "../source/xml";
import { readHtml } from "./html";

const MICROSOFT = /^(?:Microsoft\.|System\.|asp:|SharePoint:|~?\/_controltemplates\/(?:\d+\/)?\w+\.ascx)/i;

/** Server code, directives and server comments. One that never ends takes the rest. */
const withoutServerCode = (source: string): string => source.replace(/<%--[\s\S]*?(?:--%>|$)|<%[\s\S]*?(?:%>|$)/g, "");

function readProperties(text: string, file: string): SourcePage | null {
  const start = text.search(/<mso:CustomDocumentProperties/i);
  if (start < 0) return null;
  const source = text.slice(start);
  const end = /<\/mso:CustomDocumentProperties\s*>/i.exec(source);
  if (!end) throw new SourceError("Its mso:CustomDocumentProperties never end. Is the file cut short?");
  const fields = parseXml(source.slice(0, end.index + end[0].length)).children[0]?.children ?? [];
  return pageFromProperties(
    file,
    fields.map((field) => [field.tag.replace(/^mso:/i, ""), contentOf(field, source)]),
  );
}

function isWebPart({ tag, attrs, children }: XmlElement): boolean {
  const holdsDefinition = children.some(({ tag }) => /^webParts?$/i.test(tag));
  return tag.includes(":") && (/WebPart$/i.test(tag) || attrs.__webpartid !== undefined || holdsDefinition);
}

/** Controls that show what they hold only to some of a page's readers, or to none. */
const isForSome = ({ name, attrs }: XmlElement): boolean =>
  /^(?:editmodepanel|spsecuritytrimmedcontrol|authoringcontainer|loginview)$/.test(name) ||
  (attrs.runat !== undefined && attrs.visible?.toLowerCase() === "false");

/** Text typed straight into a page that was detached from its layout. */
function ownMarkup(root: XmlElement, source: string): string {
  const [main] = findAll(root, ({ attrs }) => attrs.contentplaceholderid?.toLowerCase() === "placeholdermain");
  if (!main) return "";
  let [html, from] = ["", main.inner[0]];
  for (const { outer } of findAll(main, (it) => isWebPart(it) || isForSome(it))) {
    html += source.slice(from, outer[0]);
    from = outer[1];
  }
  html = (html + source.slice(from, main.inner[1])).replace(/<\/?\w+:[^<>]*>/g, " ");
  return textOfHtml(html) ? html : "";
}

/** A page downloaded from a library. */
export const readAspx: Reader = (text, file) => {
  const stored = readProperties(text, file);
  if (!stored && !/<%@|<asp:/i.test(text)) {
    if (/<(?:html|body)[\s>]/i.test(text)) return readHtml(text, file);
    throw new SourceError("It has neither SharePoint's page properties nor a page's markup.");
  }
  const page = { ...(stored ?? blankPage(file, "")), address: file };
  const source = withoutServerCode(text);
  const root = parseXml(source);
  const registered = directives(text, "Register");
  page.title ||= textOfHtml(named(root, "head").flatMap((head) => named(head, "title"))[0]?.text ?? "");

  const markup = ownMarkup(root, source);
  if (markup) page.bodies.push(markup);
  const base = splitTypeName(directives(text, "Page")[0]?.inherits ?? "");
  // A page that was detached from its layout has the layout's class too, but is told apart by its own properties.
  page.isNoPage ||= /PublishingLayoutPage$/.test(base.type ?? "") && !stored?.layout && !stored?.bodies.length;
  page.isNoPage ||=
    !stored && /<SharePoint:(?:ListViewSelectorMenu|ViewSelectorMenu|ListFormPageTitle)\b/i.test(source);
  if (/WikiEditPage$/.test(base.type ?? "") && page.bodies.length === 0) {
    page.remarks.push(TEXT_IS_IN_LIST);
  }
  if (base.type && !MICROSOFT.test(base.type)) page.remarks.push(controlRemark("custom page class", "", base));
  const visit = (element: XmlElement): void => {
    const name = typeOfTag(element.tag, registered);
    if (isForSome(element) && element.name !== "editmodepanel") {
      page.remarks.push(
        controlRemark("control", element.attrs.id ?? "", name, "was not shown to every reader, and was left out"),
      );
      return;
    }
    if (isWebPart(element)) {
      recordWebPart(page, element, source, name);
      return;
    }
    const isControl = element.tag.includes(":") && element.attrs.runat !== undefined;
    if (isControl && !MICROSOFT.test(name.type ?? "")) {
      page.remarks.push(controlRemark("control", element.attrs.id ?? "", name));
    }
    element.children.forEach(visit);
  };
  visit(root);
  // Controls inside the fields are found later, and need these to name their assemblies.
  const registers = text.match(/<%@\s*Register\s[^<>]*%>/gi)?.join("") ?? "";
  page.bodies = page.bodies.map((body) => (/<\w+:/.test(body) ? registers + body : body));
  return { pages: [page] };
};
