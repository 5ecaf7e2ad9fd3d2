import { FileCheck2, FileLock2, FileX2, Globe } from "lucide-react";
import { CommandDialog } from "@/components/dialogs/command-dialog";
import { CommentDialog } from "@/components/dialogs/comment-dialog";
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
    run: ({ openDialog, send }) =>
      openDialog((close) => (
        <CommentDialog title="Check In" onClose={close} action={(comment) => send({ command: "checkIn", comment })}>
          Your changes become a draft that other authors can see and edit. Readers do not see it until it is published.
        </CommentDialog>
      )),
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
    obstacle: (context) => ruleObstacle("publish", context),
    run: ({ openDialog, send, page }) =>
      openDialog((close) => (
        <CommentDialog title="Publish" onClose={close} action={(comment) => send({ command: "publish", comment })}>
          The page becomes version {versionLabel(nextMajor(page.latest))}, and readers see it at once.
        </CommentDialog>
      )),
  }),
} satisfies Record<string, Command>;
