import { UserCheck } from "lucide-react";
import { pageCommand } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";

export const reviewCommands = {
  pageOwner: pageCommand({
    label: "Owner and Review",
    icon: UserCheck,
    hint: "Say who keeps this page up to date, and how often they review it.",
    run: opensDialog(async () => (await import("./owner-dialog")).OwnerDialog),
  }),
} satisfies Record<string, Command>;
