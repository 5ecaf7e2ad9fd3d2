import type { ReactNode } from "react";
import { Toolbar } from "react-aria-components";
import { createPortal } from "react-dom";
import { CommandButton } from "@/components/commands/command-button";
import { CommandMenu } from "@/components/commands/command-menu";
import { anyShown, useBarState, useFiltered, useHost } from "@/components/commands/hooks";
import { COMMANDS, type CommandId, type MenuLayout } from "@/components/commands/registry";
import styles from "./console.module.css";

const STYLES: CommandId[] = ["paragraph", "heading2", "heading3", "heading4"];
const STYLE_MENU: MenuLayout = { label: "Styles", sections: [STYLES] };

const SETS: CommandId[][] = [
  ["bold", "italic"],
  ["bulletList", "numberedList", "outdent", "indent"],
  ["link", "unlink", "horizontalLine"],
  ["undo", "redo"],
];

function Buttons(): ReactNode {
  const [style] = useFiltered(STYLES, (id, host) => host.stateOf(id).pressed === true);
  const sets = useFiltered(SETS, anyShown);
  return (
    <Toolbar aria-label="Formatting" className={styles.formatting} data-field-toolbar>
      <div className={styles.set}>
        <CommandMenu menu={STYLE_MENU} size="small" text={style && COMMANDS[style].label} className={styles.styles} />
      </div>
      {sets.map((ids) => (
        <div key={ids[0]} className={styles.set}>
          {ids.map((id) => (
            <CommandButton key={id} id={id} size="icon" />
          ))}
        </div>
      ))}
    </Toolbar>
  );
}

/** Stands at the rich-text field, and follows it down the page. */
export function FormatToolbar(): ReactNode {
  const { link } = useHost();
  const slot = useBarState(() => link?.richText.get().toolbarSlot);
  return slot && createPortal(<Buttons />, slot);
}
