"use client";

import type { ReactNode } from "react";
import { CommandDialog } from "@/components/dialogs/command-dialog";
import { pageHref } from "@/lib/publishing/addresses";
import type { BinEntry, Restored } from "@/lib/server/admin/recycle-bin";
import { DialogButton } from "./dialog-button";
import { SLOW_COMMAND, useTransport } from "./hooks";
import { reloadSaying } from "./outcome";
import { counted } from "./wording";

export function BinButtons({ userId, entry }: { userId: string; entry: BinEntry }): ReactNode {
  const transport = useTransport(userId);
  const url = `/api/admin/bin/${entry.id}`;
  const along = entry.alongCount > 0 ? `, with ${counted(entry.alongCount, "page")} below it,` : "";
  const subject = `“${entry.title}”${along}`;

  const restore = async (): Promise<string | null> => {
    const result = await transport.write<Restored>(url, {}, SLOW_COMMAND);
    if (result.outcome !== "ok") return result.message;
    const moved = result.path === entry.path ? "" : ", because its old place is taken or gone";
    const readers = result.isLive ? "Readers see it again." : "It is not published.";
    return reloadSaying(`${subject} is back at /${result.path}${moved}. ${readers}`, pageHref(result));
  };
  const purge = async (): Promise<string | null> => {
    const result = await transport.write(url, {}, { ...SLOW_COMMAND, method: "DELETE" });
    return result.outcome === "ok" ? reloadSaying(`${subject} has been deleted for good.`) : result.message;
  };

  return (
    <>
      <DialogButton label="Restore" subject={entry.title}>
        {(close) => (
          <CommandDialog title="Restore this page?" confirm="Restore" action={restore} onClose={close}>
            <p>
              {subject} comes back with its history. What was published is live again at once, if the pages above it
              are.
            </p>
          </CommandDialog>
        )}
      </DialogButton>
      <DialogButton label="Delete for good" subject={entry.title} variant="quiet">
        {(close) => (
          <CommandDialog title="Delete for good?" confirm="Delete for good" danger action={purge} onClose={close}>
            <p>{subject} will be deleted, and so will every version and kept copy. This cannot be undone.</p>
          </CommandDialog>
        )}
      </DialogButton>
    </>
  );
}
