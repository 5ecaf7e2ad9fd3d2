import type { ReactNode } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { CommentDialog } from "@/components/authoring/commands/comment-dialog";
import { comparisonHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import { versionLabel } from "@/lib/publishing/version-numbers";
import { RequestSummary } from "./request-summary";
import type { WorkflowDialogProps } from "./types";
import { useAskAgain } from "./use-ask-again";
import styles from "./workflow.module.css";

function ApprovalRequest({ page }: { page: PageState }): ReactNode {
  const href = comparisonHref(page, page.published, page.pending);
  return (
    <div className={styles.card}>
      <RequestSummary page={page} />
      {location.pathname + location.search !== href && (
        <a href={href} target="_blank" rel="noreferrer">
          See what it changes (new tab)
        </a>
      )}
    </div>
  );
}

export function ApproveDialog({ page, send, onClose }: WorkflowDialogProps): ReactNode {
  const { pending, latest, holder, scheduled } = page;
  const { askAgain, field } = useAskAgain(page, null);
  if (!pending) return null;
  const later = pending.startAt !== null && Date.parse(pending.startAt) > Date.now();
  return (
    <CommentDialog
      title={`Approve version ${versionLabel(pending)}`}
      fields={
        <>
          <ApprovalRequest page={page} />
          {field}
        </>
      }
      action={(comment) => send({ command: "approve", versionId: pending.id, comment, askAgain })}
      onClose={onClose}
    >
      Exactly this version goes live, {later ? "at its start time" : "at once"}.
      {(latest.id !== pending.id || holder) && " Changes made since it was submitted stay unpublished."}
      {scheduled && ` It takes the place of scheduled version ${versionLabel(scheduled)}.`}
    </CommentDialog>
  );
}

export function RejectDialog({ page, send, onClose }: WorkflowDialogProps): ReactNode {
  const { pending } = page;
  if (!pending) return null;
  return (
    <CommentDialog
      title={`Reject version ${versionLabel(pending)}`}
      fields={<ApprovalRequest page={page} />}
      description={`Required. ${pending.by.name} sees it on the page and under My Work.`}
      whenEmpty="Give a reason, so that the author knows what to change."
      action={(comment) => send({ command: "reject", versionId: pending.id, comment })}
      onClose={onClose}
    >
      It stays a draft, which can be changed and submitted again.
    </CommentDialog>
  );
}

export function CancelApprovalDialog({ page: { pending }, send, onClose }: WorkflowDialogProps): ReactNode {
  if (!pending) return null;
  return (
    <CommandDialog
      title="Cancel Approval"
      confirm="Withdraw request"
      action={() => send({ command: "cancelApproval", versionId: pending.id })}
      onClose={onClose}
    >
      <p>Version {versionLabel(pending)} leaves the approvers’ queue. It stays a draft, and can be submitted again.</p>
    </CommandDialog>
  );
}
