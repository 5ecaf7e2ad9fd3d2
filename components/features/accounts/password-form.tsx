"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { buttonClass } from "@/components/ui/button-class";
import { useIsReady, useTransport } from "@/components/ui/hooks";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { PlainField } from "@/components/ui/plain-field";
import type { User } from "@/lib/publishing/people";
import styles from "./account-form.module.css";

export function PasswordForm({ user, minLength }: { user: User; minLength: number }): ReactNode {
  const transport = useTransport(user.id);
  const ready = useIsReady();
  const [problem, setProblem] = useState<string | null>(null);
  const [stage, setStage] = useState<"open" | "pending" | "changed">("open");

  const submit = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (stage === "pending") return;
    const form = event.currentTarget;
    const { current, password, repeated } = Object.fromEntries(new FormData(form));
    if (repeated !== password) {
      setStage("open");
      return setProblem("The two new passwords differ. Type the same one in both boxes.");
    }
    setProblem(null);
    setStage("pending");
    const result = await transport.write("/api/account/password", {
      current: String(current),
      password: String(password),
    });
    setStage(result.outcome === "ok" ? "changed" : "open");
    if (result.outcome === "ok") form.reset();
    else setProblem(result.message);
  };

  return (
    <form method="post" noValidate className={styles.form} onSubmit={submit}>
      <ErrorNotice>{problem}</ErrorNotice>
      {stage === "changed" && (
        <Notice tone="success" role="status">
          Your password has been changed, and your other browsers are signed out.
        </Notice>
      )}
      <PlainField label="Email" name="email" autoComplete="username" defaultValue={user.email} readOnly />
      <PlainField label="Current password" name="current" type="password" autoComplete="current-password" required />
      <PlainField
        label="New password"
        name="password"
        type="password"
        autoComplete="new-password"
        description={`At least ${minLength} characters.`}
        required
      />
      <PlainField label="Type it again" name="repeated" type="password" autoComplete="new-password" required />
      <button type="submit" className={buttonClass("primary")} disabled={!ready} aria-disabled={stage === "pending"}>
        Change password
      </button>
    </form>
  );
}
