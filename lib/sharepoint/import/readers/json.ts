import { slugify } from "@/lib/content/slug";
import { lineAt } from "../source/decode";
import { describesPages, folderFromProperties, type Properties, pageFromProperties } from "../source/properties";
import { emptyContents, type Reader, SourceError } from "../source/record";
import { addRoleAssignments, at, nestedColumns, versionsOf } from "../source/rest-state";
import { scopesOf, shareAccess } from "../source/state";

type Item = Record<string, unknown>;

const isItem = (value: unknown): value is Item => typeof value === "object" && value !== null && !Array.isArray(value);

/** A link, person or lookup comes as an object. */
function asText(value: unknown): string {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return String(value);
  const list = at(value, "results") ?? value;
  if (Array.isArray(list))
    return list
      .map((it) => `${asText(it)};`)
      .join("")
      .replace(/^;+$/, "");
  const inner = ["url", "label", "lookupvalue", "title", "name", "stringvalue"].map((name) => at(value, name));
  return inner.find((it) => typeof it === "string") ?? "";
}

/** REST gives picture fields only under `FieldValuesAsHtml`, and the file's name only under `File`. */
function propertiesOf(item: Item): Properties {
  const fields = at(item, "listitemallfields") ?? at(item, "fieldvalues");
  const entries: [string, unknown][] = [
    ["ServerRelativeUrl", at(item, "file", "serverrelativeurl")],
    ["Name", at(item, "file", "name")],
    ["PublishingPageImage", at(item, "fieldvaluesashtml", "publishingpageimage")],
    ["PublishingRollupImage", at(item, "fieldvaluesashtml", "publishingrollupimage")],
    ...nestedColumns(item),
    ...Object.entries(item),
    ...Object.entries(isItem(fields) ? fields : {}),
  ];
  const isValue = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && !/^(?:file|fieldvalues\w*|listitemallfields|roleassignments|versions)$/i.test(name);
  return entries.filter(isValue).map(([name, value]) => [name, asText(value)]);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const at = /position (\d+)/.exec(String(error))?.[1];
    const where = at ? ` at line ${lineAt(text, Number(at))}` : "";
    throw new SourceError(`It is not valid JSON${where}. Save SharePoint's whole reply, with nothing added.`);
  }
}

/** A REST reply, plain or verbose, or a bare list of items. */
export const readJsonExport: Reader = (text, file) => {
  const reply = parse(text);
  const body = at(reply, "d") ?? reply;
  const items = [at(body, "value") ?? at(body, "results") ?? at(body, "row") ?? body].flat();
  const all = items.map((item) => (isItem(item) ? propertiesOf(item) : []));
  if (!all.some((properties) => describesPages(properties.map(([name]) => name)))) return null;

  const contents = emptyContents();
  all.forEach((properties, index) => {
    const where = `item ${index + 1}`;
    const page = pageFromProperties(file, properties);
    if (!page) {
      const folder = folderFromProperties(file, properties);
      contents.groups.push(...addRoleAssignments(folder, items[index]));
      contents.scopes.push(...scopesOf(folder));
      return;
    }
    const uri = at(items[index], "__metadata", "uri") ?? at(reply, "odata.metadata");
    const site = /^(https?:\/\/.+?)\/_api\//i.exec(asText(uri))?.[1] ?? page.site;
    contents.groups.push(...addRoleAssignments(page, items[index]));
    // A version may have had another name, and is still this page's.
    const versions = versionsOf(items[index]).flatMap(
      (version) => pageFromProperties(file, propertiesOf(version)) ?? [],
    );
    const address = page.address || versions[0]?.address || (versions.length > 0 ? `${slugify(page.title)}.aspx` : "");
    const records = page.version || versions.length === 0 ? [page, ...versions] : versions;
    for (const version of versions) shareAccess(version, page);
    if (page.title || address)
      contents.pages.push(
        ...records.map((it) => ({ ...it, itemId: page.itemId, address, library: page.library, where, site })),
      );
    else contents.failures.push({ where, message: "It has neither a Title nor a FileLeafRef." });
  });
  if (["__next", "odata.nextlink", "@odata.nextlink"].some((name) => at(body, name))) {
    contents.notes.push("SharePoint has more items than this reply holds. Save the reply at its next link too.");
  }
  return contents;
};
