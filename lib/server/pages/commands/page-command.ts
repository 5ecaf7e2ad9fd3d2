import type { Viewer } from "@/lib/publishing/access";
import { availability, type RuleName } from "@/lib/publishing/command-rules";
import type { PageState } from "@/lib/publishing/page-state";
import type { CommandName, CommandRequest } from "@/lib/publishing/requests";
import type { Db } from "../../db";
import { Refusal } from "../../refusal";
import type { Item } from "../store/item";

/** A page under its row lock, for which the command's rule and version have been checked. */
export interface LockedPage {
  tx: Db;
  user: Viewer;
  item: Item;
  state: PageState;
}

/** Returns the item as the command left it. */
export type PageCommand<Name extends CommandName> = (
  page: LockedPage,
  request: Extract<CommandRequest, { command: Name }>,
) => Promise<Item>;

export function enforce(rule: RuleName, state: PageState, user: Viewer): void {
  const verdict = availability(rule, state, user);
  if (!verdict.enabled) throw new Refusal(verdict.cause, verdict.reason);
}

/** A decision about one version never applies to another that has replaced it. */
export function requireSameVersion(named: string, current: string | null): void {
  if (named !== current) {
    throw new Refusal("stale", "Another version has taken the place of the one you were looking at. Look at it first.");
  }
}
