import type { ReactNode } from "react";
import { DialogButton, type DialogButtonProps } from "@/components/ui/dialog-button";
import { CommandDialog, type CommandDialogProps } from "./command-dialog";

type Props = Pick<DialogButtonProps, "label" | "subject" | "variant"> &
  Omit<CommandDialogProps, "confirm" | "onClose"> & { confirm?: string };

/** A button that opens a CommandDialog. Its label is also that of the dialog's main button, unless `confirm` is given. */
export function ConfirmButton({ label, subject, variant, confirm = label, ...dialog }: Props): ReactNode {
  return (
    <DialogButton label={label} subject={subject} variant={variant}>
      {(close) => <CommandDialog {...dialog} confirm={confirm} onClose={close} />}
    </DialogButton>
  );
}
