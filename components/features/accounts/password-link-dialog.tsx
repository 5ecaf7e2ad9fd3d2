import type { ReactNode } from "react";
import { CopyField } from "@/components/ui/copy-field";
import { InfoDialog } from "@/components/ui/dialog";

export interface PasswordLinkDialogProps {
  name: string;
  link: string;
  days: number;
  /** They get an invitation with a link of its own. */
  isMailed: boolean;
  onClose: () => void;
}

/** Shows a one-time link, the only time that it can be seen. */
export function PasswordLinkDialog({ name, link, days, isMailed, onClose }: PasswordLinkDialogProps): ReactNode {
  return (
    <InfoDialog title={`Send this link to ${name}`} closeLabel="Done" onClose={onClose}>
      <p>
        Whoever opens it chooses the account's password, so send it privately. It works once, within {days} days, and is
        not shown again.
      </p>
      <CopyField
        label="One-time link"
        value={link}
        note={isMailed ? "They are also being mailed an invitation." : "Holdfast does not mail it."}
      />
    </InfoDialog>
  );
}
