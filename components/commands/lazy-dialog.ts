import type { ReactNode } from "react";
import type { CommandContext } from "./types";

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
  else report("This command could not be loaded. Check your connection, and reload the page.");
}

export function editorDialogs(): Promise<typeof import("@/components/dialogs/editor-dialogs")> {
  return import("@/components/dialogs/editor-dialogs");
}

export function workflowDialogs(): Promise<typeof import("@/components/workflow/dialogs")> {
  return import("@/components/workflow/dialogs");
}

export function mediaDialogs(): Promise<typeof import("@/components/media/dialogs")> {
  return import("@/components/media/dialogs");
}

/** Starts the downloads at the first key or click, so that dialogs open at once, and offline too. Returns the way to stop. */
export function fetchDialogsAtFirstUse(): () => void {
  const done = new AbortController();
  const fetchDialogs = (): void => {
    done.abort();
    void Promise.allSettled([editorDialogs(), workflowDialogs(), mediaDialogs()]);
  };
  for (const type of ["keydown", "pointerdown"]) {
    window.addEventListener(type, fetchDialogs, { capture: true, signal: done.signal });
  }
  return () => done.abort();
}
