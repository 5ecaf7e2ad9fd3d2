import { addressPath, joinPaths, nameOf } from "../source/addresses";
import { lineCounter } from "../source/decode";
import { blankPage, type Properties, pageFromProperties } from "../source/properties";
import type { FileContents, Reader } from "../source/record";
import { recordWebPart } from "../source/web-parts";
import { contentOf, named, parseXml } from "../source/xml";

/** `$Resources:osrvcore,List_Pages_UrlName;` is the library's name in the site's language. */
const withoutResources = (url: string): string => url.replace(/\$Resources:[^;/]*Pages[^;/]*;?/i, "Pages");

/** The `Elements.xml` of a feature, or a site definition's `onet.xml`. */
export const readFeatureModule: Reader = (text, file) => {
  if (!/<Module[\s>]/i.test(text)) return null;
  const contents = { pages: [], failures: [] } as Required<Pick<FileContents, "pages" | "failures">>;
  const lineOf = lineCounter(text);
  for (const module of named(parseXml(text), "module")) {
    for (const element of named(module, "file")) {
      const { url, path = "", name, level } = element.attrs;
      const own = addressPath(url ?? nameOf(addressPath(path)));
      const folder = addressPath(withoutResources(module.attrs.url ?? ""));
      const address = name ? joinPaths(folder, own, "..", name) : joinPaths(folder, own);
      if (!/\.aspx$/i.test(address)) continue;
      const where = `line ${lineOf(element.outer[0])}`;
      if (!element.isClosed) {
        contents.failures.push({ where, message: "Its File element never ends. Is the file cut short?" });
        continue;
      }
      const properties: Properties = element.children
        .filter((it) => it.name === "property")
        .map((it) => [it.attrs.name ?? "", it.attrs.value ?? contentOf(it, text)]);
      if (level) properties.push(["_Level", level]);
      const page = { ...(pageFromProperties(file, properties) ?? blankPage(file, "")), address, where, library: "" };
      const parts = named(element, "alluserswebpart");
      for (const part of parts.sort((a, b) => Number(a.attrs.webpartorder ?? 0) - Number(b.attrs.webpartorder ?? 0))) {
        const definition = contentOf(part, text);
        recordWebPart(page, { ...parseXml(definition), attrs: part.attrs }, definition);
      }
      contents.pages.push(page);
    }
  }
  return contents;
};
