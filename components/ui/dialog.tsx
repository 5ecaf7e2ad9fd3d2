"use client";

import type { FormEvent, ReactNode } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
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
  isOpen?: boolean;
  role?: "dialog" | "alertdialog";
  size?: "medium" | "wide";
}

export function Dialog(props: DialogProps): ReactNode {
  const { title, children, actions, onClose, onSubmit, isOpen = true, role, size = "medium" } = props;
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
    <ModalOverlay
      className={styles.overlay}
      isOpen={isOpen}
      isKeyboardDismissDisabled={!onClose}
      onOpenChange={(open) => open || onClose?.()}
    >
      <Modal className={styles.modal} data-size={size}>
        <AriaDialog className={styles.dialog} role={role}>
          <Heading slot="title" className={styles.title}>
            {title}
          </Heading>
          {onSubmit ? (
            <form noValidate onSubmit={submit}>
              {content}
            </form>
          ) : (
            content
          )}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
