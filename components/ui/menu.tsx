"use client";

import type { ReactNode } from "react";
import {
  Menu as AriaMenu,
  MenuItem as AriaMenuItem,
  type MenuItemProps as AriaMenuItemProps,
  type MenuProps as AriaMenuProps,
  MenuTrigger,
  Popover,
  type PopoverProps,
  Separator,
  Text,
} from "react-aria-components";
import styles from "./menu.module.css";

export interface MenuProps extends Omit<AriaMenuProps<object>, "className"> {
  /** A react-aria button, which also names the menu. */
  trigger: ReactNode;
  placement?: PopoverProps["placement"];
}

export function Menu({ trigger, placement = "bottom start", ...props }: MenuProps): ReactNode {
  return (
    <MenuTrigger>
      {trigger}
      <Popover className={styles.popover} placement={placement} offset={4}>
        <AriaMenu {...props} className={styles.list} />
      </Popover>
    </MenuTrigger>
  );
}

export interface MenuPopupProps extends Omit<AriaMenuProps<object>, "className"> {
  triggerRef: PopoverProps["triggerRef"];
  onClose: () => void;
}

/** An open menu alone, for a button that does not load this file until it is used. */
export function MenuPopup({ triggerRef, ...props }: MenuPopupProps): ReactNode {
  return (
    <Popover
      isOpen
      trigger="MenuTrigger"
      triggerRef={triggerRef}
      aria-label={props["aria-label"]}
      onOpenChange={props.onClose}
      className={styles.popover}
      placement="bottom start"
      offset={4}
    >
      <AriaMenu {...props} className={styles.list} />
    </Popover>
  );
}

export interface MenuItemProps extends Omit<AriaMenuItemProps, "className" | "children"> {
  children: string;
  icon?: ReactNode;
  /** A second line, such as why the item is disabled. It is no part of the item's name. */
  description?: string;
}

export function MenuItem({ children, icon, description, ...props }: MenuItemProps): ReactNode {
  return (
    <AriaMenuItem textValue={children} {...props} className={styles.item}>
      {icon && (
        <span className={styles.icon} aria-hidden>
          {icon}
        </span>
      )}
      <span className={styles.text}>
        <Text slot="label">{children}</Text>
        {description && (
          <Text slot="description" className={styles.description}>
            {description}
          </Text>
        )}
      </span>
    </AriaMenuItem>
  );
}

export function MenuSeparator(): ReactNode {
  return <Separator className={styles.separator} />;
}
