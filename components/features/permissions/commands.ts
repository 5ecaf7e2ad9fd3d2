import { Lock } from "lucide-react";
import { pageCommand } from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";

export const permissionCommands = {
  pagePermissions: pageCommand({
    label: "Page Permissions",
    icon: Lock,
    hint: "See and change who may read and edit this page.",
    run: opensDialog(async () => (await import("./permissions-dialog")).PermissionsDialog),
  }),
} satisfies Record<string, Command>;
