import { BookCheck } from "lucide-react";
import { pageCommand } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";

export const acknowledgementCommands = {
  acknowledgements: pageCommand({
    label: "Acknowledgements",
    icon: BookCheck,
    hint: "Ask people to confirm that they have read this page.",
    disabledReason: ({ page }) => (page.level === "manage" ? null : "You need Manage on this page."),
    run: opensDialog(async () => (await import("./ask-dialog")).AskDialog),
  }),
} satisfies Record<string, Command>;
