import type { Level } from "./access";

/** `to` is `everyone`, `signed-in`, `role:ROLE`, `group:NAME` or `user:EMAIL`. A role includes the roles above it. */
export interface Grant {
  to: string;
  level: Level;
}

export interface NamedGrant extends Grant {
  /** Such as "Ann Lee", "HR" or "Authors". */
  name: string;
  /** Set for a person whose account is disabled. The grant waits until it is enabled. */
  isDisabled?: true;
}

export interface PagePlace {
  id: string;
  path: string;
  title: string;
}

/** Rules for a page and all below it. A section can add a rule to those from above, and cannot lift one. */
export interface SectionRules {
  requireApproval: boolean;
  /** Where approval is required, everyone submits, and someone else approves. */
  forbidSelfApproval: boolean;
}

/** A grant that some of its people cannot use, because they may not read a page above. */
export interface StrandedGrant extends NamedGrant {
  /** Outermost first. The fix is Read on each of these. */
  blockedAt: PagePlace[];
  /** Whether the viewer manages all of those. */
  mayFix: boolean;
}

/** The effects that a list of grants would have, before it is saved. */
export interface GrantEffects {
  stranded: StrandedGrant[];
  /** What the viewer would be left with on the page. */
  ownLevel: Level | null;
}

export interface PagePermissions {
  /** Null while the page inherits. */
  grants: NamedGrant[] | null;
  /** What applies if it inherits. `from` is null for the top level, whose grants are the roles and "Who may read". */
  inherited: { from: PagePlace | null; grants: NamedGrant[] };
  stranded: StrandedGrant[];
  rules: SectionRules;
  /** From the site's settings and the pages above. */
  inheritedRules: SectionRules;
  /** False on a private site, where a grant to everyone reaches only those who sign in. */
  anyoneMayRead: boolean;
  mayManage: boolean;
  /** Send it back with a change, which is then refused if a colleague has made one since. */
  revision: string;
}

/** What one person can do on a page, and why. */
export interface AccessExplanation {
  name: string;
  level: Level | null;
  /** Whole sentences. */
  reasons: string[];
}

/** What putting a page somewhere else would do to its audience. */
export interface AudienceChange {
  /** If so, it takes Manage on the page. */
  widens: boolean;
  /** Those who would newly see the page or its drafts. */
  letsIn: string[];
}

const MAX_NAMED = 8;

export function listNames(names: string[]): string {
  const others = names.length - MAX_NAMED;
  return new Intl.ListFormat("en-GB").format(others > 0 ? [...names.slice(0, MAX_NAMED), `${others} more`] : names);
}
