import { messages } from "@/lib/publishing/messages";
import type { PageState } from "@/lib/publishing/page-state";
import type { CommandName, CommandRequest } from "@/lib/publishing/requests";
import { type Context, requireRole } from "../context";
import { db } from "../db";
import { pageState } from "../queries/page-state";
import { Refusal } from "../refusal";
import { lockItem, updateItem } from "../store/item";
import { checkIn } from "./check-in";
import { checkOut } from "./check-out";
import { discardCheckOut } from "./discard-check-out";
import { enforce, type PageCommand } from "./page-command";
import { publish } from "./publish";
import { stopEditing } from "./stop-editing";

const COMMANDS: { [Name in CommandName]: PageCommand<Name> } = {
  checkOut,
  checkIn,
  discardCheckOut,
  publish,
  stopEditing,
};

/** Runs one publishing command in one transaction: lock, check the rule, check the version, act. */
export async function runCommand(
  { user }: Context,
  pageId: string,
  request: CommandRequest,
): Promise<{ page: PageState }> {
  requireRole(user, "author");
  return db().$transaction(async (tx) => {
    const item = await lockItem(tx, pageId);
    const state = await pageState(tx, item, user);
    const commandId = request.commandId ? `${user.id}:${request.commandId}` : null;
    if (commandId !== null && commandId === item.lastCommandId) return { page: state };

    enforce(request.command, state, user);
    if (request.version !== state.version) throw new Refusal("stale", messages.StaleVersion);

    const command = COMMANDS[request.command] as PageCommand<CommandName>;
    const changed = await command({ tx, user, item, state }, request);
    return { page: await pageState(tx, await updateItem(tx, changed, { lastCommandId: commandId }), user) };
  });
}
