import { Eye, ListChecks } from "lucide-react";
import { pageCommand, sessionReason } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";
import { laterModule } from "@/components/ui/later-code";

const dialogs = () => laterModule("draftDialogs", () => import("./dialogs"));

export const draftCommands = {
  preview: pageCommand({
    label: "Preview",
    icon: Eye,
    hint: "See this draft as a reader would.",
    disabledReason: sessionReason,
    run: opensDialog(async () => (await dialogs()).PreviewDialog),
  }),
  draftCheck: pageCommand({
    label: "Draft Check",
    icon: ListChecks,
    hint: "Look for links that readers cannot follow, missing alt text and skipped heading levels.",
    disabledReason: sessionReason,
    run: opensDialog(async () => (await dialogs()).DraftCheckDialog),
  }),
} satisfies Record<string, Command>;
