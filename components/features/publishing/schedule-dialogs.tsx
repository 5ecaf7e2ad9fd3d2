import { type ReactNode, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { CommentDialog } from "@/components/authoring/commands/comment-dialog";
import { useUnfinished } from "@/components/authoring/commands/unfinished";
import { DraftCheck } from "@/components/features/draft-check/draft-check";
import { Checkbox } from "@/components/ui/checkbox";
import { formatZoned } from "@/components/ui/format-time";
import type { PageState } from "@/lib/publishing/page-state";
import { versionLabel } from "@/lib/publishing/version-numbers";
import type { WorkflowDialogProps } from "./types";
import { useAskAgain } from "./use-ask-again";
import { type Times, useTimes } from "./use-times";

/** The times that a script has set or that were last asked for, or else the end that the page has. */
function currentTimes({ pending, scheduled, unpublishAt, planned }: PageState): Times {
  const { startAt = null, endAt = unpublishAt } = pending ?? scheduled ?? {};
  return { startAt: planned?.startAt ?? startAt, endAt: planned?.endAt === undefined ? endAt : planned.endAt };
}

export function ScheduleDialog({ page, send, onClose }: WorkflowDialogProps): ReactNode {
  const title = "Schedule";
  const { fields, times, validate } = useTimes(page, currentTimes(page), "required", title);
  const { askAgain, field } = useAskAgain(page, title);
  const earlier = page.scheduled ?? page.pending;
  return (
    <CommentDialog
      title={title}
      focusFields
      warnings={<DraftCheck />}
      fields={
        <>
          {fields}
          {field}
        </>
      }
      validate={validate}
      action={(comment) => send({ command: "publish", comment, askAgain, ...times })}
      onClose={onClose}
    >
      The page is checked in, and goes live as it is now. Later changes do not go with it.
      {earlier && ` This replaces the ${page.scheduled ? "schedule" : "request"} for version ${versionLabel(earlier)}.`}
    </CommentDialog>
  );
}

export function SubmitDialog({ page, send, onClose }: WorkflowDialogProps): ReactNode {
  const initial = currentTimes(page);
  const title = "Submit for approval";
  const [timed, setTimed] = useUnfinished(title, "timed", () => initial.startAt !== null || initial.endAt !== null);
  const { fields, times, validate } = useTimes(page, initial, "optional", title);
  // Send these explicitly, or a script's planned times would apply although the author has unticked them.
  const untimed = page.planned && { startAt: null, endAt: page.unpublishAt };
  return (
    <CommentDialog
      title={title}
      warnings={<DraftCheck />}
      fields={
        <>
          <Checkbox isSelected={timed} onChange={setTimed}>
            Ask for a start or an end time
          </Checkbox>
          {timed && fields}
        </>
      }
      validate={() => !timed || validate()}
      description="Optional. The approver sees it."
      action={(comment) => send({ command: "submit", comment, ...(timed ? times : untimed) })}
      onClose={onClose}
    >
      The page is checked in, and an approver reviews it as it is now. Later changes do not go live with it.
      {page.pending && ` This replaces the request for version ${versionLabel(page.pending)}.`}
    </CommentDialog>
  );
}

export function EndTimeDialog({ page, send, onClose }: WorkflowDialogProps): ReactNode {
  const { unpublishAt, timeZone } = page;
  const { fields, times, validate } = useTimes(page, { startAt: null, endAt: unpublishAt }, "none");
  const [removing, setRemoving] = useState(false);
  return (
    <CommandDialog
      title="Set End Time"
      confirm="Continue"
      validate={() => removing || validate()}
      action={() => send({ command: "setEndTime", endAt: removing ? null : times.endAt })}
      onClose={onClose}
    >
      <p>
        {unpublishAt ? `The page goes offline on ${formatZoned(unpublishAt, timeZone)}.` : "The page has no end time."}{" "}
        Pages below it stay live.
      </p>
      {unpublishAt && (
        <Checkbox isSelected={removing} onChange={setRemoving}>
          Keep the page live for good
        </Checkbox>
      )}
      {!removing && fields}
    </CommandDialog>
  );
}

export function CancelScheduleDialog({ page, send, onClose }: WorkflowDialogProps): ReactNode {
  const { scheduled, timeZone } = page;
  if (!scheduled) return null;
  return (
    <CommandDialog
      title="Cancel Schedule"
      confirm="Remove schedule"
      action={() => send({ command: "cancelSchedule", versionId: scheduled.id })}
      onClose={onClose}
    >
      <p>
        Version {versionLabel(scheduled)} will not go live on {formatZoned(scheduled.startAt, timeZone)}. It stays a
        draft.
      </p>
    </CommandDialog>
  );
}
