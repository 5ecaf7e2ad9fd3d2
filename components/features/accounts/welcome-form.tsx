"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { requestSignIn } from "@/components/site/sign-in-request";
import { buttonClass } from "@/components/ui/button-class";
import { useIsReady } from "@/components/ui/hooks";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { PlainField } from "@/components/ui/plain-field";
import type { RouteResult } from "@/lib/autosave/route-types";
import { SIGN_IN_PROBLEMS } from "@/lib/publishing/sign-in-problems";
import styles from "./account-form.module.css";
import { FirstSettings } from "./first-settings";

export interface WelcomeFormProps {
  token: string;
  /** Whose password the link sets. Null where it creates the first admin. */
  email: string | null;
  minPasswordLength: number;
}

const LINK_URL = "/api/welcome-link";

function redeem(fields: object): Promise<RouteResult<typeof LINK_URL, "POST">> {
  const body = JSON.stringify(fields);
  return fetch(LINK_URL, { method: "POST", headers: { "Content-Type": "application/json" }, body })
    .then((response) => response.json())
    .catch(() => ({ outcome: "unreachable", message: SIGN_IN_PROBLEMS.offline }));
}

export function WelcomeForm({ token, email, minPasswordLength }: WelcomeFormProps): ReactNode {
  const [problem, setProblem] = useState<string | null>(null);
  const ready = useIsReady();
  const [pending, setPending] = useState(false);
  const [anyoneMayRead, setAnyoneMayRead] = useState(false);

  const submit = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (!ready || pending) return;
    const { repeated, title, timeZone, ...fields } = Object.fromEntries(new FormData(event.currentTarget));
    if (repeated !== fields.password) return setProblem("The two passwords differ. Type the same one in both boxes.");
    setPending(true);
    setProblem(null);
    const site = email === null ? { title, timeZone, anyoneMayRead } : undefined;
    const reply = await redeem({ ...fields, token, site });
    if ("message" in reply) {
      // The path of a setting helps a script, but not someone who sees the form.
      setProblem(reply.message.replace(/\bsite\.\w+: /g, ""));
      return setPending(false);
    }
    // The link is used up by now, so if signing in fails, go to the sign-in page.
    const { ok } = await requestSignIn({ email: reply.email, password: String(fields.password) });
    window.location.replace(ok ? "/" : "/sign-in");
  };

  return (
    <form method="post" noValidate className={styles.form} onSubmit={submit}>
      <noscript>
        <Notice tone="warning">This form needs JavaScript. Turn it on and reload the page.</Notice>
      </noscript>
      {email === null && (
        <PlainField
          label="Name"
          name="name"
          autoComplete="name"
          description="Shown in version histories."
          required
          autoFocus
        />
      )}
      <PlainField
        label="Email"
        name="email"
        type="email"
        autoComplete="username"
        defaultValue={email ?? ""}
        readOnly={email !== null}
        required
      />
      <PlainField
        label="Password"
        name="password"
        type="password"
        autoComplete="new-password"
        description={`At least ${minPasswordLength} characters.`}
        required
      />
      <PlainField label="Type it again" name="repeated" type="password" autoComplete="new-password" required />
      {email === null && <FirstSettings anyoneMayRead={anyoneMayRead} onReadersChange={setAnyoneMayRead} />}
      <ErrorNotice>{problem}</ErrorNotice>
      <button type="submit" className={buttonClass("primary")} disabled={!ready} aria-disabled={!ready || pending}>
        {email === null ? "Create account" : "Set password"}
      </button>
    </form>
  );
}
