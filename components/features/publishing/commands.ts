import { FileCheck2, FileLock2, FilePlus2, FileX2, Globe } from "lucide-react";
import { pageCommand, ruleReason } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";
import { dialogCommand, dialogs } from "./workflow-commands";

export const publishingCommands = {
  newPage: {
    label: "New Page",
    icon: FilePlus2,
    hint: "Create a page and start writing.",
    run: opensDialog(async () => (await dialogs()).NewPageDialog),
  },
  checkOut: pageCommand({
    label: "Check Out",
    icon: FileLock2,
    hint: "Reserve this page, so that nobody else can change it.",
    disabledReason: (context) => ruleReason("checkOut", context),
    run: async ({ send, report }) => report(await send({ command: "checkOut" })),
  }),
  checkIn: dialogCommand("checkIn", "CheckInDialog", {
    label: "Check In",
    icon: FileCheck2,
    hint: "Share your changes with other authors as a draft.",
  }),
  discardCheckOut: dialogCommand("discardCheckOut", "DiscardCheckOutDialog", {
    label: "Discard Check Out",
    icon: FileX2,
    hint: "Go back to the last checked-in version. A copy of your changes is kept.",
  }),
  publish: dialogCommand("publish", "PublishDialog", {
    label: "Publish",
    icon: Globe,
    hint: "Make this version the one that readers see.",
    disabledReason: ({ page, session }) =>
      session && page.kind === "wiki" && !page.holder ? "On a wiki page, Save publishes." : null,
  }),
} satisfies Record<string, Command>;
