import { pageNotFound } from "@/lib/server/pages/store/item";
import type { Condition, Row } from "@/lib/server/rest/query";
import { LibraryView, type Loaded } from "@/lib/server/rest/read";
import { FILE_VERSIONS, FILES, ITEM_VERSIONS, ITEMS, type Table } from "@/lib/server/rest/tables";
import { allowMethods, allowOptions, type Call, etagOf } from "./call";
import { expansions, firstStep, wantedBy } from "./entities";
import { badRequest, notFound, quoted } from "./errors";
import { fieldOf, findName, parseScalar } from "./fields";
import { parseFilter } from "./filter";
import type { Answer, Entity } from "./format";
import { listOption, MAX_TOP, nextLink, pageSize, resumeAfter, selectedFields, sortKeys } from "./options";
import { presentRows } from "./values";

export const LIST_ID = "b1f0c4de-7a35-4c1e-9d52-0a6e5f8c3b27";
export const LIST_LINK = `Web/Lists(guid'${LIST_ID}')`;

/** Bodies are loaded and rendered a few at a time, so that other requests get their turn. */
const BODIES_AT_ONCE = 25;
const MAX_REPLY_CHARACTERS = 32 * 1024 * 1024;

export interface Resource {
  table: Table;
  type: string;
  link: (row: Loaded) => string;
  newestFirst?: true;
  /** What `$expand` can add beyond the table's own fields. */
  related?: Record<string, (call: Call, pageId: string) => Promise<Entity | Entity[]>>;
}

const itemLink = ({ number }: Loaded): string => `${LIST_LINK}/Items(${number})`;
const fileLink = ({ pageId }: Loaded): string => `Web/GetFileById('${pageId}')`;

export const ITEM: Resource = { table: ITEMS, type: "SP.Data.PagesItem", link: itemLink };
export const FILE: Resource = { table: FILES, type: "SP.File", link: fileLink };
export const ITEM_VERSION: Resource = {
  table: ITEM_VERSIONS,
  type: "SP.ListItemVersion",
  link: (row) => `${itemLink(row)}/Versions(${row.key})`,
  newestFirst: true,
};
export const FILE_VERSION: Resource = {
  table: FILE_VERSIONS,
  type: "SP.FileVersion",
  link: (row) => `${fileLink(row)}/Versions(${row.key})`,
};

/** The fields that the table itself must give. */
function ownFields(call: Call, { table, related = {} }: Resource): string[] {
  const own = (paths: string[]): string =>
    paths.filter((path) => !findName(Object.keys(related), firstStep(path))).join();
  const { select, expand } = wantedBy(call);
  const options = new Map([
    ["$select", own(select) || (select.length > 0 ? table.key : "")],
    ["$expand", own(expand)],
  ]);
  return selectedFields({ ...call, options }, table);
}

async function entitiesOf(
  call: Call,
  { table, type, link, related = {} }: Resource,
  rows: Loaded[],
): Promise<Entity[]> {
  const values = await presentRows(call, table, rows);
  const wanted = wantedBy(call);
  const entities: Entity[] = [];
  for (const [index, row] of rows.entries()) {
    const loaders = Object.entries(related).map(([name, load]) => [name, () => load(call, row.pageId)]);
    entities.push({
      type,
      link: link(row),
      etag: table.rows === "pages" ? etagOf(row.version) : undefined,
      values: { ...values[index], ...(await expansions(Object.fromEntries(loaders), wanted)) },
    });
  }
  return entities;
}

/** Every row that meets the condition, with its usual fields. */
export async function loadEntities(call: Call, resource: Resource, where: Condition): Promise<Entity[]> {
  const { table } = resource;
  const view = new LibraryView(call.user, call.settings, table);
  const picks = await view.pick({ where, limit: MAX_TOP + 1 });
  if (picks.length > MAX_TOP)
    throw badRequest(`$expand gives at most ${MAX_TOP} files. Read the folder's /files instead.`);
  return entitiesOf(call, resource, await view.load(selectedFields({ ...call, options: new Map() }, table), picks));
}

