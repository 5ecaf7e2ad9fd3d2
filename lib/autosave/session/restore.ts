import { type PageFields, withoutEmpty } from "@/lib/content/fields";
import { mergeWithChoices } from "./conflicts";
import type { Workspace } from "./workspace";

function put(workspace: Workspace, fields: PageFields): boolean {
  if (!workspace.show(fields, { undoable: true })) return false;
  workspace.engine.edit(fields);
  return true;
}

/**
 * Brings a kept copy into the editor as an ordinary edit. Where the copy's base is known, only its own changes are
 * applied, so what was written since stays. Newer text that it would replace is kept as a copy first.
 */
export async function restoreKeptCopy(workspace: Workspace, id: string): Promise<void> {
  const { api, engine, state } = workspace;
  const copy = await api.keptCopy(id);
  if (copy.outcome !== "ok") return workspace.report(copy.message);
  if (copy.pageId !== state.get().page.id) return workspace.report("This kept copy belongs to another page.");

  const before = engine.fields;
  const base = copy.baseVersion === engine.base.version ? engine.base.fields : copy.baseFields;
  // A copy from before pages had tags or a language must not blank them.
  const { tags, language } = before;
  const restored = base
    ? await mergeWithChoices(
        workspace,
        { base, mine: copy.fields, theirs: before },
        { mineLabel: "Kept copy", theirsLabel: "The page now" },
      )
    : { fields: withoutEmpty({ tags, language, ...copy.fields }), overlapped: true };
  if (
    !restored ||
    (restored.overlapped && !(await workspace.setAside("displaced"))) ||
    !put(workspace, restored.fields)
  )
    return;

  const offered = state.get().keptCopies;
  const undo = async (): Promise<void> => {
    const typedSince = engine.fields !== restored.fields;
    const undone = typedSince
      ? await mergeWithChoices(
          workspace,
          { base: restored.fields, mine: engine.fields, theirs: before },
          { mineLabel: "The page now", theirsLabel: "Before restoring" },
        )
      : { fields: before, overlapped: false };
    if (!undone || (undone.overlapped && !(await workspace.setAside("displaced")))) return;
    if (put(workspace, undone.fields)) state.set({ notice: null, keptCopies: offered });
  };
  state.set({
    notice: { kind: "restored", undo: () => void workspace.whileBusy("command", undo) },
    keptCopies: offered.filter((other) => other.id !== id),
  });
}
