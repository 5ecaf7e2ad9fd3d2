import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { InView } from "@/components/ui/in-view";
import { FailureNotice } from "./failure-notice";
import type { CommandFailure } from "./sender";

export interface CommandDialogProps {
  title: string;
  /** The label of the main button. */
  confirm: string;
  danger?: boolean;
  /** Returns false to stop the action, after marking the invalid field. */
  validate?: () => boolean;
  /**
   * Resolves with why it failed, or with null on success. After null the dialog stays busy and cannot be dismissed, so
   * the action must have started to load another page, or have closed the dialog itself.
   */
  action: () => Promise<CommandFailure | null>;
  onClose: () => void;
  children: ReactNode;
}

/** Asks before a command. A failure is shown in place, and what was typed stays. */
export function CommandDialog(props: CommandDialogProps): ReactNode {
  const { title, confirm, danger, validate, action, onClose, children } = props;
  const [pending, setPending] = useState(false);
  const [failure, setFailure] = useState<CommandFailure | null>(null);

  const submit = async (): Promise<void> => {
    if (pending || validate?.() === false) return;
    setPending(true);
    setFailure(null);
    const reason = await action();
    setFailure(reason);
    setPending(reason === null);
  };

  return (
    <Dialog
      title={title}
      role={danger ? "alertdialog" : "dialog"}
      onClose={pending ? undefined : onClose}
      onSubmit={submit}
      actions={
        <>
          <Button onPress={onClose} isDisabled={pending} autoFocus={danger}>
            Cancel
          </Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} isPending={pending}>
            {confirm}
          </Button>
        </>
      }
    >
      {children}
      {failure && (
        <InView>
          <FailureNotice tone="danger" failure={failure} />
        </InView>
      )}
    </Dialog>
  );
}
