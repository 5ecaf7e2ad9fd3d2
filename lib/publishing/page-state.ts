import type { Person } from "./people";
import type { VersionNumber } from "./version-numbers";

export type PageKind = "publishing" | "wiki";

export interface VersionRef extends VersionNumber {
  id: string;
}

/** The site settings that decide what may be done to a page. */
export interface SiteRules {
  requireCheckOut: boolean;
  requireApproval: boolean;
}

/** What one author may know of a page's publishing state. It never holds another's checked-out work. */
export interface PageState {
  id: string;
  path: string;
  isHome: boolean;
  kind: PageKind;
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
  /** Set for the author whose check-out was overridden, until they take it again. */
  overridden: { byName: string; checkedIn: boolean } | null;
  /** False while a page above this one is not published. */
  ancestorsLive: boolean;
  rules: SiteRules;
  timeZone: string;
}

export function requiresCheckOut(page: { kind: PageKind }, rules: SiteRules): boolean {
  return page.kind === "publishing" && rules.requireCheckOut;
}

export function requiresApproval(page: { kind: PageKind }, rules: SiteRules): boolean {
  return page.kind === "publishing" && rules.requireApproval;
}

export interface StatusLine {
  tone: "published" | "draft" | "mine" | "locked";
  /** Two or three words, such as "Checked out". */
  label: string;
  detail: string;
}

function readersSee({ published }: PageState): string {
  return published ? `Readers see version ${published.major}.0.` : "Readers cannot see this page.";
}

/** The page's state in words, for the console's status line and the ribbon's status bar. */
export function statusLine(page: PageState, user: Person): StatusLine {
  if (page.holder?.id === user.id) {
    return {
      tone: "mine",
      label: "Checked out to you",
      detail: `Only you see your changes until you check in. ${readersSee(page)}`,
    };
  }
  if (page.holder) {
    return {
      tone: "locked",
      label: `Checked out to ${page.holder.name}`,
      detail: `You see the last checked-in version. ${readersSee(page)}`,
    };
  }
  if (page.published?.id === page.latest.id) {
    return { tone: "published", label: "Published", detail: "Readers see this version." };
  }
  return { tone: "draft", label: "Draft", detail: `Checked in and visible to authors. ${readersSee(page)}` };
}
