/** `pnp:Security`, on a page and on the site, library or folder around it. */
import type { ImportedGroup } from "@/lib/server/import/people";
import { addressPath, joinPaths } from "./addresses";
import { groupSubject, levelNamed, principalNamed } from "./principals";
import type { FileContents, PermissionScope, SourceGrant, SourcePage } from "./record";
import { childrenOf, isTrue, named, type XmlElement } from "./xml";

function grantsIn(security: XmlElement): SourceGrant[] {
  return named(security, "roleassignment").flatMap(({ attrs }) => {
    const level = levelNamed(attrs.roledefinition ?? "");
    const principal = attrs.principal?.trim();
    return level && principal && !isTrue(attrs.remove) ? { ...principalNamed(principal), level } : [];
  });
}

const ownSecurity = (element: XmlElement): XmlElement | undefined =>
  childrenOf(element, "security").flatMap((it) => named(it, "breakroleinheritance"))[0];

/** Reads the level and the permissions of a page's element. */
export function addSecurity(page: SourcePage, element: XmlElement): void {
  const { level, publish } = element.attrs;
  if (level !== undefined || publish !== undefined) page.tellsState = true;
  if (/^(?:draft|checkout)$/i.test(level ?? "") || (publish !== undefined && !isTrue(publish))) {
    page.draft ??= "It is a draft in its source.";
  }
  if (isTrue(element.attrs.promoteastemplate)) page.draft ??= "It is a template for new pages in its source.";
  const security = ownSecurity(element);
  if (!security) return;
  page.access = grantsIn(security);
  if (isTrue(security.attrs.copyroleassignments)) {
    const message =
      "It also had a copy of its library's permissions, which the template does not list. Add those by hand.";
    page.remarks.push({ kind: "access", message });
  }
}

function scopesFrom(element: XmlElement, address: string): PermissionScope[] {
  const security = ownSecurity(element);
  const folders = [element, ...childrenOf(element, "folders")].flatMap((it) => childrenOf(it, "folder"));
  return [
    ...(security ? [{ address, grants: grantsIn(security) }] : []),
    ...folders.flatMap((folder) => scopesFrom(folder, joinPaths(address, folder.attrs.name ?? ""))),
  ];
}

function groupOf(name: string, list: XmlElement): ImportedGroup {
  const members = named(list, "user").map(({ attrs }) => principalNamed(attrs.name ?? ""));
  return {
    name: groupSubject(name).to.replace(/^group:/, ""),
    members: members.flatMap(({ person }) => person ?? []),
  };
}

/** A template's groups, and its libraries and folders with permissions of their own. */
export function siteSecurity(root: XmlElement): Required<Pick<FileContents, "scopes" | "groups">> {
  const site = named(root, "provisioningtemplate").flatMap((template) => childrenOf(template, "security"));
  const additional = ["owners", "members", "visitors"].flatMap((role) =>
    site.flatMap((it) => childrenOf(it, `additional${role}`)).map((list) => groupOf(`Site ${role}`, list)),
  );
  return {
    groups: [...named(root, "sitegroup").map((it) => groupOf(it.attrs.title ?? "", it)), ...additional],
    scopes: [
      ...site
        .filter((it) => isTrue(it.attrs.breakroleinheritance))
        .map((it) => ({ address: "", grants: grantsIn(it) })),
      ...named(root, "listinstance").flatMap((list) => scopesFrom(list, addressPath(list.attrs.url ?? ""))),
      ...named(root, "directory").flatMap((it) => scopesFrom(it, addressPath(it.attrs.folder ?? ""))),
    ],
  };
}
