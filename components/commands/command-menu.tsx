import { ChevronDown, type LucideIcon } from "lucide-react";
import { type ComponentProps, Fragment, type ReactNode, useId } from "react";
import { Button } from "react-aria-components";
import { classNames } from "@/components/ui/class-names";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import type { ControlSize } from "./command-button";
import styles from "./controls.module.css";
import { anyShown, useCommandState, useFiltered, useHost } from "./hooks";
import { COMMANDS, type CommandId, type MenuLayout } from "./registry";

function CommandItem({ command: id }: { command: CommandId }): ReactNode {
  const host = useHost();
  const { shown, obstacle, pressed } = useCommandState(id);
  if (!shown) return null;
  const { label, icon: Icon } = COMMANDS[id];
  // Not `isDisabled`: the arrow keys would skip the item, and a screen reader would never say why.
  const disabled = obstacle !== null && { "aria-disabled": true, "data-disabled": true };
  const toggle = pressed !== undefined && {
    role: "menuitemcheckbox",
    "aria-checked": pressed,
    "data-selected": pressed || undefined,
  };
  return (
    <MenuItem
      id={id}
      icon={<Icon size={16} />}
      description={obstacle ?? undefined}
      shouldCloseOnSelect={obstacle === null}
      onAction={() => obstacle === null && host.run(id)}
      render={(props) => <div {...(props as ComponentProps<"div">)} {...disabled} {...toggle} />}
    >
      {label}
    </MenuItem>
  );
}

export interface CommandMenuProps {
  menu: MenuLayout;
  size: ControlSize;
  icon?: LucideIcon;
  /** Shown in place of the label, which stays the button's name. */
  text?: string;
  /** A number on the button. Its text is the button's description, and no part of its name. */
  badge?: { count: number; text: string };
  className?: string;
}

/** A button that opens a menu of commands. With none to show, it is not there. */
export function CommandMenu({ menu, size, icon: Icon, text, badge, className }: CommandMenuProps): ReactNode {
  const sections = useFiltered(menu.sections, anyShown);
  const badgeId = useId();
  if (sections.length === 0) return null;
  const trigger = (
    <Button
      className={classNames(styles.control, styles[size], className)}
      aria-label={menu.label}
      aria-describedby={badge && badgeId}
    >
      {Icon && <Icon aria-hidden />}
      {size !== "icon" && <span>{text ?? menu.label}</span>}
      {badge && (
        <b className={styles.badge} title={badge.text}>
          {badge.count > 99 ? "99+" : badge.count}
          <span id={badgeId} hidden>
            {badge.text}
          </span>
        </b>
      )}
      <ChevronDown className={styles.arrow} aria-hidden />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      {sections.map((ids, index) => (
        <Fragment key={ids[0]}>
          {index > 0 && <MenuSeparator />}
          {ids.map((id) => (
            <CommandItem key={id} command={id} />
          ))}
        </Fragment>
      ))}
    </Menu>
  );
}
