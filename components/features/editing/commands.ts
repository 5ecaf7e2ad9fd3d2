import { Keyboard, LayoutTemplate, PencilLine, PencilOff, Save, SaveAll } from "lucide-react";
import {
  type PageContext,
  pageCommand,
  ruleReason,
  sessionReason,
  textCommand,
} from "@/components/authoring/commands/define";
import { opensDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command, CommandContext } from "@/components/authoring/commands/types";
import { laterModule } from "@/components/ui/later-code";
import { editHref } from "@/lib/publishing/addresses";
import { requiresCheckOut } from "@/lib/publishing/page-state";

const dialogs = () => laterModule("editingDialogs", () => import("./dialogs"));

const inEditMode = ({ session }: CommandContext): boolean => session !== null;

function saveReason(context: PageContext): string | null {
  const { page } = context;
  return ruleReason(page.holder || requiresCheckOut(page, page.rules) ? "edit" : "saveAsVersion", context);
}

export const editingCommands = {
  editPage: pageCommand({
    label: "Edit Page",
    icon: PencilLine,
    hint: "Change this page in place.",
    shown: (context) => !inEditMode(context),
    disabledReason: (context) => ruleReason("edit", context),
    prepare: ({ inPlace, page }) => inPlace.prefetch(editHref(page)),
    run: ({ inPlace, page }) => inPlace.show(editHref(page)),
  }),
  save: pageCommand({
    label: "Save",
    icon: Save,
    hint: "Save now and keep editing.",
    shortcut: "Mod+S",
    listens: "page",
    shown: inEditMode,
    disabledReason: saveReason,
    run: ({ session }) => session?.save(),
  }),
  saveAndClose: pageCommand({
    label: "Save & Close",
    icon: SaveAll,
    hint: "Save and leave edit mode. A check-out stays yours.",
    shown: inEditMode,
    disabledReason: saveReason,
    run: ({ session }) => session?.saveAndClose(),
  }),
  stopEditing: pageCommand({
    label: "Stop Editing",
    icon: PencilOff,
    hint: "Leave edit mode. If you changed nothing, others can edit the page again.",
    shown: inEditMode,
    // It must also work in an editor that could not open, as the way to leave.
    disabledReason: (context) => (context.session?.state.get().busy ? sessionReason(context) : null),
    run: ({ session }) => session?.stopEditing(),
  }),
  pageLayout: textCommand({
    label: "Page Layout",
    icon: LayoutTemplate,
    hint: "Arrange the page in another way. No field is lost.",
    run: opensDialog(async () => (await dialogs()).LayoutDialog),
  }),
  shortcuts: textCommand({
    label: "Keyboard Shortcuts",
    icon: Keyboard,
    shortcut: "Mod+/",
    listens: "page",
    run: opensDialog(async () => (await dialogs()).ShortcutsDialog),
  }),
} satisfies Record<string, Command>;
