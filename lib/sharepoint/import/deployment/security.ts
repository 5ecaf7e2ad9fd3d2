/** A package's users and groups (the UserGroupMap schema), and its role assignments. */
import type { Level } from "@/lib/publishing/access";
import type { ImportedGroup, ImportedPerson } from "@/lib/server/import/people";
import { addressPath, folded, folderOf } from "../source/addresses";
import {
  groupSubject,
  levelNamed,
  levelOfMask,
  personOf,
  siteGroupPrincipal,
  userPrincipal,
} from "../source/principals";
import type { SourceGrant } from "../source/record";
import { isTrue, named, type XmlElement } from "../source/xml";

type Principal = Omit<SourceGrant, "level">;

const roleKey = (id: string, webId = ""): string => `${id} ${webId.toLowerCase()}`;

export class PackageSecurity {
  readonly groups: ImportedGroup[] = [];
  private readonly people = new Map<string, ImportedPerson>();
  /** By id. Our groups hold only people, so a group also stands for the directory groups in it. */
  private readonly principals = new Map<string, Principal[]>();
  private readonly membersOf = new Map<string, string[]>();
  private readonly levels = new Map<string, Level | null>();
  private readonly assignments: XmlElement[] = [];
  private readonly scopes = new Map<string, SourceGrant[]>();

  readUserGroupMap(root: XmlElement): void {
    for (const { attrs } of named(root, "user")) {
      const { id = "", name = "", login, email } = attrs;
      const person = isTrue(attrs.isdomaingroup) ? undefined : personOf({ name, login, email });
      if (person) this.people.set(id, person);
      if (isTrue(attrs.isdeleted) || !(name || login)) continue;
      this.principals.set(id, [person ? userPrincipal(person) : groupSubject(name, login)]);
    }
    for (const group of named(root, "group").filter(({ attrs }) => attrs.name?.trim())) {
      const members = named(group, "member").flatMap(({ attrs }) => this.principals.get(attrs.userid ?? "") ?? []);
      const own = siteGroupPrincipal(group.attrs.name ?? "");
      const people = members.flatMap(({ person }) => person ?? []);
      this.principals.set(group.attrs.id ?? "", [own, ...members.filter(({ person }) => !person)]);
      this.membersOf.set(
        own.to,
        people.map((person) => userPrincipal(person).to),
      );
      this.groups.push({ name: own.to.slice("group:".length), members: people });
    }
  }

  person(id = ""): ImportedPerson | undefined {
    return this.people.get(id);
  }

  addObject(object: XmlElement): void {
    for (const { attrs } of named(object, "role")) {
      const [id, level] = [attrs.roleid ?? "", levelOfMask(attrs.permmask ?? "")];
      // A subsite can define its own levels, under the same ids.
      this.levels.set(roleKey(id, object.attrs.parentwebid), level);
      if (!this.levels.has(id)) this.levels.set(id, level);
    }
    for (const assignment of named(object, "roleassignment")) this.assignments.push(assignment);
  }

  /** `addresses` are by object id. `restricted` are said to have permissions of their own, listed or not. */
  resolve(addresses: Map<string, string>, restricted: string[]): void {
    for (const address of restricted) this.scopes.set(folded(address), []);
    for (const { attrs, children } of this.assignments) {
      const grants = children.flatMap(({ attrs: { roleid = "", principalid = "" } }): SourceGrant[] => {
        const key = [roleKey(roleid, attrs.roledefwebid), roleid].find((it) => this.levels.has(it));
        const level = key ? this.levels.get(key) : levelNamed(roleid);
        return level ? (this.principals.get(principalid) ?? []).map((who) => ({ ...who, level })) : [];
      });
      if (levelOfMask(attrs.anonymouspermmask ?? "")) grants.push({ to: "everyone", level: "read" });
      const address = addresses.get(attrs.objectid?.toLowerCase() ?? "") ?? addressPath(attrs.objecturl ?? "");
      this.scopes.set(folded(address), grants);
    }
  }

  /** Those of the object itself, or of the nearest folder, library or site that has its own. */
  grantsAt(address: string): SourceGrant[] | undefined {
    for (let path = folded(address); ; path = folderOf(path)) {
      const grants = this.scopes.get(path);
      if (grants || path === "") return grants;
    }
  }

  /** Whether all who could read the page could also open the file. */
  mayShow(file: string, page: string): boolean {
    const [allowed, readers] = [this.grantsAt(file), this.grantsAt(page)];
    if (!allowed || allowed === readers) return true;
    const expanded = (grants: SourceGrant[]): string[] => grants.flatMap(({ to }) => this.membersOf.get(to) ?? to);
    const opens = new Set(expanded(allowed));
    return (readers ? expanded(readers) : ["everyone"]).every(
      (to) => opens.has(to) || opens.has("everyone") || (opens.has("signed-in") && to !== "everyone"),
    );
  }
}
