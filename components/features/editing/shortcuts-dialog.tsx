import type { ReactNode } from "react";
import { shortcutText } from "@/components/authoring/commands/keyboard";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import type { CommandContext } from "@/components/authoring/commands/types";
import { InfoDialog } from "@/components/ui/dialog";
import styles from "./dialogs.module.css";

type Entry = [does: string, keys: string];

const MOVING: Entry[] = [
  ["Go to the toolbar", "Alt+F10"],
  ["Back to the text", "Escape"],
  ["Next cell, or a new row", "Tab"],
  ["Previous cell", "Shift+Tab"],
  ["Leave a table", "↑ or ↓"],
  ["Leave a code block", "Mod+Enter"],
  ["New line in a paragraph", "Shift+Enter"],
];

const TYPING: Entry[] = [
  ["Menu of commands", "/"],
  ["Headings", "## ### ####"],
  ["Bulleted list", "-"],
  ["Numbered list", "1."],
  ["Quote", ">"],
  ["Code block", "```"],
  ["Horizontal line", "---"],
  ["Bold", "**text**"],
  ["Italic", "*text*"],
  ["Strikethrough", "~~text~~"],
  ["Highlight", "==text=="],
  ["Code", "`text`"],
  ["Link", "[text](address)"],
];

function Section({ title, entries, wide }: { title: string; entries: Entry[]; wide?: boolean }): ReactNode {
  return (
    <section data-wide={wide}>
      <h3>{title}</h3>
      <dl>
        {entries.map(([does, keys]) => (
          <div key={does}>
            <dt>{does}</dt>
            <dd>
              <kbd>{shortcutText(keys)}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function ShortcutsDialog({ context, onClose }: OpenedDialogProps<CommandContext>): ReactNode {
  const shortcuts = Object.values(context.commands).flatMap(({ label, shortcut }): Entry[] =>
    shortcut ? [[label, shortcut]] : [],
  );
  return (
    <InfoDialog title="Keyboard Shortcuts" size="wide" onClose={onClose}>
      <div className={styles.shortcuts}>
        <Section title="Commands" entries={shortcuts} wide />
        <Section title="Moving around" entries={MOVING} />
        <Section title="Formatting as you type" entries={TYPING} />
      </div>
    </InfoDialog>
  );
}
