import type { CommandName } from "@/lib/publishing/requests";
import { isAnswer } from "../results";
import type { Workspace } from "./workspace";

const KEEP_EDITOR_OPEN = new Set<CommandName>([
  "approve",
  "reject",
  "cancelApproval",
  "unpublish",
  "cancelSchedule",
  "setEndTime",
  "overrideCheckOut",
]);

/** True of the commands that do not concern the editor's text: they make no version of it, and the editor stays open. */
export function keepsEditorOpen(command: CommandName): boolean {
  return KEEP_EDITOR_OPEN.has(command);
}

/** The item version to send with such a command. Autosave is flushed first, or it could change the version. */
export async function settledVersion({ engine, state }: Workspace, userId: string): Promise<number> {
  const flushed = await engine.flush({ intent: "background" });
  const { holder, version } = state.get().page;
  if (holder?.id === userId && isAnswer(flushed)) return flushed.version;
  // The page's state is polled, so it can be behind this editor's own Save.
  return holder ? version : Math.max(version, engine.base.version);
}
