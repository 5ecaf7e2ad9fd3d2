/** The columns that say who may see an item and when, and which version of it this is. */
import { personOf, targetAudience } from "./principals";
import { type PermissionScope, quoted, type SourcePage, type SourceState, type SourceVersion } from "./record";

const APPROVED = /^(?:0|approved|genehmigt|approuvé|aprobado|approvato|goedgekeurd)$/i;
const SCHEDULED = /^(?:4|scheduled)$/i;
const HELD: [RegExp, string][] = [
  [/^(?:1|denied|rejected)$/i, "It was rejected in its source."],
  [/^(?:2|pending)$/i, "It waits for approval in its source."],
  [/^(?:3|draft)$/i, "It is a draft in its source."],
];
/** Leaves room above it for the site's own pages. */
const MAX_ID = 1_000_000_000;

type Column = (...names: string[]) => string;

function versionOf(column: Column): SourceVersion | undefined {
  const label = /^(\d{1,6})(?:[.,](\d{1,3}))?$/.exec(
    column("versionlabel", "uiversionstring", "version").normalize("NFKC"),
  );
  // SharePoint also counts versions as 512 for each major one, and 1 for each minor one.
  const count = Number(/^\d{1,9}$/.exec(column("uiversion"))?.[0] ?? 0);
  const [major, minor] = label ? [Number(label[1]), Number(label[2] ?? 0)] : [count >> 9, count % 512];
  if (major + minor === 0) return undefined;
  const [name, login, email] = column("editor", "modifiedby")
    .replace(/^-?\d+;#/, "")
    .split(",#");
  return {
    major,
    minor,
    author: personOf({ name, login: login || column("editorlogin"), email: email || column("editoremail") }),
    time: column("modified", "created"),
    comment: column("checkincomment"),
  };
}

function whyDraft(status: string, level: string, version?: SourceVersion): string | undefined {
  if (SCHEDULED.test(status)) return undefined;
  if (status && !APPROVED.test(status)) {
    return HELD.find(([pattern]) => pattern.test(status))?.[1] ?? `Its approval status is ${quoted(status)}.`;
  }
  if (/^(?:255|check(?:ed)? ?out)$/i.test(level)) return "It is checked out in its source.";
  return /^(?:2|draft)$/i.test(level) || version?.minor ? "It is a draft in its source." : undefined;
}

/** `values` are by plain name: lower case, letters and digits only. */
export function sourceStateOf(values: Map<string, string>): SourceState {
  const column: Column = (...names) => names.map((name) => values.get(name)?.trim()).find(Boolean) ?? "";
  const date = (...names: string[]): string | undefined =>
    column(...names).replace(/^datetime;#|^(?:immediately|never|2050-01-01.*)$/i, "") || undefined;
  // A spreadsheet or a script may have written 2 as 2.0.
  const code: Column = (...names) =>
    column(...names)
      .normalize("NFKC")
      .replace(/^(\d+)[.,]0+$/, "$1");
  const status = code("moderationstatus", "approvalstatus").replace(/^(\d);#.*/s, "$1");
  const level = /^(?:1|2|255|published|draft|check(?:ed)? ?out)$/i.exec(code("level"))?.[0] ?? "";
  const version = versionOf(column);
  const unique = code("hasuniqueroleassignments", "hasuniquepermissions", "uniquepermissions");
  const id = Number(/^\d+$/.exec(code("id"))?.[0]);
  return {
    tellsState: Boolean(status || level || version),
    draft: whyDraft(status, level, version),
    isScheduled: SCHEDULED.test(status),
    start: date("publishingstartdate", "schedulingstartdate", "publishstartdate"),
    end: date("publishingexpirationdate", "schedulingenddate"),
    access: unique ? (/^(?:false|0|no)$/i.test(unique) ? "inherited" : []) : undefined,
    audience: targetAudience(column("audience", "targetaudiences", "audiences", "modernaudiencetargetuserfield")),
    itemId: id > 0 && id <= MAX_ID ? id : undefined,
    version,
  };
}

/** Of two records of one page, a restriction in either holds for `page`. */
export function shareAccess(page: SourceState, other: SourceState): void {
  const says = ({ access }: SourceState): number =>
    Array.isArray(access) ? 2 + Math.sign(access.length) : access ? 1 : 0;
  if (says(other) > says(page)) page.access = other.access;
  page.audience ??= other.audience;
}

/** The same, for two records of one version. */
export function shareState(page: SourceState, other: SourceState): void {
  shareAccess(page, other);
  page.tellsState ||= other.tellsState;
  page.isScheduled ||= other.isScheduled;
  page.draft ??= other.draft;
  page.start ??= other.start;
  page.end ??= other.end;
  page.itemId ??= other.itemId;
  if (!page.version || !other.version) return;
  page.version.comment ||= other.version.comment;
  page.version.time ||= other.version.time;
  page.version.author ??= other.version.author;
}

export function scopesOf({ address, access }: SourcePage): PermissionScope[] {
  return Array.isArray(access) ? [{ address, grants: access }] : [];
}
