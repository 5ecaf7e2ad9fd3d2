import type { ComponentType, ReactNode } from "react";
import type { PageContext } from "./define";
import type { CommandContext } from "./types";

export const NOT_LOADED = "This command could not be loaded. Check your connection, and reload the page.";

/** Not React's `lazy`: a failed download would be thrown while rendering, and take an open editor down with it. */
export async function openLazyDialog<Module>(
  { openDialog, report }: Pick<CommandContext, "openDialog" | "report">,
  loading: Promise<Module>,
  render: (module: Module, close: () => void) => ReactNode,
): Promise<void> {
  // Keys meant for the dialog must not replace the selected text meanwhile.
  const hold = (event: Event): void => event.preventDefault();
  window.addEventListener("keypress", hold, true);
  const module = await loading.catch(() => null);
  window.removeEventListener("keypress", hold, true);
  if (module) openDialog((close) => render(module, close));
  else report(NOT_LOADED);
}

export interface OpenedDialogProps<Context = PageContext> {
  context: Context;
  onClose: () => void;
}

/** The `run` of a command that only opens a dialog, which `load` downloads. */
export function opensDialog<Context extends CommandContext>(
  load: () => Promise<ComponentType<OpenedDialogProps<Context>>>,
): (context: Context) => Promise<void> {
  return (context) => openLazyDialog(context, load(), (Dialog, close) => <Dialog context={context} onClose={close} />);
}