/** A page's item or file or, given its id, one of its versions. */
export async function loadEntity(
  call: Call,
  resource: Resource,
  { pageId, versionId, fields }: { pageId: string; versionId?: string; fields: string[] },
): Promise<Entity> {
  const { key } = resource.table;
  const view = new LibraryView(call.user, call.settings, resource.table, pageId);
  const byId = (id: string): Condition => ({ op: "eq", field: key, value: parseScalar(call, [key, "number"], id) });
  const picks = versionId === undefined ? undefined : await view.pick({ where: byId(versionId), limit: 1 });
  const [entity] = await entitiesOf(call, resource, await view.load(fields, picks));
  if (entity) return entity;
  throw versionId === undefined ? pageNotFound() : notFound(`There is no version with the id ${quoted(versionId)}.`);
}

export async function readEntity(call: Call, resource: Resource, pageId: string, versionId?: string): Promise<Answer> {
  allowMethods(call, "GET");
  allowOptions(call, "$select", "$expand");
  const fields = ownFields(call, resource);
  return { kind: "entity", entity: await loadEntity(call, resource, { pageId, versionId, fields }) };
}

/** One field, as in `items(3)/Title`, or one person, as in `…/CheckedOutByUser`. */
export async function readProperty(call: Call, resource: Resource, pageId: string, wanted: string): Promise<Answer> {
  allowMethods(call, "GET");
  const members = Object.keys(resource.table.columns).filter((name) => name.toLowerCase().startsWith(`${wanted}/`));
  const group = members[0]?.split("/")[0];
  if (!group) {
    allowOptions(call);
    const [name] = fieldOf(call, resource.table, wanted);
    const { values } = await loadEntity(call, resource, { pageId, fields: [name] });
    return { kind: "value", name, type: resource.type, value: values[name] };
  }
  allowOptions(call, "$select");
  const selected = listOption(call, "$select").map((member) => `${group}/${member}`);
  const fields = selectedFields({ ...call, options: new Map([["$select", selected.join() || group]]) }, resource.table);
  const { link, values } = await loadEntity(call, resource, { pageId, fields });
  if (values[group] === null) return { kind: "value", name: group, type: "Edm.Null", value: null };
  return { kind: "entity", entity: { type: "SP.User", link: `${link}/${group}`, values: values[group] as Row } };
}

/** The library's items or files, or those `within` a folder. Given a page, its versions. */
export async function readCollection(
  call: Call,
  resource: Resource,
  pageId: string | null,
  within?: Condition,
): Promise<Answer> {
  allowMethods(call, "GET");
  allowOptions(call, "$select", "$expand", "$filter", "$orderby", "$top", "$skiptoken");
  const { table, type, newestFirst = false } = resource;
  const view = new LibraryView(call.user, call.settings, table, pageId);
  const fields = ownFields(call, resource);
  const filter = call.options.get("$filter")?.trim();
  const conditions = [filter ? parseFilter(call, table, filter) : [], within ?? []].flat();
  const where: Condition | null = conditions.length > 0 ? { op: "and", of: conditions } : null;
  const order = sortKeys(call, table, newestFirst);
  // Clients page through items, but expect all versions, and all of a folder's files, at once.
  const top = pageSize(call, pageId === null && !within ? 100 : MAX_TOP);
  const picks = await view.pick({ where, order, after: await resumeAfter(call, view, order), limit: top + 1 });

  const entities: Entity[] = [];
  const wanted = Math.min(top, picks.length);
  const step =
    view.readsBody(fields) || /fieldvalues/i.test([...call.options.values()].join()) ? BODIES_AT_ONCE : wanted;
  let sent = 0;
  for (let size = 0; sent < wanted && size < MAX_REPLY_CHARACTERS;) {
    const batch = picks.slice(sent, Math.min(sent + step, wanted));
    const loaded = await entitiesOf(call, resource, await view.load(fields, batch));
    entities.push(...loaded);
    size += JSON.stringify(loaded).length;
    sent += batch.length;
  }
  const last = sent < picks.length ? picks[sent - 1] : undefined;
  return { kind: "collection", type, entities, next: last && nextLink(call, order, last.keys) };
}
