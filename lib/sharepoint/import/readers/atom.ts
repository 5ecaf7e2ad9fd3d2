import { lineCounter } from "../source/decode";
import type { Reader } from "../source/record";
import { named, parseXml, type XmlElement } from "../source/xml";
import { readJsonExport } from "./json";

function jsonValue({ attrs, children, text }: XmlElement): unknown {
  const type = attrs["m:type"] ?? "";
  if (attrs["m:null"] === "true") return null;
  if (type.startsWith("Collection(") || children[0]?.name === "element") return { results: children.map(jsonValue) };
  if (children.length > 0) return membersOf(children);
  if (type === "Edm.Boolean") return text.trim() === "true";
  return /^Edm\.(?:Int|Double|Byte)/.test(type) ? Number(text) : text;
}

function membersOf(elements: XmlElement[]): Record<string, unknown> {
  return Object.fromEntries(elements.map((it) => [it.tag.slice(it.tag.indexOf(":") + 1), jsonValue(it)]));
}

/** An entry as the verbose JSON reply has it, with whatever `$expand` added. */
function itemOf(entry: XmlElement): Record<string, unknown> {
  const own = entry.children.flatMap((it) => (it.name === "content" ? it.children : [it]));
  const item = membersOf(own.find(({ name }) => name === "properties")?.children ?? []);
  for (const link of own.filter(({ name }) => name === "link")) {
    const [inline] = named(link, "entry", "feed");
    const name = link.attrs.title ?? link.attrs.rel?.split("/").at(-1) ?? "";
    if (inline) item[name] = inline.name === "entry" ? itemOf(inline) : { results: named(inline, "entry").map(itemOf) };
  }
  return item;
}

/** What a REST address answers in a browser. It is read as the same reply in JSON, so that the two cannot differ. */
export const readAtom: Reader = (text, file) => {
  if (!/<(?:\w+:)?(?:feed|entry)[\s>]/.test(text.slice(0, 4000))) return null;
  const root = parseXml(text);
  const [top] = root.children;
  const entries = named(root, "entry").filter(({ isClosed }) => isClosed);
  const next = top?.children.find(({ attrs }) => attrs.rel === "next")?.attrs.href;
  const results = entries.map((entry) => ({ ...itemOf(entry), __metadata: { uri: top?.attrs["xml:base"] } }));
  const contents = readJsonExport(JSON.stringify({ d: { results, __next: next } }), file);
  if (!contents) return null;
  const lineOf = lineCounter(text);
  const lines = entries.map(({ outer }) => lineOf(outer[0]));
  for (const it of [...contents.pages, ...(contents.failures ?? [])]) {
    it.where = it.where?.replace(/^item (\d+)/, (_, number) => `line ${lines[number - 1]}`);
  }
  if (top?.isClosed) return contents;
  const cut = { where: "at its end", message: "The XML is cut short, so pages may be missing." };
  return { ...contents, failures: [...(contents.failures ?? []), cut] };
};
