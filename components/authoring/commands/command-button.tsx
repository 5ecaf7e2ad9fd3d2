import { type ReactNode, useId } from "react";
import { mergeProps, usePress } from "react-aria";
import { classNames } from "@/components/ui/class-names";
import styles from "./controls.module.css";
import { useCommandState, useHost } from "./hooks";

/** `large` has its label under the icon, `small` beside it, and `icon` only in the tooltip. */
export type ControlSize = "large" | "small" | "icon";

export interface CommandButtonProps {
  id: string;
  size: ControlSize;
  className?: string;
}

/**
 * It leaves the focus, and so the selection, where it is. While disabled it can still be reached, and says why. A tab has
 * dozens, so it does without react-aria's Button, and `CommandTips` has the tooltip.
 */
export function CommandButton({ id, size, className }: CommandButtonProps): ReactNode {
  const host = useHost();
  const { shown, disabledReason, pressed } = useCommandState(id);
  const reasonId = useId();
  const { pressProps } = usePress({ preventFocusOnPress: true, onPress: () => host.run(id) });
  if (!shown) return null;
  const prepare = (): void => host.prepare(id);
  const { label, icon: Icon } = host.command(id);
  return (
    <>
      <button
        type="button"
        className={classNames(styles.control, styles[size], className)}
        // Without this, Safari's Tab key skips the button.
        tabIndex={0}
        aria-label={size === "icon" ? label : undefined}
        aria-pressed={pressed}
        aria-disabled={disabledReason !== null || undefined}
        aria-describedby={disabledReason === null ? undefined : reasonId}
        data-command={id}
        {...mergeProps(pressProps, { onPointerEnter: prepare, onFocus: prepare })}
      >
        <Icon aria-hidden />
        {size !== "icon" && <span>{label}</span>}
      </button>
      {disabledReason !== null && (
        <span id={reasonId} hidden>
          {disabledReason}
        </span>
      )}
    </>
  );
}
