import { Link, SeparatorHorizontal, Unlink } from "lucide-react";
import { LinkDialog } from "@/components/dialogs/link-dialog";
import { change, textCommand } from "../define";
import type { Command } from "../types";

export const insertCommands = {
  link: textCommand({
    label: "Link",
    icon: Link,
    hint: "Add a link, or change the one at the cursor.",
    shortcut: "Mod+K",
    listens: "text",
    obstacle: ({ editor }) => (editor.isActive("codeBlock") ? "A code block cannot hold a link." : null),
    run: ({ editor, openDialog }) => openDialog((close) => <LinkDialog editor={editor} onClose={close} />),
  }),
  unlink: textCommand({
    label: "Remove Link",
    icon: Unlink,
    hint: "Remove the link and keep its text.",
    obstacle: ({ editor }) => (editor.isActive("link") ? null : "Put the cursor in a link first."),
    run: ({ editor }) => change(editor).unsetLink().run(),
  }),
  horizontalLine: textCommand({
    label: "Horizontal Line",
    icon: SeparatorHorizontal,
    hint: "Divide the text with a line.",
    run: ({ editor }) => change(editor).setHorizontalRule().run(),
  }),
} satisfies Record<string, Command>;
