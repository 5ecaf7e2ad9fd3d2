import { includesLevel, type Level, needsLevel, needsRole } from "./access";
import { messages } from "./messages";
import { type PageState, requiresApproval, requiresCheckOut } from "./page-state";
import type { Person } from "./people";
import type { CommandRequest } from "./requests";
import { MAX_MINOR, type VersionNumber } from "./version-numbers";

export type Availability =
  { enabled: true } | { enabled: false; cause: "forbidden" | "checked-out" | "unavailable"; reason: string };

interface Situation {
  page: PageState;
  user: Person;
  /** True in an open editor, whose changes the server may not have seen yet. */
  editing: boolean;
}

/** Passes with null. */
type Condition = (situation: Situation) => Extract<Availability, { enabled: false }> | null;

function unless(holds: (situation: Situation) => boolean, reason: string): Condition {
  return (situation) => (holds(situation) ? null : { enabled: false, cause: "unavailable", reason });
}

const forbidden = (reason: string): ReturnType<Condition> => ({ enabled: false, cause: "forbidden", reason });

function needs(level: Level): Condition {
  return ({ page }) => (includesLevel(page.level, level) ? null : forbidden(needsLevel(level, page.inSection)));
}

const notHeldByOther: Condition = ({ page, user }) =>
  page.holder && page.holder.id !== user.id
    ? { enabled: false, cause: "checked-out", reason: messages.CheckedOutToOther(page.holder.name) }
    : null;

const mayWrite = [needs("edit"), notHeldByOther];
const heldByMe = [...mayWrite, unless(({ page }) => page.holder !== null, "The page is not checked out.")];
export const hasRoomForDraft = (latest: VersionNumber): boolean => latest.minor < MAX_MINOR;
export const NO_ROOM_FOR_DRAFT = `This page has ${MAX_MINOR} drafts since it was last published, which is the limit. Publish it to go on; your work is kept.`;
const roomForDraft = unless(({ page }) => hasRoomForDraft(page.latest), NO_ROOM_FOR_DRAFT);
const mayHaveUnversionedWork = ({ page, editing }: Situation): boolean =>
  page.holder !== null || (editing && !requiresCheckOut(page, page.rules));
const hasNews = unless(
  (situation) => mayHaveUnversionedWork(situation) || situation.page.published?.id !== situation.page.latest.id,
  "This version is already published.",
);
const underLiveAncestors = unless(({ page }) => page.ancestorsLive, "Publish the pages above this one first.");

const mayDecide: Condition = ({ page }) =>
  includesLevel(page.level, requiresApproval(page, page.rules) ? "approve" : "edit")
    ? null
    : forbidden("Changes to this page need approval. Submit the page instead.");
const needsSecondPerson = ({ page }: Situation): boolean =>
  requiresApproval(page, page.rules) && page.rules.forbidSelfApproval;
// Publishing directly would be approving one's own work.
const mayPublish: Condition = (situation) =>
  mayDecide(situation) ??
  (needsSecondPerson(situation) ? forbidden("Someone else must approve changes here. Submit the page instead.") : null);
const notOwnRequest: Condition = (situation) =>
  needsSecondPerson(situation) && situation.page.pending?.by.id === situation.user.id
    ? forbidden("You submitted this version, so someone else must approve it.")
    : null;
const mayTakeOffline: Condition = (situation) =>
  situation.page.published && mayDecide(situation) ? forbidden("Only an approver can take this page offline.") : null;
const mayOverride = [
  needs("approve"),
  unless(
    ({ page, user }) => page.holder !== null && page.holder.id !== user.id,
    "The page is not checked out to someone else.",
  ),
];
const isLive = unless(({ page }) => page.published !== null, "The page is not published.");
const notHome = unless(({ page }) => !page.isHome, "This is the home page. Choose another home page first.");
const isPending = unless(({ page }) => page.pending !== null, "No version is waiting for approval.");
const notYetSubmitted = unless(
  (situation) => mayHaveUnversionedWork(situation) || situation.page.pending?.id !== situation.page.latest.id,
  "This version is already waiting for approval.",
);

