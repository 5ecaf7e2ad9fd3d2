/** `$select`, `$expand`, `$orderby`, `$top` and `$skiptoken`. */
import type { Scalar, SortKey } from "@/lib/server/rest/query";
import type { LibraryView } from "@/lib/server/rest/read";
import type { Table } from "@/lib/server/rest/tables";
import type { Call } from "./call";
import { badRequest, quoted } from "./errors";
import { type Described, fieldOf, findName, parseScalar, scalarFieldOf } from "./fields";

export const MAX_TOP = 5000;

export function listOption({ options }: Call, name: string): string[] {
  return (options.get(name) ?? "")
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
}

export function selectedFields(call: Call, table: Table): string[] {
  const names = Object.keys(table.columns);
  const groupOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf("/")));
  const groups = [...new Set(names.map(groupOf))].filter(Boolean);
  const usual = (group: string): string[] =>
    names.filter((name) => groupOf(name) === group && !table.columns[name]?.optional);

  const selected = listOption(call, "$select");
  const fields = (selected.length > 0 ? selected : ["*"]).flatMap((wanted) => {
    const group = wanted === "*" ? "" : findName(groups, wanted.replace(/\/\*$/, ""));
    return group === undefined ? fieldOf(call, table, wanted)[0] : usual(group);
  });
  for (const wanted of listOption(call, "$expand")) {
    // Older scripts write `$expand=Author/Id`.
    const group = findName(groups, wanted.includes("/") ? groupOf(fieldOf(call, table, wanted)[0]) : wanted);
    if (!group) throw badRequest(`$expand does not support ${quoted(wanted)} here, only ${groups.join(", ")}.`);
    if (!fields.some((field) => groupOf(field) === group)) fields.push(...usual(group));
  }
  // SharePoint sends an item's id under both spellings, whichever is asked for.
  const ids = names.includes("Id") && fields.some((field) => /^id$/i.test(field)) ? ["Id", "ID"] : [];
  return [...new Set([...ids, ...fields])];
}

export function sortKeys(call: Call, table: Described, newestFirst: boolean): SortKey[] {
  const keys: SortKey[] = [];
  for (const part of listOption(call, "$orderby")) {
    const [, wanted, direction] = /^(\S+)(?:\s+(asc|desc))?$/i.exec(part) ?? [];
    if (!wanted) throw badRequest(`$orderby takes a field and asc or desc, not ${quoted(part)}.`);
    const [name] = scalarFieldOf(call, table, wanted);
    const field = name.toLowerCase() === table.key.toLowerCase() ? table.key : name;
    if (!keys.some((key) => key.field === field)) keys.push({ field, descending: direction?.toLowerCase() === "desc" });
  }
  return keys.some(({ field }) => field === table.key)
    ? keys
    : [...keys, { field: table.key, descending: newestFirst }];
}

export function pageSize({ options }: Call, usual: number): number {
  const top = options.get("$top")?.trim();
  if (top === undefined) return usual;
  if (!/^\d+$/.test(top) || Number(top) > MAX_TOP) {
    throw badRequest(`$top must be a whole number up to ${MAX_TOP}. For more, follow the link to the next page.`);
  }
  return Number(top);
}

/** The sort keys that `$skiptoken` names. Given only an id, as by PnPjs's `skip`, they are that row's. */
export async function resumeAfter(call: Call, view: LibraryView, order: SortKey[]): Promise<Scalar[] | null> {
  const token = call.options.get("$skiptoken");
  if (!token) return null;
  const given = new URLSearchParams(token);
  const { table } = view;
  const names = order.map(({ field }) => `p_${field}`);
  const id = given.get(`p_${table.key}`);
  if (!id || token.includes("%00") || [...given.keys()].some((name) => name !== "Paged" && !names.includes(name))) {
    throw badRequest("This $skiptoken does not fit the query. Follow the link to the next page; none leads back.");
  }
  const parse = (field: string, text: string | null): Scalar =>
    text ? parseScalar(call, scalarFieldOf(call, table, field), text) : null;
  if (names.every((name) => given.has(name))) return order.map(({ field }) => parse(field, given.get(`p_${field}`)));
  const where = { op: "eq", field: table.key, value: parse(table.key, id) } as const;
  const [row] = await view.pick({ where, order, limit: 1 });
  if (!row) throw badRequest(`$skiptoken names the id ${quoted(id)}, which is not in the list.`);
  return row.keys;
}

export function nextLink(call: Call, order: SortKey[], keys: Scalar[]): string {
  const token = new URLSearchParams({ Paged: "TRUE" });
  for (const [index, { field }] of order.entries()) {
    const key = keys[index] ?? "";
    token.set(`p_${field}`, key instanceof Date ? key.toISOString() : String(key));
  }
  const query = new URLSearchParams([...call.options, ...call.aliases]);
  query.set("$skiptoken", token.toString());
  return `${call.origin}${call.path}?${query}`;
}
