import { ChevronDown, type LucideIcon } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from "react";
import { mergeProps, usePress } from "react-aria";
import { classNames } from "@/components/ui/class-names";
import { laterModule } from "@/components/ui/later-code";
import type { ControlSize } from "./command-button";
import styles from "./controls.module.css";
import { anyShown, useFiltered, useHost } from "./hooks";
import { NOT_LOADED } from "./lazy-dialog";
import type { MenuDefinition } from "./types";

let popup: typeof import("./command-popup") | undefined;

/** Menus and tooltips are a large share of react-aria, and no page needs one to start. */
export async function loadPopups(): Promise<typeof import("./command-popup")> {
  popup ??= await laterModule("popups", () => import("./command-popup"));
  return popup;
}

type FirstFocus = true | "first" | "last";

export interface CommandMenuProps {
  menu: MenuDefinition;
  size: ControlSize;
  icon?: LucideIcon;
  /** Shown in place of the label, which stays the button's name. */
  text?: string;
  /** A number on the button. Its text is the button's description, and no part of its name. */
  badge?: { count: number; text: string };
  className?: string;
}

/** A button that opens a menu of commands. It is hidden if none of them is shown. */
export function CommandMenu({ menu, size, icon: Icon, text, badge, className }: CommandMenuProps): ReactNode {
  const sections = useFiltered(menu.sections, anyShown);
  const badgeId = useId();
  const host = useHost();
  const button = useRef<HTMLButtonElement>(null);
  const [opened, setOpened] = useState<FirstFocus | null>(null);
  const open = async (focus: FirstFocus): Promise<void> => {
    if (popup || (await loadPopups().catch(() => null))) setOpened(focus);
    else host.context.report(NOT_LOADED);
  };
  const { pressProps } = usePress({
    onPress: ({ pointerType }) => open(pointerType === "keyboard" || pointerType === "virtual" ? "first" : true),
  });
  if (sections.length === 0) return null;

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    void open(event.key === "ArrowDown" ? "first" : "last");
  };
  const trigger = (
    <button
      type="button"
      tabIndex={0}
      className={classNames(styles.control, styles[size], className)}
      ref={button}
      aria-label={menu.label}
      aria-haspopup="true"
      aria-expanded={opened !== null}
      {...mergeProps(pressProps, { onKeyDown })}
      aria-describedby={badge && badgeId}
    >
      {Icon && <Icon aria-hidden />}
      {size !== "icon" && <span>{text ?? menu.label}</span>}
      {badge && (
        <b className={styles.badge} title={badge.text} data-count={badge.count > 99 ? "99+" : badge.count}>
          <span id={badgeId} hidden>
            {badge.text}
          </span>
        </b>
      )}
      <ChevronDown className={styles.arrow} aria-hidden />
    </button>
  );
  return (
    <>
      {trigger}
      {opened !== null && popup && (
        <popup.CommandPopup
          aria-label={menu.label}
          sections={sections}
          triggerRef={button}
          autoFocus={opened}
          onClose={() => setOpened(null)}
        />
      )}
    </>
  );
}
