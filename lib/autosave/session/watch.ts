import { sameJson } from "@/lib/content/fields";
import type { Cancel } from "../clock";
import { IDLE_MS } from "../engine";
import { resolveConflict } from "./conflicts";
import { signInAgain } from "./saving";
import type { Workspace } from "./workspace";

const PRESENCE_MS = 3_000;
const PAUSE_CHECK_MS = 250;

/** A tab with no edits just follows the page. */
async function refresh(workspace: Workspace): Promise<void> {
  const { api, engine, state } = workspace;
  const theirs = await api.content();
  if (theirs.outcome !== "ok" || !engine.onPage || state.get().busy || theirs.version <= engine.base.version) return;
  if (!workspace.show(theirs.fields, { undoable: false })) return;
  engine.adopt(theirs);
  state.set({
    changedBy: null,
    notice: { kind: "info", message: `Updated with the latest changes by ${theirs.by.name}.` },
  });
}

async function pollPresence(workspace: Workspace): Promise<void> {
  const { api, engine, editorId, state } = workspace;
  const { base } = engine;
  const presence = await api.presence({ editorId, baseVersion: base.version });
  if (presence.outcome !== "ok" || state.get().phase !== "editing") return;
  if (engine.failure?.outcome !== "error") engine.retryNow();
  // Ignore `changedBy` if the base has changed since the request was sent.
  const changedBy = engine.base === base ? presence.changedBy : null;
  const { page, others } = presence;
  const before = state.get();
  if (!sameJson([page, others, changedBy], [before.page, before.others, before.changedBy]))
    state.set({ page, others, changedBy });
  if (changedBy && engine.onPage) await refresh(workspace);
}

/** Reports this editor's presence every few seconds. */
export function watchPresence(workspace: Workspace): Cancel {
  let cancel: Cancel | null = null;
  let stopped = false;
  const tick = async (): Promise<void> => {
    await pollPresence(workspace);
    if (!stopped) cancel = workspace.clock.after(PRESENCE_MS, tick);
  };
  void tick();
  return () => {
    stopped = true;
    cancel?.();
  };
}

/**
 * Raises the dialog for a conflict or an expired sign-in that a background save ran into: once for each, and only in a
 * pause, because a dialog that opens in mid-sentence swallows the rest of it.
 */
export function watchSaveFailures(workspace: Workspace): Cancel {
  const { engine, state, clock } = workspace;
  let raised: string | null = null;
  let cancel: Cancel | null = null;

  const findProblem = (): string | null => {
    if (engine.failure?.outcome === "signed-out") return "signed-out";
    return engine.answer?.outcome === "conflict" ? `conflict with ${engine.answer.version}` : null;
  };
  const mayInterrupt = (): boolean =>
    !state.get().busy && !state.get().prompt && clock.now() - engine.lastEditAt >= IDLE_MS;

  const raise = async (): Promise<void> => {
    const found = findProblem();
    if (found !== raised && mayInterrupt()) {
      raised = found;
      if (found === "signed-out") {
        if (await signInAgain(workspace)) engine.retryNow();
      } else if (found) {
        await resolveConflict(workspace, () => {
          if (!mayInterrupt()) raised = null;
          return raised !== null;
        });
      }
    }
    cancel = null;
    check();
  };
  const check = (): void => {
    const { prompt, phase } = state.get();
    const found = findProblem();
    const signedInElsewhere = prompt?.kind === "signIn" && raised === "signed-out" && engine.failure === null;
    // A dialog that another flow has opened counts as raised.
    if (found === null || prompt?.kind === "conflict" || prompt?.kind === "signIn") raised = found;
    if (signedInElsewhere) prompt.answer("signed-in");
    if (found !== raised && !cancel && phase === "editing") cancel = clock.after(PAUSE_CHECK_MS, () => void raise());
  };

  const unsubscribe = state.subscribe(check);
  return () => {
    unsubscribe();
    cancel?.();
  };
}
