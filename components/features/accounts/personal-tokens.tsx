"use client";

import { type FormEvent, type ReactNode, useId, useRef, useState } from "react";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { buttonClass } from "@/components/ui/button-class";
import { CopyField } from "@/components/ui/copy-field";
import { InfoDialog } from "@/components/ui/dialog";
import { DialogButton } from "@/components/ui/dialog-button";
import { useIsReady, useTransport } from "@/components/ui/hooks";
import { Notice } from "@/components/ui/notice";
import { PlainField } from "@/components/ui/plain-field";
import { Time } from "@/components/ui/time";
import type { TokenSummary } from "@/lib/server/accounts/personal-tokens";
import styles from "./personal-tokens.module.css";

const TOKENS = "/api/account/tokens";

function RevokeDialog({
  name,
  onRevoke,
  onClose,
}: {
  name: string;
  onRevoke: () => void;
  onClose: () => void;
}): ReactNode {
  const confirm = async (): Promise<null> => {
    onClose();
    onRevoke();
    return null;
  };
  return (
    <CommandDialog title="Revoke this token?" confirm="Revoke" danger action={confirm} onClose={onClose}>
      <p>Scripts that use “{name}” stop working at once. This cannot be undone.</p>
    </CommandDialog>
  );
}

export interface PersonalTokensProps {
  userId: string;
  timeZone: string;
  initial: TokenSummary[];
}

export function PersonalTokens({ userId, timeZone, initial }: PersonalTokensProps): ReactNode {
  const transport = useTransport(userId);
  const ready = useIsReady();
  const headingId = useId();
  const heading = useRef<HTMLHeadingElement>(null);
  const [tokens, setTokens] = useState(initial);
  const [pending, setPending] = useState(false);
  const [secret, setSecret] = useState<string | null>(null);
  const [said, setSaid] = useState<{ failed: boolean; text: string } | null>(null);

  const create = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (pending) return;
    const form = event.currentTarget;
    setSaid(null);
    setPending(true);
    const result = await transport.write(TOKENS, { name: String(new FormData(form).get("name")) });
    setPending(false);
    if (result.outcome !== "ok") return setSaid({ failed: true, text: result.message });
    form.reset();
    setTokens(result.tokens);
    setSecret(result.token);
  };

  const revoke = async ({ id, name }: TokenSummary): Promise<void> => {
    setSaid(null);
    const result = await transport.delete(`${TOKENS}/${id}`);
    if (result.outcome !== "ok" && result.outcome !== "not-found") {
      return setSaid({ failed: true, text: `“${name}” may still work. ${result.message}` });
    }
    setTokens((all) => all.filter((token) => token.id !== id));
    setSaid({ failed: false, text: `“${name}” is revoked.` });
    // The button that opened the dialog is removed with its row.
    heading.current?.focus();
  };

  return (
    <section aria-labelledby={headingId} className={styles.tokens}>
      <div>
        <h2 id={headingId} ref={heading} tabIndex={-1}>
          Tokens for scripts
        </h2>
        <p className={styles.note}>
          A token lets a script read and change pages as you, through the SharePoint REST addresses under /_api.
        </p>
      </div>
      {tokens.length > 0 && (
        <ul className={styles.list}>
          {tokens.map((token) => (
            <li key={token.id}>
              <div>
                <strong>{token.name}</strong>
                <p className={styles.note}>
                  Created <Time value={token.createdAt} timeZone={timeZone} />
                  <br />
                  {token.lastUsedAt ? "Last used " : "Never used"}
                  {token.lastUsedAt && <Time value={token.lastUsedAt} timeZone={timeZone} />}
                  {token.expiresAt && (
                    <>
                      <br />
                      {token.hasExpired ? <strong>Expired</strong> : "Expires"}{" "}
                      <Time value={token.expiresAt} timeZone={timeZone} />
                    </>
                  )}
                </p>
              </div>
              <DialogButton label="Revoke" subject={token.name}>
                {(close) => <RevokeDialog name={token.name} onRevoke={() => revoke(token)} onClose={close} />}
              </DialogButton>
            </li>
          ))}
        </ul>
      )}
      {said && (
        <Notice tone={said.failed ? "danger" : "success"} role={said.failed ? "alert" : "status"}>
          {said.text}
        </Notice>
      )}
      <form method="post" noValidate className={styles.create} onSubmit={create}>
        <PlainField label="Token name" name="name" autoComplete="off" maxLength={100} required />
        <button type="submit" className={buttonClass()} disabled={!ready} aria-disabled={pending}>
          Create token
        </button>
      </form>
      {secret && (
        <InfoDialog title="Copy your token now" closeLabel="Done" onClose={() => setSecret(null)}>
          <p>It is not shown again. Whoever has it can change pages as you, so keep it as you would a password.</p>
          <CopyField label="Your token" value={secret} note="Send it in the header Authorization: Bearer." />
        </InfoDialog>
      )}
    </section>
  );
}
