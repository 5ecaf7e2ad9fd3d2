import type { Role, User } from "./people";

/** What someone may do on one page. Each level includes those before it. */
export const LEVELS = ["read", "edit", "approve", "manage"] as const;
export type Level = (typeof LEVELS)[number];

/** The lowest site role that gives each level. */
export const ROLE_FOR_LEVEL = { read: "reader", edit: "author", approve: "approver", manage: "admin" } as const;

/**
 * What someone may do on the site as a whole. `editPages` and `reviewPages` mean "at least one page": they open the bar,
 * a screen or a route, and the level on each page decides the rest. `editTopLevel` comes only from a site role.
 */
export type Ability = "useAccount" | "editPages" | "editTopLevel" | "reviewPages" | "administer";

/** A signed-in user, as the access policy resolved them for one request, job or command. Signed-out visitors are null. */
export interface Viewer extends User {
  abilities: Ability[];
  /** For the policy alone: by level, the ids of the sections in which they have at least that. Admins need no list. */
  sections: Record<Level, number[]> | "all";
  /** For the header. It comes with the sign-in, so that it costs a page no query of its own. */
  hasUnread?: true;
}

/** What a browser is told of its user. It does not need the lists of sections, which can be long. */
export type BrowserUser = Omit<Viewer, "sections"> & { sections?: never };

export function forBrowser({ sections: _, ...user }: Viewer): BrowserUser {
  return user;
}

export function can(viewer: Pick<Viewer, "abilities"> | null, ability: Ability): boolean {
  return viewer?.abilities.includes(ability) ?? false;
}

export function includesLevel(held: Level | null, needed: Level): boolean {
  return held !== null && LEVELS.indexOf(held) >= LEVELS.indexOf(needed);
}

export function needsRole(role: Role): string {
  return `This needs the ${role} role.`;
}

export const LEVEL_LABELS: Record<Level, string> = { read: "Read", edit: "Edit", approve: "Approve", manage: "Manage" };

/** Inside a section the message names a permission, because a site role would not help. */
export function needsLevel(level: Level, inSection: boolean): string {
  return inSection ? `This needs ${LEVEL_LABELS[level]} permission on this page.` : needsRole(ROLE_FOR_LEVEL[level]);
}
