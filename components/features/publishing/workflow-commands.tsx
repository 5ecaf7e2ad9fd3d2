import {
  CalendarClock,
  CalendarOff,
  CalendarX2,
  CircleCheck,
  CircleX,
  GitCompareArrows,
  GlobeLock,
  LockOpen,
  Send,
  Trash2,
  Undo2,
} from "lucide-react";
import { type PageContext, pageCommand, ruleReason } from "@/components/authoring/commands/define";
import { openLazyDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";
import { laterModule } from "@/components/ui/later-code";
import { includesLevel } from "@/lib/publishing/access";
import { comparisonHref } from "@/lib/publishing/addresses";
import type { RuleName } from "@/lib/publishing/command-rules";
import { proposedVersion, requiresApproval } from "@/lib/publishing/page-state";
import type * as Dialogs from "./dialogs";

export const dialogs = () => laterModule("publishingDialogs", () => import("./dialogs"));

/** A command under a publishing rule, whose dialog is downloaded when it is first needed. */
export function dialogCommand(
  rule: RuleName,
  dialog: Exclude<keyof typeof Dialogs, "NewPageDialog">,
  command: Omit<Command<PageContext>, "run">,
): Command {
  return pageCommand({
    ...command,
    disabledReason: (context) => ruleReason(rule, context) ?? command.disabledReason?.(context) ?? null,
    run: (context) =>
      openLazyDialog(context, dialogs(), ({ [dialog]: Dialog }, close) => (
        <Dialog page={context.page} user={context.user} send={context.send} onClose={close} />
      )),
  });
}

const underApproval = ({ page }: PageContext): boolean => requiresApproval(page, page.rules) || page.pending !== null;
const reviews = (context: PageContext): boolean =>
  underApproval(context) && includesLevel(context.page.level, "approve");

export const workflowCommands = {
  overrideCheckOut: dialogCommand("overrideCheckOut", "OverrideDialog", {
    label: "Override Check Out",
    icon: LockOpen,
    hint: "End a colleague's check-out. They keep a copy of their work.",
    shown: ({ page }) => includesLevel(page.level, "approve"),
  }),
  submit: dialogCommand("submit", "SubmitDialog", {
    label: "Submit",
    icon: Send,
    hint: "Ask an approver to publish this version.",
    shown: underApproval,
  }),
  cancelApproval: dialogCommand("cancelApproval", "CancelApprovalDialog", {
    label: "Cancel Approval",
    icon: Undo2,
    hint: "Withdraw the request for approval.",
    shown: underApproval,
  }),
  approve: dialogCommand("approve", "ApproveDialog", {
    label: "Approve",
    icon: CircleCheck,
    hint: "Let the submitted version go live.",
    shown: reviews,
  }),
  reject: dialogCommand("reject", "RejectDialog", {
    label: "Reject",
    icon: CircleX,
    hint: "Send the submitted version back, with a reason.",
    shown: reviews,
  }),
  unpublish: dialogCommand("unpublish", "UnpublishDialog", {
    label: "Unpublish",
    icon: GlobeLock,
    hint: "Take this page offline.",
  }),
  schedule: dialogCommand("schedule", "ScheduleDialog", {
    label: "Schedule",
    icon: CalendarClock,
    hint: "Choose when this version goes live, and when it ends.",
    disabledReason: ({ page, session }) =>
      session && page.kind === "wiki" && !page.holder
        ? "On a wiki page, Save publishes. Check it out to schedule your changes."
        : null,
  }),
  setEndTime: dialogCommand("setEndTime", "EndTimeDialog", {
    label: "Set End Time",
    icon: CalendarOff,
    hint: "Choose, change or remove the time at which this page goes offline.",
  }),
  cancelSchedule: dialogCommand("cancelSchedule", "CancelScheduleDialog", {
    label: "Cancel Schedule",
    icon: CalendarX2,
    hint: "Keep the scheduled version from going live.",
    shown: ({ page }) => page.scheduled !== null,
  }),
  deletePage: dialogCommand("recycle", "DeleteDialog", {
    label: "Delete Page",
    icon: Trash2,
    hint: "Move this page, and those below it, to the recycle bin.",
  }),
  compareWithLive: pageCommand({
    label: "Compare with Live",
    icon: GitCompareArrows,
    hint: "See how what is proposed differs from the published version.",
    disabledReason: ({ page }) => {
      if (!page.published) return "The page is not published.";
      return page.published.id === page.latest.id && !page.pending && !page.scheduled && !page.holder
        ? "Nothing has been checked in since the page was published."
        : null;
    },
    run: ({ navigate, page, user }) =>
      // Checked-out work is not a version yet, and has its own comparison screen.
      navigate(
        page.holder?.id === user.id && page.published?.id === page.latest.id
          ? `/my-work/checked-out/${page.id}`
          : comparisonHref(page, page.published, proposedVersion(page)),
      ),
  }),
} satisfies Record<string, Command>;
