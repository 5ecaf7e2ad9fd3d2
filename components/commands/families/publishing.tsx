import { FileCheck2, FileLock2, FileX2, Globe } from "lucide-react";
import { CommandDialog } from "@/components/dialogs/command-dialog";
import { CommentDialog } from "@/components/dialogs/comment-dialog";
import { formatZoned } from "@/components/ui/format-time";
import { CheckInDialog } from "@/components/workflow/check-in-dialog";
import { nextMajor, versionLabel } from "@/lib/publishing/version-numbers";
import { pageCommand, ruleObstacle } from "../define";
import type { Command } from "../types";

export const publishingCommands = {
  checkOut: pageCommand({
    label: "Check Out",
    icon: FileLock2,
    hint: "Reserve this page, so that nobody else can change it.",
    obstacle: (context) => ruleObstacle("checkOut", context),
    run: async ({ send, report }) => report(await send({ command: "checkOut" })),
  }),
  checkIn: pageCommand({
    label: "Check In",
    icon: FileCheck2,
    hint: "Share your changes with other authors as a draft.",
    obstacle: (context) => ruleObstacle("checkIn", context),
    run: ({ openDialog, send, page, user }) =>
      openDialog((close) => <CheckInDialog page={page} user={user} send={send} onClose={close} />),
  }),
  discardCheckOut: pageCommand({
    label: "Discard Check Out",
    icon: FileX2,
    hint: "Go back to the last checked-in version. A copy of your changes is kept.",
    obstacle: (context) => ruleObstacle("discardCheckOut", context),
    run: ({ openDialog, send, page }) =>
      openDialog((close) => (
        <CommandDialog
          title="Discard Check Out"
          confirm="Discard"
          danger
          onClose={close}
          action={() => send({ command: "discardCheckOut" })}
        >
          <p>
            The page goes back to version {versionLabel(page.latest)}, and others can edit it again. A copy of any
            changes you made is kept for you under My Work.
          </p>
        </CommandDialog>
      )),
  }),
  publish: pageCommand({
    label: "Publish",
    icon: Globe,
    hint: "Make this version the one that readers see.",
    obstacle: (context) =>
      ruleObstacle("publish", context) ??
      (context.session && context.page.kind === "wiki" && !context.page.holder
        ? "On a wiki page, Save publishes."
        : null),
    run: ({ openDialog, send, page }) =>
      openDialog((close) => (
        <CommentDialog title="Publish" onClose={close} action={(comment) => send({ command: "publish", comment })}>
          The page becomes version {versionLabel(nextMajor(page.latest))}, and readers see it at once.
          {page.pending && ` The request to approve version ${versionLabel(page.pending)} is withdrawn.`}
          {page.scheduled && ` The schedule for version ${versionLabel(page.scheduled)} is cancelled.`}
          {page.unpublishAt && ` It still goes offline on ${formatZoned(page.unpublishAt, page.timeZone)}.`}
        </CommentDialog>
      )),
  }),
} satisfies Record<string, Command>;
