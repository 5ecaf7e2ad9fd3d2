"use client";

import { type ReactNode, useState } from "react";
import { ConfirmButton } from "@/components/authoring/commands/confirm-button";
import { Checkbox } from "@/components/ui/checkbox";
import { SLOW_COMMAND, useTransport } from "@/components/ui/hooks";
import { reloadSaying } from "@/components/ui/outcome";
import { counted } from "@/components/ui/wording";
import { pageHref } from "@/lib/publishing/addresses";
import type { BinEntry } from "@/lib/server/recycle-bin/list";

export function BinButtons({ userId, entry }: { userId: string; entry: BinEntry }): ReactNode {
  const transport = useTransport(userId);
  const url = `/api/admin/bin/${entry.id}` as const;
  const along = entry.alongCount > 0 ? `, with ${counted(entry.alongCount, "page")} below it,` : "";
  const subject = `“${entry.title}”${along}`;

  const [parentFirst, setParentFirst] = useState(true);
  const withParents = parentFirst && entry.deletedParent !== null;

  const restore = async (): Promise<string | null> => {
    const result = await transport.write(url, { withParents }, SLOW_COMMAND);
    if (result.outcome !== "ok") return result.message;
    const moved = result.path === entry.path ? "" : ", because its old place is taken or gone";
    const parent = withParents ? ` “${entry.deletedParent}” is back too.` : "";
    const readers = result.isLive ? "Readers see it again." : "It is not published.";
    return reloadSaying(`${subject} is back at /${result.path}${moved}. ${readers}${parent}`, pageHref(result));
  };
  const purge = async (): Promise<string | null> => {
    const result = await transport.delete(url, SLOW_COMMAND);
    return result.outcome === "ok" ? reloadSaying(`${subject} has been deleted for good.`) : result.message;
  };

  return (
    <>
      <ConfirmButton label="Restore" subject={entry.title} title="Restore this page?" action={restore}>
        <p>
          {subject} comes back with its history. What was published is live again at once, if the pages above it are. If
          its address has to change, the old one redirects, unless another page has taken it.
        </p>
        {entry.deletedParent !== null && (
          <Checkbox
            isSelected={parentFirst}
            onChange={setParentFirst}
            description={
              parentFirst
                ? "The page above this one is in the recycle bin too. It comes back with the pages that were deleted with it, and any deleted pages above it."
                : `Without the page above it, “${entry.title}” goes to the top level of the site.`
            }
          >
            Restore “{entry.deletedParent}” first
          </Checkbox>
        )}
      </ConfirmButton>
      <ConfirmButton
        label="Delete for good"
        subject={entry.title}
        variant="quiet"
        title="Delete for good?"
        danger
        action={purge}
      >
        <p>{subject} will be deleted, and so will every version and kept copy. This cannot be undone.</p>
      </ConfirmButton>
    </>
  );
}
