import { type ReactNode, useState } from "react";
import { Button, type ButtonProps } from "@/components/ui/button";
import { useIsReady } from "./hooks";

export interface DialogButtonProps extends Omit<ButtonProps, "children"> {
  label: string;
  /** Tells one row's button from the others, for screen readers. */
  subject?: string;
  children: (close: () => void) => ReactNode;
}

export function DialogButton({ label, subject, children, ...button }: DialogButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const ready = useIsReady();
  return (
    <>
      <Button
        size="small"
        {...button}
        aria-label={subject && `${label}: ${subject}`}
        isDisabled={!ready}
        onPress={() => setOpen(true)}
      >
        {label}
      </Button>
      {open && children(() => setOpen(false))}
    </>
  );
}
