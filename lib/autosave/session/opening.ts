import { type PageFields, sameJson } from "@/lib/content/fields";
import type { OpenedEditor } from "@/lib/publishing/replies";
import { backOff, type Clock, pause } from "../clock";
import type { JournalEntry } from "../journal/types";
import type { PageApi } from "../page-api";
import { type JournalAccess, type Replay, reconcile } from "../reconcile";
import { isAnswer, isRetryable, type Result, UNREACHABLE } from "../results";
import type { SessionState, Store } from "./state";

export interface Opening {
  opened: OpenedEditor & { fields: PageFields };
  /** Journalled work that the server will not take as it is, such as a page past its size limit. */
  refused: JournalEntry | undefined;
}

export interface OpeningOptions extends JournalAccess {
  editorId: string;
  api: PageApi;
  state: Store<SessionState>;
  clock: Clock;
}

/** One try at `openWhenReconciled`. It leaves the state as it is. */
export async function tryOpening(options: OpeningOptions): Promise<Result<Opening>> {
  const pageId = options.state.get().page.id;
  const { replays, unread } = await reconcile(options, (id) => id === pageId);
  if (unread) return UNREACHABLE;
  for (const { result } of replays) if (!isAnswer(result) && isRetryable(result)) return result;

  const opened = await options.api.open({ editorId: options.editorId });
  if (opened.outcome !== "ok") return opened;
  const { fields } = opened;
  if (!fields) return { outcome: "error", message: "The server sent no content for this page." };
  const canReopen = ({ entry, result }: Replay): boolean =>
    (result.outcome === "too-large" || result.outcome === "malformed") && sameJson(entry.base.fields, fields);
  return { outcome: "ok", opened: { ...opened, fields }, refused: replays.findLast(canReopen)?.entry };
}

/**
 * Sends what earlier editors of this page left in the journal, then opens. It retries after temporary failures,
 * because opening without that work would show older text. Null if the page cannot be edited.
 */
export async function openWhenReconciled(
  options: OpeningOptions,
  firstTry: Promise<Result<Opening>>,
): Promise<Opening | null> {
  const { state, clock } = options;
  for (let failures = 1; state.get().phase === "opening"; failures += 1) {
    const result = await (failures === 1 ? firstTry : tryOpening(options));
    if (result.outcome === "ok") return result;
    const shouldRetry = isRetryable(result) && result.outcome !== "signed-out";
    state.set({ notice: { kind: "error", message: result.message }, ...(shouldRetry ? {} : { phase: "blocked" }) });
    if (shouldRetry) await pause(clock, backOff(failures));
  }
  return null;
}
