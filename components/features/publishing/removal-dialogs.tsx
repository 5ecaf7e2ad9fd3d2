import type { ReactNode } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { CommentDialog } from "@/components/authoring/commands/comment-dialog";
import { useTransport } from "@/components/ui/hooks";
import { Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { Descendants } from "@/lib/server/tree/descendants";
import type { WorkflowDialogProps } from "./types";

export function UnpublishDialog({ page, send, onClose }: WorkflowDialogProps): ReactNode {
  return (
    <CommentDialog
      title="Unpublish"
      description="Optional. Recorded in the audit log."
      action={(comment) => send({ command: "unpublish", comment })}
      onClose={onClose}
    >
      Readers will no longer see this page; authors keep it and its history. Pages below it stay live.
      {page.scheduled && ` Version ${versionLabel(page.scheduled)} is still scheduled, and will bring the page back.`}
    </CommentDialog>
  );
}

function belowText({ total, live }: Descendants): string {
  if (total === 0) return "There are no pages below it.";
  if (total === 1) return `The 1 page below it goes along.${live ? " It is live." : ""}`;
  return `The ${total} pages below it go along.${live ? ` ${live} of them ${live === 1 ? "is" : "are"} live.` : ""}`;
}

export function DeleteDialog({ page, user, send, onClose }: WorkflowDialogProps): ReactNode {
  const below = useRead(useTransport(user.id), `/api/pages/${page.id}/descendants`);
  const waiting = below ? "Any pages below it go along." : "Counting the pages below it…";
  return (
    <CommandDialog
      title="Delete Page"
      confirm="Delete"
      danger
      action={() => send({ command: "recycle" })}
      onClose={onClose}
    >
      <p>
        <strong>/{page.path}</strong> moves to the recycle bin. An administrator can bring it back, with its history,
        for 30 days.
      </p>
      <Notice tone={below?.outcome === "ok" && below.total === 0 ? "neutral" : "warning"} role="status">
        {below?.outcome === "ok" ? belowText(below) : waiting}
      </Notice>
    </CommandDialog>
  );
}
