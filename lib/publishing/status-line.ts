import type { PageState } from "./page-state";
import type { Person } from "./people";
import { versionLabel } from "./version-numbers";

export interface StatusLine {
  tone: "published" | "draft" | "waiting" | "rejected" | "offline" | "mine" | "locked";
  /** Two or three words, such as "Checked out". */
  label: string;
  detail: string;
}

/** Writes out an instant with its zone. */
type FormatTime = (instant: string) => string;

function headline(page: PageState, user: Person): StatusLine {
  const { holder, latest } = page;
  if (holder?.id === user.id) {
    return { tone: "mine", label: "Checked out to you", detail: "Only you see your changes until you check in." };
  }
  if (holder) {
    return { tone: "locked", label: `Checked out to ${holder.name}`, detail: "You see the last checked-in version." };
  }
  if (page.pending?.id === latest.id) return { tone: "waiting", label: "Waiting for approval", detail: "" };
  if (page.scheduled?.id === latest.id) return { tone: "waiting", label: "Scheduled", detail: "" };
  if (page.rejected?.id === latest.id) return { tone: "rejected", label: "Rejected", detail: "" };
  if (page.published?.id === latest.id) return { tone: "published", label: "Published", detail: "" };
  if (latest.minor === 0) return { tone: "offline", label: "Taken offline", detail: "" };
  return { tone: "draft", label: "Draft", detail: "Checked in and visible to authors." };
}

export function rejectionText({ rejected }: PageState): string | null {
  return rejected && `${rejected.by.name} rejected version ${versionLabel(rejected)}: “${rejected.reason}”`;
}

function wikiText({ kind, holder, ancestorsLive }: PageState): string | null {
  if (kind !== "wiki") return null;
  if (holder) return "Wiki page.";
  return ancestorsLive ? "Wiki page: Save publishes." : "Wiki page: Save publishes once the pages above it are live.";
}

function scheduleText({ scheduled, ancestorsLive }: PageState, time: FormatTime): string | null {
  if (!scheduled) return null;
  const until = scheduled.endAt ? `, until ${time(scheduled.endAt)}` : "";
  const proviso = ancestorsLive ? "" : ", provided that the pages above it are live";
  return `Version ${versionLabel(scheduled)} goes live on ${time(scheduled.startAt)}${until}${proviso}.`;
}

function readersSee({ published, latest, holder, unpublishAt }: PageState, time: FormatTime): string {
  if (!published) return latest.major > 0 ? "Readers can no longer see this page." : "Readers cannot see this page.";
  // Under a check-out, "this version" would be taken for the holder's changes.
  const which = published.id === latest.id && !holder ? "this version" : `version ${versionLabel(published)}`;
  return `Readers see ${which}${unpublishAt ? ` until ${time(unpublishAt)}` : ""}.`;
}

/** The page's state in words, for the console's status line and the ribbon's status bar. */
export function statusLine(page: PageState, user: Person, time: FormatTime): StatusLine {
  const { pending } = page;
  const { detail, ...head } = headline(page, user);
  const sentences = [
    wikiText(page),
    detail,
    pending && `${pending.by.name} submitted version ${versionLabel(pending)} for approval.`,
    rejectionText(page),
    scheduleText(page, time),
    readersSee(page, time),
  ];
  return { ...head, detail: sentences.filter(Boolean).join(" ") };
}
