/** What a REST item says in nested objects about its state, permissions and versions. */
import type { ImportedGroup } from "@/lib/server/import/people";
import { groupSubject, levelNamed, levelOfMask, personOf, siteGroupPrincipal, userPrincipal } from "./principals";
import type { SourceGrant, SourcePage } from "./record";

/** The value at a path of lower-case names, in whatever case the reply writes them. */
export function at(value: unknown, ...path: string[]): unknown {
  const step = (from: unknown, name: string): unknown =>
    Object.entries(from ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];
  return path.reduce((from, name) => (typeof from === "object" ? step(from, name) : undefined), value);
}

function text(value: unknown, ...path: string[]): string {
  const found = at(value, ...path);
  return typeof found === "object" || found === undefined ? "" : String(found);
}

/** A collection, plain or verbose. Undefined if it was not expanded. */
function list(value: unknown, ...path: string[]): unknown[] | undefined {
  const found = at(value, ...path);
  return [found, at(found, "results")].find(Array.isArray);
}

const fieldsOf = (item: unknown): unknown => at(item, "listitemallfields") ?? at(item, "fieldvalues") ?? item;

/** As columns. They come before the item's own, which take priority. */
export function nestedColumns(item: unknown): [string, string][] {
  const fields = fieldsOf(item);
  const audience =
    list(fields, "odata__modernaudiencetargetuserfield") ?? list(fields, "_modernaudiencetargetuserfield");
  const audienceIds = list(fields, "odata__modernaudiencetargetuserfieldid");
  const label = text(item, "versionlabel");
  const fileVersion = list(item, "file", "versions")?.find((it) => text(it, "versionlabel") === label);
  const columns: [string, string][] = [
    ["Level", text(item, "file", "level")],
    ["Version", text(item, "file", "uiversionlabel") || text(item, "uiversionlabel")],
    ["CheckinComment", text(fileVersion, "checkincomment") || text(item, "file", "checkincomment")],
    ["EditorEmail", text(fields, "editor", "email")],
    ["EditorLogin", text(fields, "editor", "loginname") || text(fields, "editor", "name")],
    ["Audiences", audience?.map((it) => text(it, "title") || text(it, "lookupvalue") || "0").join(";") ?? ""],
    ["ModernAudienceTargetUserField", audienceIds?.join(";") ?? ""],
  ];
  return columns.filter(([, value]) => value);
}

/** The items in `Versions`, each with the address of the item and the comment that its file's version has. */
export function versionsOf(item: unknown): Record<string, unknown>[] {
  const comments = new Map(
    list(item, "file", "versions")?.map((it) => [text(it, "versionlabel"), text(it, "checkincomment")]),
  );
  return (list(item, "versions") ?? [])
    .filter((version) => text(version, "versionlabel") && at(version, "size") === undefined)
    .map((version) => ({ CheckinComment: comments.get(text(version, "versionlabel")), ...(version as object) }));
}

const [USER, SHAREPOINT_GROUP] = ["1", "8"];

function principalOf(member: unknown): Omit<SourceGrant, "level"> | undefined {
  const [name, login, email] = ["title", "loginname", "email"].map((key) => text(member, key));
  const person = personOf({ name, login, email });
  if (!person) return undefined;
  if (text(member, "principaltype") === SHAREPOINT_GROUP) return siteGroupPrincipal(person.name);
  const isUser = text(member, "principaltype") === USER || /^i:0/i.test(login ?? "");
  return isUser ? userPrincipal(person) : groupSubject(person.name, login);
}

/** Gives the page the grants in `RoleAssignments`, if that was expanded, and returns the groups that it names. */
export function addRoleAssignments(page: SourcePage, item: unknown): ImportedGroup[] {
  const assignments = list(item, "roleassignments") ?? list(fieldsOf(item), "roleassignments");
  if (!assignments) return [];
  const groups: ImportedGroup[] = [];
  page.access = assignments.flatMap((assignment) => {
    const principal = principalOf(at(assignment, "member"));
    if (!principal) return [];
    const users = list(assignment, "member", "users")?.flatMap((user) => principalOf(user) ?? []);
    if (users) groups.push({ name: principal.to.slice(6), members: users.flatMap(({ person }) => person ?? []) });
    const reached = [principal, ...(users ?? []).filter(({ person }) => !person)];
    return (list(assignment, "roledefinitionbindings") ?? []).flatMap((role) => {
      const mask = text(role, "basepermissions", "low");
      const level = mask ? levelOfMask(mask) : levelNamed(text(role, "name"));
      return level ? reached.map((who) => ({ ...who, level })) : [];
    });
  });
  return groups;
}
