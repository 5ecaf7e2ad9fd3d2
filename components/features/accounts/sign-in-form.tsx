"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { CompanyButton } from "@/components/site/company-button";
import { requestSignIn } from "@/components/site/sign-in-request";
import { buttonClass } from "@/components/ui/button-class";
import { ErrorNotice } from "@/components/ui/notice";
import { PlainField } from "@/components/ui/plain-field";
import type { CompanyOffer } from "@/lib/publishing/sign-in-problems";
import styles from "./account-form.module.css";

export interface SignInFormProps {
  /** A path on this site. */
  next: string;
  /** Why a company sign-in, or an attempt made without scripts, failed. */
  initialProblem: string | null;
  company: CompanyOffer | null;
  allowPasswords: boolean;
  mailsPasswordLinks: boolean;
}

export function SignInForm({
  next,
  initialProblem,
  company,
  allowPasswords,
  mailsPasswordLinks,
}: SignInFormProps): ReactNode {
  const [problem, setProblem] = useState(initialProblem);
  const [pending, setPending] = useState(false);

  const submit = async (event: FormEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    if (pending) return;
    const form = new FormData(event.currentTarget);
    setPending(true);
    setProblem(null);
    const result = await requestSignIn({ email: String(form.get("email")), password: String(form.get("password")) });
    if (result.ok) return window.location.replace(next);
    setProblem(result.message);
    setPending(false);
  };

  if (company && !allowPasswords) {
    return (
      <div className={styles.form}>
        <ErrorNotice>{problem}</ErrorNotice>
        <CompanyButton offer={company} next={next} isAlone />
      </div>
    );
  }
  return (
    <form method="post" action="/api/sign-in" noValidate className={styles.form} onSubmit={submit}>
      <ErrorNotice>{problem}</ErrorNotice>
      {company && <CompanyButton offer={company} next={next} />}
      <input type="hidden" name="next" value={next} />
      <PlainField label="Email" name="email" type="email" autoComplete="username" required autoFocus={!company} />
      <PlainField label="Password" name="password" type="password" autoComplete="current-password" required />
      <button type="submit" className={buttonClass(company ? "default" : "primary")} aria-disabled={pending}>
        Sign in
      </button>
      <p className={styles.hint}>
        {mailsPasswordLinks ? (
          <a href="/sign-in/forgot">Forgot password</a>
        ) : (
          "Forgotten your password? An administrator can give you a link to set a new one."
        )}
      </p>
    </form>
  );
}
