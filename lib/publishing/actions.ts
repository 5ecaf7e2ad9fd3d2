import type { PageState } from "./page-state";
import type { Reply } from "./replies";
import type { CommandName } from "./requests";

/** What every server action takes. `body` is the JSON that the matching route takes, so either can stand in for the other. */
export interface ActionCall {
  pageId: string;
  digest: string;
  body: string;
}

export type CommandReply = Reply<{ page: PageState }>;

export type SaveAction = "save" | "saveAndClose" | "saveBeforeNavigate";

/** The server actions, handed from `app` to the browser code. A command without one goes by its route. */
export type ServerActions = Partial<Record<SaveAction | CommandName, (call: ActionCall) => Promise<unknown>>>;