// Approve, Reject and Cancel Approval do not ask for the site's setting, so pending requests can still be closed after it is switched off.
const RULES = {
  edit: mayWrite,
  /** Without a check-out, each Save makes a version. */
  saveAsVersion: [...mayWrite, roomForDraft],
  stopEditing: [needs("edit")],
  checkOut: [...mayWrite, unless(({ page }) => page.holder === null, "The page is already checked out to you.")],
  checkIn: [...heldByMe, roomForDraft],
  checkInOverwriting: [
    ...heldByMe,
    unless(
      ({ page }) => page.latestIsReplaceable,
      "You can overwrite only your own last draft, and not one that was submitted or scheduled.",
    ),
  ],
  checkInAsMajor: [...heldByMe, mayPublish, underLiveAncestors],
  discardCheckOut: heldByMe,
  overrideCheckOut: mayOverride,
  overrideCheckingIn: [...mayOverride, roomForDraft],
  restoreVersion: [...mayWrite, roomForDraft],
  publish: [...mayWrite, mayPublish, hasNews, underLiveAncestors],
  /** A version may be scheduled under a page that is not live yet; it then waits for that page. */
  schedule: [...mayWrite, mayPublish, hasNews, roomForDraft],
  cancelSchedule: [needs("edit"), mayDecide, unless(({ page }) => page.scheduled !== null, "No version is scheduled.")],
  setEndTime: [needs("edit"), mayTakeOffline, isLive, notHome],
  unpublish: [needs("edit"), mayTakeOffline, isLive, notHome],
  submit: [
    ...mayWrite,
    unless(({ page }) => requiresApproval(page, page.rules), "This page needs no approval."),
    hasNews,
    notYetSubmitted,
    roomForDraft,
  ],
  cancelApproval: [
    needs("edit"),
    isPending,
    (situation) => (situation.page.pending?.by.id === situation.user.id ? null : needs("approve")(situation)),
  ],
  approve: [
    needs("approve"),
    isPending,
    notOwnRequest,
    (situation) => (situation.page.pending?.startAt ? null : underLiveAncestors(situation)),
  ],
  reject: [needs("approve"), isPending],
  // A move takes the pages below along, whatever their kind, so a wiki page is no exception.
  move: [(situation) => needs(situation.page.rules.requireApproval ? "approve" : "edit")(situation)],
  setHomePage: [
    ({ page }) => (page.isAdmin ? null : forbidden(needsRole("admin"))),
    unless(({ page }) => !page.isHome, "This is the home page already."),
    isLive,
    unless(
      ({ page }) => !(page.unpublishAt ?? page.scheduled?.endAt ?? page.pending?.endAt),
      "The home page cannot have an end time. Remove it first.",
    ),
  ],
  recycle: [...mayWrite, mayTakeOffline, notHome],
} satisfies Record<string, Condition[]>;

export type RuleName = keyof typeof RULES;

/** The rule that a request falls under. */
export function ruleFor(request: CommandRequest): RuleName {
  switch (request.command) {
    case "checkIn":
      return ({ minor: "checkIn", major: "checkInAsMajor", overwrite: "checkInOverwriting" } as const)[
        request.as ?? "minor"
      ];
    case "publish":
      return request.startAt ? "schedule" : "publish";
    case "overrideCheckOut":
      return request.work === "checkIn" ? "overrideCheckingIn" : "overrideCheckOut";
    default:
      return request.command;
  }
}

/** The one place that decides whether a command is open to a user. Both UIs show it; the server enforces it. */
export function availability(command: RuleName, page: PageState, user: Person, editing = false): Availability {
  for (const condition of RULES[command]) {
    const refusal = condition({ page, user, editing });
    if (refusal) return refusal;
  }
  return { enabled: true };
}
