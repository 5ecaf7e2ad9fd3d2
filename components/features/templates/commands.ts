import { LayoutTemplate } from "lucide-react";
import { pageCommand, sessionReason } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";

export const templateCommands = {
  offerTemplate: pageCommand({
    label: "Use as Template",
    icon: LayoutTemplate,
    hint: "Offer this page as a starting point in New Page, or stop offering it.",
    disabledReason: sessionReason,
    run: opensDialog(async () => (await import("./offer-dialog")).OfferDialog),
  }),
} satisfies Record<string, Command>;
