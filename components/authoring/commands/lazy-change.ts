import type { Command as EditorCommand } from "@tiptap/pm/state";
import type { TextContext } from "./define";
import { NOT_LOADED } from "./lazy-dialog";

/**
 * The `run` of a command whose code is downloaded when it is first needed. The text has the focus meanwhile, so keys that
 * are typed go into it, and the change is made to the text as it then is.
 */
export function lazyChange<Module>(
  load: () => Promise<Module>,
  pick: (module: Module) => EditorCommand,
): (context: TextContext) => Promise<void> {
  let loaded: Module | null = null;
  return async ({ editor: { view }, report }) => {
    view.focus();
    loaded ??= await load().catch(() => null);
    if (!loaded) return report(NOT_LOADED);
    if (view.isDestroyed) return;
    pick(loaded)(view.state, view.dispatch, view);
    // If a menu was open, it kept the text from taking the focus earlier.
    requestAnimationFrame(() => view.isDestroyed || view.focus());
  };
}
