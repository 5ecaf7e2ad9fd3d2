import { Copy, FolderInput, House, Link2 } from "lucide-react";
import { pageCommand, ruleReason, sessionReason } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";
import { includesLevel } from "@/lib/publishing/access";

export const treeCommands = {
  changeAddress: pageCommand({
    label: "Change Address",
    icon: Link2,
    hint: "Rename the page's address. The old one redirects.",
    disabledReason: (context) => ruleReason("move", context),
    run: opensDialog(async () => (await import("./dialogs")).RenameDialog),
  }),
  movePage: pageCommand({
    label: "Move Page",
    icon: FolderInput,
    hint: "Put the page under another, or change its place in the navigation.",
    disabledReason: (context) => ruleReason("move", context),
    run: opensDialog(async () => (await import("./dialogs")).MoveDialog),
  }),
  copyPage: pageCommand({
    label: "Copy Page",
    icon: Copy,
    hint: "Start a new draft from this page.",
    disabledReason: sessionReason,
    run: opensDialog(async () => (await import("./dialogs")).CopyDialog),
  }),
  setHomePage: pageCommand({
    label: "Make Home Page",
    icon: House,
    hint: "Make this the site's home page.",
    shown: ({ page }) => includesLevel(page.level, "manage"),
    disabledReason: (context) => ruleReason("setHomePage", context),
    run: opensDialog(async () => (await import("./dialogs")).HomePageDialog),
  }),
} satisfies Record<string, Command>;
