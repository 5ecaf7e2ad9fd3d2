import type { FieldErrors } from "@/lib/content/fields";
import { messages } from "@/lib/publishing/messages";
import type { SaveEngine } from "./engine";

export type SaveState = "saved" | "unsaved" | "saving" | "kept" | "offline" | "invalid" | "conflict" | "signed-out";

/** The safest place that holds all that was typed. */
export type StoredIn = "page" | "server" | "device" | "tab";

export interface SaveStatus {
  state: SaveState;
  /** A few words. */
  text: string;
  /** The cause of a problem, and how to fix it. */
  detail: string | null;
  storedIn: StoredIn;
}

export const STORED_IN_TEXT: Record<StoredIn, string> = {
  page: "Your changes are on the page.",
  server: "Your changes are kept for you under My Work.",
  device: "Your changes are kept in this browser and will be sent when the site can take them.",
  tab: "This browser cannot keep your changes, so they exist only in this tab. Keep it open, or download them.",
};

/** Says where the author's content is stored. It is `saved` only once the server has committed the very last key-press. */
export function saveStatus(engine: SaveEngine, errors: FieldErrors, journalWorks: boolean): SaveStatus {
  const { answer, failure } = engine;
  const local = journalWorks ? "device" : "tab";
  const storedIn = engine.onPage ? "page" : engine.unsent ? local : "server";
  const status = (state: SaveState, text: string, detail: string | null = null): SaveStatus => ({
    state,
    text,
    detail,
    storedIn,
  });

  if (engine.onPage) return status("saved", "All changes saved");
  switch (failure?.outcome) {
    case undefined:
      break;
    case "signed-out":
      return status("signed-out", "Signed out: not saved", failure.message);
    case "unreachable":
    case "timeout":
      return status("offline", journalWorks ? "Offline: kept on this device" : "Offline: not saved", messages.Offline);
    case "too-large":
    case "malformed":
      return status("invalid", "Not saved", failure.message);
    default:
      return status("unsaved", "Not saved", failure?.message);
  }
  if (answer?.outcome === "conflict") return status("conflict", "The page has changed: not saved", answer.message);
  if (Object.keys(errors).length > 0)
    return status("invalid", "Not saved: a field is not valid", messages.ConsoleSaveErrorMessage);
  const refusal =
    answer && ["checked-out", "not-checked-out", "deleted"].includes(answer.outcome) ? answer.message : null;
  if (engine.sending) return status("saving", "Saving…", refusal);
  if (engine.unsent) return status("unsaved", "Unsaved changes", refusal);
  // Only the server can know some faults, such as a loop of Reusable Content.
  if (answer?.outcome === "invalid") return status("invalid", "Not saved", answer.message);
  return status("kept", "Kept privately, not on the page", refusal);
}
