import { Check, Copy } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { PlainField } from "@/components/ui/plain-field";
import styles from "./forms.module.css";

export interface LinkDialogProps {
  name: string;
  link: string;
  days: number;
  onClose: () => void;
}

/** Shows a one-time link, the only time that it can be seen. */
export function LinkDialog({ name, link, days, onClose }: LinkDialogProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<boolean>();

  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setCopied(true);
    } catch {
      // A site on plain HTTP has no clipboard API.
      input.current?.select();
      setCopied(document.execCommand("copy"));
    }
  };

  return (
    <Dialog title={`Send this link to ${name}`} onClose={onClose} actions={<Button onPress={onClose}>Done</Button>}>
      <p>
        Whoever opens it chooses the account's password, so send it privately. It works once, within {days} days, and is
        not shown again.
      </p>
      <div className={styles.link}>
        <PlainField
          ref={input}
          label="One-time link"
          name="link"
          value={link}
          readOnly
          onFocus={(event) => event.target.select()}
        />
        <Button variant="primary" autoFocus onPress={copy}>
          {copied ? <Check size={16} aria-hidden /> : <Copy size={16} aria-hidden />}
          Copy
        </Button>
      </div>
      <p role="status" className={styles.note}>
        {copied === undefined && "Holdfast sends no mail."}
        {copied === true && "Copied to the clipboard."}
        {copied === false && "The browser would not copy it. The link is selected: copy it with the keyboard."}
      </p>
    </Dialog>
  );
}
