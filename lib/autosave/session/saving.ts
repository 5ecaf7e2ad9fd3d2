import type { SaveAction } from "@/lib/publishing/actions";
import { messages } from "@/lib/publishing/messages";
import type { SaveResult } from "../results";
import { discardChanges, resolveConflict } from "./conflicts";
import type { Workspace } from "./workspace";

/** Takes back a check-out that this editor has lost. Its saves still name its old base, so it overwrites nobody. */
export async function regainCheckOut(workspace: Workspace): Promise<string | null> {
  const { api, engine, editorId, state } = workspace;
  const opened = await api.open({ editorId, knownVersion: engine.base.version, resuming: true });
  if (opened.outcome !== "ok") return opened.message;
  state.set({ page: opened.page });
  engine.resume(opened.epoch);
  return null;
}

export async function signInAgain(workspace: Workspace): Promise<boolean> {
  return (await workspace.ask("signIn", {})) === "signed-in";
}

/**
 * Saves now, and asks the author where that is needed. `chosen` means they asked for the save, which without a
 * check-out makes a version, unless `mayVersion` is false.
 */
export async function saveNow(
  workspace: Workspace,
  { chosen, action, mayVersion = true }: { chosen: boolean; action: SaveAction; mayVersion?: boolean },
): Promise<SaveResult> {
  let mayRegain = chosen;
  for (;;) {
    const result = await workspace.engine.flush({ intent: chosen && mayVersion ? "save" : "background", action });
    if (result.outcome === "conflict" && (await resolveConflict(workspace))) continue;
    if (result.outcome === "signed-out" && chosen && (await signInAgain(workspace))) continue;
    if (result.outcome === "not-checked-out" && mayRegain) {
      mayRegain = false;
      const disabledReason = await regainCheckOut(workspace);
      if (disabledReason === null) continue;
      return { ...result, message: disabledReason };
    }
    return result;
  }
}

function whyNotSaved(result: SaveResult): string {
  if (result.outcome === "invalid") return messages.SaveBeforeNavigateValidationErrorEncounteredWarning;
  if (result.outcome === "timeout") return messages.SaveBeforeNavigateUnknownErrorEncounteredWarning;
  return messages.SaveBeforeNavigateErrorEncounteredWarning(result.message);
}

/** Save before navigate. True when the author may go: the work is on the page, or they have chosen to go anyway. */
export async function saveBeforeLeaving(workspace: Workspace, { stopping }: { stopping: boolean }): Promise<boolean> {
  const { engine } = workspace;
  let chosen = false;
  for (;;) {
    const result = await saveNow(workspace, { chosen, action: "saveBeforeNavigate" });
    if (result.outcome === "saved") {
      // More may have been typed while the save was on its way.
      if (engine.onPage) return true;
      continue;
    }
    if (result.outcome === "conflict") return false;
    if (!chosen && (result.outcome === "kept" || result.outcome === "not-checked-out")) {
      const choice = await workspace.ask("saveFirst", { stopping });
      if (choice === "stay") return false;
      if (choice === "leave")
        return !stopping || workspace.whileBusy("command", () => discardChanges(workspace, engine.base));
      chosen = true;
      continue;
    }
    if ((await workspace.ask("leave", { message: whyNotSaved(result) })) === "leave") return true;
    engine.retryAfresh();
    return false;
  }
}
