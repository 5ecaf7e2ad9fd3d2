import { ALargeSmall, Baseline, Columns2, Highlighter, type LucideIcon, TextAlignStart } from "lucide-react";
import type { ReactNode } from "react";
import { Toolbar } from "react-aria-components";
import { createPortal } from "react-dom";
import { CommandButton } from "@/components/authoring/commands/command-button";
import { CommandMenu } from "@/components/authoring/commands/command-menu";
import { useBarState, useFiltered, useHost } from "@/components/authoring/commands/hooks";
import { COMMANDS, type CommandId, type MenuLayout } from "@/components/features/commands";
import { ALIGN, colorMenu, highlightMenu, STYLES } from "@/components/features/menus";
import { ENGLISH } from "@/lib/content/language";
import styles from "./console.module.css";

const STYLE_MENU: MenuLayout = { label: "Styles", sections: [STYLES] };

const SETS: (CommandId | (MenuLayout & { icon: LucideIcon }))[][] = [
  [
    "bold",
    "italic",
    "underline",
    {
      label: "More Formatting",
      icon: ALargeSmall,
      sections: [["strike", "subscript", "superscript", "code"], ["clearFormatting"]],
    },
    { ...colorMenu, icon: Baseline },
    { ...highlightMenu, icon: Highlighter },
  ],
  [
    "bulletList",
    "numberedList",
    {
      label: "Paragraph",
      icon: TextAlignStart,
      sections: [ALIGN, ["indent", "outdent"], ["moveUp", "moveDown"], ["leftToRight", "rightToLeft"]],
    },
  ],
  [
    "link",
    "insertTable",
    "insertPicture",
    "attachFile",
    "insertWebPart",
    "horizontalLine",
    {
      label: "Sections",
      icon: Columns2,
      sections: [
        ["twoColumns", "threeColumns"],
        ["insertCallout", "insertCollapsible"],
      ],
    },
  ],
  ["undo", "redo"],
];

function Buttons(): ReactNode {
  const [style] = useFiltered(STYLES, (id, host) => host.stateOf(id).pressed === true);
  return (
    <Toolbar aria-label="Formatting" className={styles.formatting} data-field-toolbar {...ENGLISH}>
      <div className={styles.set}>
        <CommandMenu menu={STYLE_MENU} size="small" text={style && COMMANDS[style].label} className={styles.styles} />
      </div>
      {SETS.map((controls) => (
        <div key={String(controls[0])} className={styles.set}>
          {controls.map((control) =>
            typeof control === "string" ? (
              <CommandButton key={control} id={control} size="icon" />
            ) : (
              <CommandMenu key={control.label} menu={control} icon={control.icon} size="icon" className={styles.more} />
            ),
          )}
        </div>
      ))}
    </Toolbar>
  );
}

/** Sits above the rich-text field, and stays in view while the page scrolls. */
export function FormatToolbar(): ReactNode {
  const { link } = useHost();
  const slot = useBarState(() => link?.richText.get().toolbarSlot);
  return slot && createPortal(<Buttons />, slot);
}
