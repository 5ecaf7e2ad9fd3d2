import { type PageFields, sameJson } from "@/lib/content/fields";
import type { PageContent } from "@/lib/publishing/replies";
import type { Workspace } from "./workspace";

/** Merges three ways, asking only about true overlaps. Null if the author backs out. */
export async function mergeWithChoices(
  workspace: Workspace,
  { base, mine, theirs }: Record<"base" | "mine" | "theirs", PageFields>,
  labels: { mineLabel: string; theirsLabel: string },
): Promise<{ fields: PageFields; overlapped: boolean } | null> {
  const merging = await import("@/lib/content/merge").catch(() => null);
  if (!merging) {
    workspace.report("Merging could not be loaded. Reload the page; your changes are kept under My Work.");
    return null;
  }
  const { fields, overlaps } = merging.mergeFields(base, mine, theirs);
  if (overlaps.length === 0) return { fields, overlapped: false };
  const choices = await workspace.ask("overlaps", { overlaps, ...labels });
  return choices === "stay"
    ? null
    : { fields: merging.mergeFields(base, mine, theirs, choices).fields, overlapped: true };
}

async function merge(workspace: Workspace, theirs: PageContent): Promise<boolean> {
  const { engine } = workspace;
  const merged = await mergeWithChoices(
    workspace,
    { base: engine.base.fields, mine: engine.fields, theirs: theirs.fields },
    {
      mineLabel: "Yours",
      theirsLabel: theirs.by.id === workspace.api.transport.userId ? "Yours, from another window" : theirs.by.name,
    },
  );
  // In each overlap one side lost, so keep both versions recoverable.
  if (!merged || (merged.overlapped && !(await workspace.setAside("displaced")))) return false;
  if (!workspace.show(merged.fields, { undoable: false })) return false;
  engine.rebase(theirs, merged.fields, { displaces: merged.overlapped });
  return true;
}

/** Goes back to the page's content. What the editor had stays under My Work or, past the site's limits, in a file. */
export async function discardChanges(
  workspace: Workspace,
  theirs: Pick<PageContent, "version" | "fields">,
  download?: (fields: PageFields) => void,
): Promise<boolean> {
  const { engine } = workspace;
  const goesBackToBase = theirs === engine.base;
  const kept = await workspace.setAside("discarded", download);
  if (!kept || !workspace.show(theirs.fields, { undoable: false })) return false;
  const mayHaveLanded = goesBackToBase && (engine.inDoubt || engine.base !== theirs);
  engine.adopt(theirs);
  // An unanswered save may have put the discarded text on the page, so save the old content as a new edit.
  if (mayHaveLanded) engine.rebase(theirs, theirs.fields, { displaces: false });
  const copy =
    kept === "server" ? "A copy is kept under My Work." : "The site could not hold a copy, so one was downloaded.";
  workspace.state.set({ notice: { kind: "info", message: `Your changes were discarded. ${copy}` } });
  return true;
}

/** Merges the page's newer content into the editor. False if the conflict remains. */
export async function resolveConflict(
  workspace: Workspace,
  mayInterrupt: () => boolean = () => true,
): Promise<boolean> {
  const { engine } = workspace;
  const theirs = await workspace.api.content();
  if (theirs.outcome !== "ok") {
    workspace.report(theirs.message);
    return false;
  }
  if (sameJson(theirs.fields, engine.base.fields) || sameJson(theirs.fields, engine.fields)) {
    engine.rebase(theirs, engine.fields, { displaces: false });
    return true;
  }
  if (!mayInterrupt()) return false;

  const choice = await workspace.ask("conflict", { by: theirs.by, at: theirs.at });
  if (choice === "stay") return false;
  if (choice === "overwrite") engine.rebase(theirs, engine.fields, { displaces: true });
  const resolved =
    choice === "overwrite" ||
    (await workspace.whileBusy("command", () => (choice === "merge" ? merge : discardChanges)(workspace, theirs)));
  if (resolved) workspace.state.set({ changedBy: null });
  return resolved;
}
