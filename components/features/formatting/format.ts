import {
  Bold,
  Code,
  Heading2,
  Heading3,
  Heading4,
  IndentDecrease,
  IndentIncrease,
  Italic,
  List,
  ListOrdered,
  type LucideIcon,
  Pilcrow,
  Redo2,
  RemoveFormatting,
  Strikethrough,
  Subscript,
  Superscript,
  Underline,
  Undo2,
} from "lucide-react";
import { change, type TextContext, textCommand } from "@/components/authoring/commands/define";
import type { Command } from "@/components/authoring/commands/types";
import { MARK_ORDER } from "@/lib/content/format";

export function markReason({ editor }: TextContext): string | null {
  return editor.isActive("codeBlock") ? "Text in a code block takes no formatting." : null;
}

/** With nothing selected it clears the paragraph. Links, headings and lists are structure, and stay. */
function clearFormatting({ editor }: TextContext): void {
  change(editor)
    .command(({ tr, state: { schema } }) => {
      const { empty, $from, ranges } = tr.selection;
      // Between two tables the cursor is in no paragraph, and its parent is the whole page.
      const spans =
        empty && $from.parent.isTextblock
          ? [[$from.start(), $from.end()]]
          : ranges.map(({ $from, $to }) => [$from.pos, $to.pos]);
      for (const name of MARK_ORDER.filter((name) => name !== "link")) {
        for (const [from = 0, to = 0] of spans) tr.removeMark(from, to, schema.marks[name]);
      }
      return true;
    })
    .unsetTextAlign()
    .command(({ tr }) => Boolean(tr.setStoredMarks(null)))
    .run();
}

function mark(name: string, look: Pick<Command, "label" | "icon" | "shortcut">): Command {
  return textCommand({
    ...look,
    disabledReason: markReason,
    pressed: ({ editor }) => editor.isActive(name),
    run: ({ editor }) => change(editor).toggleMark(name).run(),
  });
}

function heading(level: 2 | 3 | 4, icon: LucideIcon): Command {
  return textCommand({
    label: `Heading ${level}`,
    icon,
    shortcut: `Mod+Alt+${level}`,
    pressed: ({ editor }) => editor.isActive("heading", { level }),
    run: ({ editor }) => change(editor).toggleHeading({ level }).run(),
  });
}

export const formatCommands = {
  undo: textCommand({
    label: "Undo",
    icon: Undo2,
    shortcut: "Mod+Z",
    disabledReason: ({ editor }) => (editor.can().undo() ? null : "There is nothing to undo."),
    run: ({ editor }) => change(editor).undo().run(),
  }),
  redo: textCommand({
    label: "Redo",
    icon: Redo2,
    shortcut: "Mod+Shift+Z",
    disabledReason: ({ editor }) => (editor.can().redo() ? null : "There is nothing to redo."),
    run: ({ editor }) => change(editor).redo().run(),
  }),
  bold: mark("bold", { label: "Bold", icon: Bold, shortcut: "Mod+B" }),
  italic: mark("italic", { label: "Italic", icon: Italic, shortcut: "Mod+I" }),
  underline: mark("underline", { label: "Underline", icon: Underline, shortcut: "Mod+U" }),
  strike: mark("strike", { label: "Strikethrough", icon: Strikethrough, shortcut: "Mod+Shift+S" }),
  subscript: mark("subscript", { label: "Subscript", icon: Subscript, shortcut: "Mod+," }),
  superscript: mark("superscript", { label: "Superscript", icon: Superscript, shortcut: "Mod+." }),
  code: mark("code", { label: "Inline Code", icon: Code, shortcut: "Mod+E" }),
  clearFormatting: textCommand({
    label: "Clear Formatting",
    icon: RemoveFormatting,
    hint: "Remove emphasis, colours and alignment. Links, headings and lists stay.",
    shortcut: "Mod+\\",
    listens: "text",
    run: clearFormatting,
  }),
  paragraph: textCommand({
    label: "Normal",
    icon: Pilcrow,
    shortcut: "Mod+Alt+0",
    pressed: ({ editor }) => editor.isActive("paragraph") && !editor.isActive("blockquote"),
    run: ({ editor }) =>
      (editor.isActive("paragraph") ? change(editor).unsetBlockquote() : change(editor).setParagraph()).run(),
  }),
  heading2: heading(2, Heading2),
  heading3: heading(3, Heading3),
  heading4: heading(4, Heading4),
  bulletList: textCommand({
    label: "Bulleted List",
    icon: List,
    shortcut: "Mod+Shift+8",
    pressed: ({ editor }) => editor.isActive("bulletList"),
    run: ({ editor }) => change(editor).toggleBulletList().run(),
  }),
  numberedList: textCommand({
    label: "Numbered List",
    icon: ListOrdered,
    shortcut: "Mod+Shift+7",
    pressed: ({ editor }) => editor.isActive("orderedList"),
    run: ({ editor }) => change(editor).toggleOrderedList().run(),
  }),
  outdent: textCommand({
    label: "Decrease Indent",
    icon: IndentDecrease,
    shortcut: "Shift+Tab",
    disabledReason: ({ editor }) => (editor.can().liftListItem("listItem") ? null : "Put the cursor in a list first."),
    run: ({ editor }) => change(editor).liftListItem("listItem").run(),
  }),
  indent: textCommand({
    label: "Increase Indent",
    icon: IndentIncrease,
    shortcut: "Tab",
    disabledReason: ({ editor }) =>
      editor.can().sinkListItem("listItem") ? null : "Put the cursor in a list item that has another above it.",
    run: ({ editor }) => change(editor).sinkListItem("listItem").run(),
  }),
} satisfies Record<string, Command>;
