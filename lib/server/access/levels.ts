import { includesLevel, LEVELS, type Level } from "@/lib/publishing/access";
import { ROLES, type Role } from "@/lib/publishing/people";

// How grants give levels. The view `PageAccess` says the same in SQL, and a property test compares the two.

/** The `sectionId` of a page that has no own permissions, and none above it. */
export const TOP_LEVEL = 0;

export const LEVEL_OF_ROLE: Record<Role, Level> = {
  reader: "read",
  author: "edit",
  approver: "approve",
  admin: "manage",
};

/** Admins manage every page, whatever its grants say. */
export const isAdminRole = (role: Role): boolean => role === "admin";
export const ENABLED_ADMINS = { role: "admin", disabled: false } as const;

/** `subject` is `everyone`, `signed-in`, `role:ROLE`, `group:ID` or `user:ID`. */
export type StoredGrant = { subject: string; level: Level };

/** The grants of each section from the outermost down to a page's own. Empty at the top level. */
export type GrantChain = StoredGrant[][];

/** The site's roles and "Who may read", as grants. Admins need none. */
export function topLevelGrants(anyoneMayRead: boolean): StoredGrant[] {
  return ROLES.filter((role) => !isAdminRole(role)).map((role) => ({
    subject: role === "reader" ? (anyoneMayRead ? "everyone" : "signed-in") : `role:${role}`,
    level: LEVEL_OF_ROLE[role],
  }));
}

/** What grants need to know about a signed-in user. */
export interface Member {
  id: string;
  role: Role;
  groupIds: string[];
}

/** The subjects whose grants reach someone. Null is a signed-out visitor. */
export function subjectsOf(member: Member | null): Set<string> {
  if (!member) return new Set(["everyone"]);
  const roles = ROLES.slice(0, ROLES.indexOf(member.role) + 1).map((role) => `role:${role}`);
  const groups = member.groupIds.map((id) => `group:${id}`);
  return new Set(["everyone", "signed-in", `user:${member.id}`, ...roles, ...groups]);
}

export function highestLevel(grants: StoredGrant[], subjects: Set<string>): Level | null {
  let best: Level | null = null;
  for (const { subject, level } of grants) if (subjects.has(subject) && !includesLevel(best, level)) best = level;
  return best;
}

/** The nearest section decides the level, and each one above it must give at least Read. */
export function levelUnder(chain: GrantChain, member: Member | null, subjects = subjectsOf(member)): Level | null {
  if (member && isAdminRole(member.role)) return "manage";
  let level: Level | null = LEVEL_OF_ROLE[member?.role ?? "reader"];
  for (const grants of chain) {
    level = highestLevel(grants, subjects);
    if (level === null) return null;
  }
  return member ? level : "read";
}

export function levelsFrom(lowest: Level): Level[] {
  return LEVELS.slice(LEVELS.indexOf(lowest));
}
