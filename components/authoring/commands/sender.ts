import { PageApi } from "@/lib/autosave/page-api";
import type { Transport } from "@/lib/autosave/transport";
import { pageHref, parentHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import type { CommandChoice } from "@/lib/publishing/requests";

/** Why a command failed. `outdated` means that the screen no longer shows the page as it is. */
export type CommandFailure = string | { message: string; outdated: true };

/** Resolves with why it failed, or null. */
export type Send = (choice: CommandChoice) => Promise<CommandFailure | null>;

// The controls allowed the command, so these outcomes mean that the page has changed since they were drawn.
const OUTDATED = ["stale", "unavailable", "checked-out", "not-found", "forbidden"];

/** Sends a page's commands outside edit mode, and then loads the resulting page. */
export function commandSender(transport: Transport, page: PageState): Send {
  const api = new PageApi(transport, page.id);
  let sending = false;
  return async (choice) => {
    // The second click of a double click would be refused as stale.
    if (sending) return null;
    sending = true;
    const result = await api.command(choice, page.version);
    if (result.outcome !== "ok") {
      sending = false;
      return OUTDATED.includes(result.outcome) ? { message: result.message, outdated: true } : result.message;
    }
    if (choice.command === "recycle") location.assign(parentHref(page));
    else if (choice.command === "restoreVersion") location.assign(pageHref(page));
    else location.reload();
    return null;
  };
}
