import type { FieldErrors, PageFields } from "@/lib/content/fields";
import type { PageState } from "./page-state";
import type { Person } from "./people";
import type { PagePlace } from "./permissions";

/** The request was refused, or failed, and nothing was written. */
export interface Failure {
  outcome:
    | "signed-out"
    | "bad-digest"
    | "forbidden"
    | "malformed"
    | "too-large"
    | "too-many"
    | "not-found"
    | "stale"
    | "send-whole"
    | "unavailable"
    | "error";
  message: string;
  retryAfterSeconds?: number;
}

export interface CheckedOutFailure {
  outcome: "checked-out";
  message: string;
}

export type Reply<T extends object = object> = ({ outcome: "ok" } & T) | Failure | CheckedOutFailure;

/** The server has the content: on the page if `saved`, otherwise as the author's kept copy. */
export type SaveAnswer = {
  sequence: number;
  version: number;
  message: string;
} /** `hash` is that of the content as the page now stores it. */ & (
  | { outcome: "saved"; hash?: string }
  | { outcome: "kept" | "checked-out" | "not-checked-out" | "deleted" }
  | { outcome: "invalid"; errors: FieldErrors }
  | { outcome: "conflict"; by: Person; at: string }
);

export type SaveReply = SaveAnswer | Failure;

/** Content is always sent together with its version. */
export interface PageContent {
  fields: PageFields;
  version: number;
  by: Person;
  at: string;
}

export const KEPT_REASON_LABELS = {
  invalid: "A field was not valid",
  conflict: "The page had changed meanwhile",
  checkedOut: "The page was checked out to someone else",
  notCheckedOut: "The page was no longer checked out to you",
  unsaved: "You had not saved it to the page",
  noAccess: "You could no longer edit the page",
  discarded: "You discarded it",
  displaced: "Some or all of it was overwritten",
  overridden: "Your check-out was overridden",
  deleted: "The page was deleted",
};
export type KeptReason = keyof typeof KEPT_REASON_LABELS;

export interface KeptCopySummary {
  id: string;
  reason: KeptReason;
  title: string;
  at: string;
}

export interface KeptCopyContent extends KeptCopySummary {
  pageId: string;
  fields: PageFields;
  baseVersion: number;
  baseFields: PageFields | null;
}

export interface CopyRef {
  id: string;
  hash: string;
}

export interface DigestGrant {
  digest: string;
  userId: string;
  expiresInSeconds: number;
}

export interface OpenedEditor {
  page: PageState;
  epoch: number;
  /** Null when the browser already has this version. */
  fields: PageFields | null;
  /** Unfinished work whose base is still current. */
  reopened: { fields: PageFields; copy: CopyRef } | null;
  keptCopies: KeptCopySummary[];
}

export interface Presence {
  page: PageState;
  /** Who has the page open in another editor; the user too, if in another tab or on another device. */
  others: Person[];
  /** Set when someone other than this editor has changed the page since its base. */
  changedBy: Person | null;
}

export interface TreePage extends PagePlace {
  isLive: boolean;
}

/** One level of the site: the pages above it, and its pages in order. */
export interface Branch {
  trail: TreePage[];
  children: TreePage[];
}

export type Outcome = Reply["outcome"] | SaveAnswer["outcome"];

export const HTTP_STATUS: Record<Outcome, number> = {
  ok: 200,
  saved: 200,
  kept: 200,
  malformed: 400,
  "signed-out": 401,
  "bad-digest": 403,
  forbidden: 403,
  "not-found": 404,
  conflict: 409,
  stale: 409,
  "send-whole": 409,
  unavailable: 409,
  "not-checked-out": 409,
  deleted: 410,
  "too-large": 413,
  invalid: 422,
  "checked-out": 423,
  "too-many": 429,
  error: 500,
};

/** How many pages wait for this user. Site Actions shows the sum. */
export interface Attention {
  toReview: number;
  rejected: number;
}
