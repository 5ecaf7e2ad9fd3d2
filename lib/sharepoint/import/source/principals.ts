/** SharePoint's people, groups and permission levels, in our terms. */
import { createHash } from "node:crypto";
import type { Level } from "@/lib/publishing/access";
import type { ImportedPerson } from "@/lib/server/import/people";
import type { SourceGrant } from "./record";

const EMAIL = /^[\w.+'-]{1,64}@[a-z\d-]+(?:\.[a-z\d-]+)+$/i;
const SIGNED_IN =
  /^(?:c:0\(\.s\|true|c:0!\.s\|windows|c:0-\.f\|rolemanager\|spo-grid-all-users.*|nt authority\\authenticated users|everyone(?: except external users)?|\{everyone\w*\}|all users \(windows\))$/i;

const short = (name: string): string =>
  name
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .normalize("NFC")
    .slice(0, 100)
    .toWellFormed();

/** A person with no email address in the source gets one that cannot receive mail. */
export function personOf({ name = "", login = "", email = "" }): ImportedPerson | undefined {
  const account = login.split("|").at(-1) ?? "";
  const shown = short(name || account || email);
  if (!shown) return undefined;
  const address = [email.trim(), account, shown].find((it) => it.length <= 254 && EMAIL.test(it));
  const hash = createHash("sha256")
    .update((account || shown).toLowerCase())
    .digest("hex");
  return { name: shown, email: address?.toLowerCase() ?? `${hash.slice(0, 12)}@imported.invalid` };
}

/** Also for a directory's group. SharePoint's "Everyone" leaves out those who have not signed in. */
export function groupSubject(name: string, login = ""): Omit<SourceGrant, "level"> {
  return SIGNED_IN.test(login || name.trim()) ? { to: "signed-in" } : { to: `group:${short(name || login)}` };
}

/** It has only its members, even if someone has named it Everyone. */
export function siteGroupPrincipal(name: string): Omit<SourceGrant, "level"> {
  return { to: `group:${short(name)}` };
}

export function userPrincipal(person: ImportedPerson): Omit<SourceGrant, "level"> {
  return { to: `user:${person.email}`, person };
}

/** For sources that give a name and do not say what it names. */
export function principalNamed(written: string): Omit<SourceGrant, "level"> {
  const isPerson = /^i:0/i.test(written) || EMAIL.test(written);
  const person = isPerson && personOf({ login: written });
  if (person) return userPrincipal(person);
  const associated = /^\{associated(owner|member|visitor)group(?:id)?\}$/i.exec(written)?.[1]?.toLowerCase();
  return groupSubject(associated ? `Site ${associated}s` : written.replace(/^\{groupid:(.*)\}$/i, "$1"));
}

const VIEW_ITEMS = 0x1n;
const BITS: [bigint, Level][] = [
  [0x2000000n, "manage"],
  [0x10n, "approve"],
  [0x4n, "edit"],
];

/** By SPBasePermissions: ManagePermissions, ApproveItems, EditListItems and ViewListItems. */
export function levelOfMask(mask: string): Level | null {
  const bits = /^-?\d{1,20}$/.test(mask) ? BigInt(mask) : 0n;
  return bits & VIEW_ITEMS ? (BITS.find(([bit]) => bits & bit)?.[1] ?? "read") : null;
}

const LEVEL_NAMES: [RegExp, Level][] = [
  [/^(?:full control|administrator|manage hierarchy|vollzugriff|contrôle total|control total|1073741829)$/i, "manage"],
  [/^(?:design|webdesigner|approve|entwerfen|genehmigen|conception|diseño|1073741828)$/i, "approve"],
  [/^(?:edit|editor|contribute|contributor|bearbeiten|mitwirken|collaboration|colaborar|10737418(?:27|30))$/i, "edit"],
  [/^(?:read|reader|view only|restricted read|lesen|lecture|leer|1073741826)$/i, "read"],
];

/** Null for Limited Access, and for a level of which only the name is known: it may not include reading. */
export function levelNamed(name: string): Level | null {
  const plain = name.trim().replace(/^\{roledefinition:(.*)\}$/i, "$1");
  return LEVEL_NAMES.find(([pattern]) => pattern.test(plain))?.[1] ?? null;
}

/** Reads `AUDIENCE IDS;;DIRECTORY GROUPS;;SHAREPOINT GROUPS`, or plain names. Undefined if there is no audience. */
export function targetAudience(value: string): string[] | undefined {
  if (!/[^\s;,]/.test(value)) return undefined;
  const [, directory = "", groups] = value.split(";;");
  const names =
    groups === undefined
      ? value.split(/;#?/).filter((name) => !/^\s*(?:\d+|[\da-f-]{36}(?:,.*)?)\s*$/i.test(name))
      : [...directory.split("\n").map((name) => /^CN=([^,]+)/i.exec(name)?.[1] ?? name), ...groups.split(",")];
  return names.map(short).filter(Boolean);
}
