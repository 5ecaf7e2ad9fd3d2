"use client";

import { type FormEvent, type ReactNode, useEffect, useRef } from "react";
import { Overlay, useDialog, useModalOverlay } from "react-aria";
import { Button } from "./button";
import type { ButtonVariant } from "./button-class";
import styles from "./dialog.module.css";

export interface DialogProps {
  title: string;
  children: ReactNode;
  /** Buttons, the main one last. */
  actions?: ReactNode;
  /** Called on Escape. Without it only the actions close the dialog. A click outside never does: it could lose typing. */
  onClose?: () => void;
  /** Makes the body and actions a form, submitted by Enter or a `type="submit"` button. */
  onSubmit?: () => void;
  role?: "dialog" | "alertdialog";
  size?: "medium" | "wide";
}

function OpenDialog(props: DialogProps): ReactNode {
  const { title, children, actions, onClose, onSubmit, role, size = "medium" } = props;
  const modal = useRef<HTMLDivElement>(null);
  const dialog = useRef<HTMLElement>(null);
  const close = (): void => onClose?.();
  const state = {
    isOpen: true,
    open: () => {},
    close,
    toggle: close,
    setOpen: (open: boolean) => open || close(),
    point: null,
    setPoint: () => {},
  };
  const { modalProps, underlayProps } = useModalOverlay({ isKeyboardDismissDisabled: !onClose }, state, modal);
  const { dialogProps, titleProps } = useDialog({ role }, dialog);
  // React Aria drops the focus briefly, half a second after opening. Escape must work at that moment too.
  useEffect(() => {
    const onKeyDown = ({ key, target }: KeyboardEvent): void => {
      if (key === "Escape" && target === document.body) onClose?.();
    };
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  }, [onClose]);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    // React bubbles events through portals, into any form that rendered this dialog.
    event.stopPropagation();
    onSubmit?.();
  };
  const content = (
    <>
      <div className={styles.body}>{children}</div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </>
  );
  return (
    <div {...underlayProps} className={styles.overlay}>
      <div {...modalProps} ref={modal} className={styles.modal} data-size={size}>
        <section {...dialogProps} ref={dialog} className={styles.dialog}>
          <h2 {...titleProps} className={styles.title}>
            {title}
          </h2>
          {onSubmit ? (
            <form noValidate onSubmit={submit}>
              {content}
            </form>
          ) : (
            content
          )}
        </section>
      </div>
    </div>
  );
}

/** Built on react-aria's hooks: its Dialog component imports menus and collections, which would load with every editor. */
export function Dialog(props: DialogProps): ReactNode {
  return (
    <Overlay>
      <OpenDialog {...props} />
    </Overlay>
  );
}

type ClosableProps = Omit<DialogProps, "actions"> & { onClose: () => void };

/** A dialog whose one button closes it. */
export function InfoDialog(props: ClosableProps & { closeLabel?: string; closeVariant?: ButtonVariant }): ReactNode {
  const close = (
    <Button variant={props.closeVariant} onPress={props.onClose}>
      {props.closeLabel ?? "Close"}
    </Button>
  );
  return <Dialog {...props} actions={close} />;
}

type FormDialogProps = ClosableProps & { confirm: string; extraAction?: ReactNode };

/** A form with Cancel and a main button, for a change that needs no server. `confirm` labels that button. */
export function FormDialog({ confirm, extraAction, ...props }: FormDialogProps): ReactNode {
  const actions = (
    <>
      {extraAction}
      <Button onPress={props.onClose}>Cancel</Button>
      <Button type="submit" variant="primary">
        {confirm}
      </Button>
    </>
  );
  return <Dialog {...props} actions={actions} />;
}
