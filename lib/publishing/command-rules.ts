import { messages } from "./messages";
import { type PageState, requiresCheckOut } from "./page-state";
import { hasRole, type Role, type User } from "./people";
import { MAX_MINOR } from "./version-numbers";

export type Availability =
  { enabled: true } | { enabled: false; cause: "forbidden" | "checked-out" | "unavailable"; reason: string };

interface Situation {
  page: PageState;
  user: User;
  /** True in an open editor, whose changes the server may not have seen yet. */
  editing: boolean;
}

/** Passes with null. */
type Condition = (situation: Situation) => Extract<Availability, { enabled: false }> | null;

function unless(holds: (situation: Situation) => boolean, reason: string): Condition {
  return (situation) => (holds(situation) ? null : { enabled: false, cause: "unavailable", reason });
}

function role(least: Role): Condition {
  return ({ user }) =>
    hasRole(user, least) ? null : { enabled: false, cause: "forbidden", reason: `This needs the ${least} role.` };
}

const notHeldByOther: Condition = ({ page, user }) =>
  page.holder && page.holder.id !== user.id
    ? { enabled: false, cause: "checked-out", reason: messages.CheckedOutToOther(page.holder.name) }
    : null;

const mayWrite = [role("author"), notHeldByOther];
const heldByMe = [...mayWrite, unless(({ page }) => page.holder !== null, "The page is not checked out.")];
const roomForDraft = unless(
  ({ page }) => page.latest.minor < MAX_MINOR,
  `This page has ${MAX_MINOR} drafts since it was last published, which is the limit. Publish it to go on; your work is kept.`,
);
const hasNews = unless(
  ({ page, editing }) =>
    page.holder !== null || page.published?.id !== page.latest.id || (editing && !requiresCheckOut(page, page.rules)),
  "This version is already published.",
);
const underLiveAncestors = unless(({ page }) => page.ancestorsLive, "Publish the pages above this one first.");

const RULES = {
  edit: mayWrite,
  /** Without a check-out, each Save makes a version. */
  saveAsVersion: [...mayWrite, roomForDraft],
  stopEditing: [role("author")],
  checkOut: [...mayWrite, unless(({ page }) => page.holder === null, "The page is already checked out to you.")],
  checkIn: [...heldByMe, roomForDraft],
  discardCheckOut: heldByMe,
  publish: [...mayWrite, hasNews, underLiveAncestors],
} satisfies Record<string, Condition[]>;

export type RuleName = keyof typeof RULES;

/** The one place that decides whether a command is open to a user. Both UIs show it; the server enforces it. */
export function availability(command: RuleName, page: PageState, user: User, editing = false): Availability {
  for (const condition of RULES[command]) {
    const refusal = condition({ page, user, editing });
    if (refusal) return refusal;
  }
  return { enabled: true };
}
