import type { Level } from "./access";
import type { Person } from "./people";
import type { SectionRules } from "./permissions";
import type { VersionNumber } from "./version-numbers";

export type PageKind = "publishing" | "wiki";

export interface VersionRef extends VersionNumber {
  id: string;
}

/** What the site's settings and the sections at and above a page ask of it. */
export interface SiteRules extends SectionRules {
  requireCheckOut: boolean;
}

/** In the form of `toISOString`. Null asks for no such time, and a missing one asks for nothing. */
export type PlannedTimes = {
  startAt?: string | null;
  endAt?: string | null;
};

/** What one author may know of a page's publishing state. It never holds another's checked-out work. */
export interface PageState {
  id: string;
  path: string;
  isHome: boolean;
  kind: PageKind;
  /** What this author may do on the page. */
  level: Level;
  /** True if the level comes from grants, and not from the site role. */
  inSection: boolean;
  isAdmin: boolean;
  /** The item version of the content that this author is shown. */
  version: number;
  holder: (Person & { since: string }) | null;
  latest: VersionRef;
  published: VersionRef | null;
  /** True when the latest version is this author's own draft, and no approval or schedule has named it. */
  latestIsReplaceable: boolean;
  pending:
    | (VersionRef & { by: Person; at: string; comment: string; startAt: string | null; endAt: string | null })
    | null;
  scheduled: (VersionRef & { startAt: string; endAt: string | null }) | null;
  rejected: (VersionRef & { by: Person; reason: string }) | null;
  /** When the live version goes offline. */
  unpublishAt: string | null;
  /** The times that a script has set for whoever next publishes or submits the page. */
  planned?: PlannedTimes;
  /** Set for the author whose check-out was overridden, until they take it again. */
  overridden: { byName: string; checkedIn: boolean } | null;
  /** False while a page above this one is not published. */
  ancestorsLive: boolean;
  /** Set while people are asked to acknowledge the page. */
  asksAcknowledgement?: true;
  rules: SiteRules;
  timeZone: string;
}

export function requiresCheckOut(page: { kind: PageKind }, rules: Pick<SiteRules, "requireCheckOut">): boolean {
  return page.kind === "publishing" && rules.requireCheckOut;
}

export function requiresApproval(page: { kind: PageKind }, rules: SiteRules): boolean {
  return page.kind === "publishing" && rules.requireApproval;
}

/** The version that is next in line to go live. */
export function proposedVersion({ pending, scheduled, latest }: PageState): VersionRef {
  return pending ?? scheduled ?? latest;
}
