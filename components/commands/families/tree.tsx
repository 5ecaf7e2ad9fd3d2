import { Copy, FolderInput, House, Link2 } from "lucide-react";
import { hasRole } from "@/lib/publishing/people";
import { type PageContext, pageCommand, ruleObstacle, sessionObstacle } from "../define";
import { openLazyDialog } from "../lazy-dialog";
import type { Command } from "../types";

function opens(name: keyof typeof import("@/components/tree/dialogs")): (context: PageContext) => Promise<void> {
  return (context) =>
    openLazyDialog(context, import("@/components/tree/dialogs"), (dialogs, close) => {
      const Dialog = dialogs[name];
      return <Dialog context={context} onClose={close} />;
    });
}

export const treeCommands = {
  changeAddress: pageCommand({
    label: "Change Address",
    icon: Link2,
    hint: "Rename the page's address. The old one redirects.",
    obstacle: (context) => ruleObstacle("move", context),
    run: opens("RenameDialog"),
  }),
  movePage: pageCommand({
    label: "Move Page",
    icon: FolderInput,
    hint: "Put the page under another, or change its place in the navigation.",
    obstacle: (context) => ruleObstacle("move", context),
    run: opens("MoveDialog"),
  }),
  copyPage: pageCommand({
    label: "Copy Page",
    icon: Copy,
    hint: "Start a new draft from this page.",
    obstacle: sessionObstacle,
    run: opens("CopyDialog"),
  }),
  setHomePage: pageCommand({
    label: "Make Home Page",
    icon: House,
    hint: "Make this the site's home page.",
    shown: ({ user }) => hasRole(user, "admin"),
    obstacle: (context) => ruleObstacle("setHomePage", context),
    run: opens("HomePageDialog"),
  }),
} satisfies Record<string, Command>;
