"use client";

import { type ReactNode, useEffect, useState } from "react";
import { CompanyButton } from "@/components/site/company-button";
import { requestSignIn } from "@/components/site/sign-in-request";
import { useSignInElsewhere } from "@/components/site/sign-in-window";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { ErrorNotice } from "@/components/ui/notice";
import { PlainField } from "@/components/ui/plain-field";
import type { RouteResult } from "@/lib/autosave/route-types";
import type { PromptOf } from "@/lib/autosave/session/state";
import { useEditSession } from "./session-context";

const OPTIONS_URL = "/api/sign-in/options";
type OptionsResult = RouteResult<typeof OPTIONS_URL, "GET">;
type SignInOptions = Partial<Extract<OptionsResult, { outcome: "ok" }>>;

/** If this request fails, the dialog's link to the sign-in page still offers every way to sign in. */
function useSignInOptions(): SignInOptions {
  const [options, setOptions] = useState<SignInOptions>({});
  useEffect(() => {
    fetch(OPTIONS_URL)
      .then((response): Promise<OptionsResult> => response.json())
      .then((result) => result.outcome === "ok" && setOptions(result))
      .catch(() => undefined);
  }, []);
  return options;
}

export function SignInDialog({ answer }: PromptOf<"signIn">): ReactNode {
  const session = useEditSession();
  const [email, setEmail] = useState("");
  const [password, setPassword] = useState("");
  const [problem, setProblem] = useState<string | null>(null);
  const [pending, setPending] = useState(false);
  const { company, allowPasswords = true } = useSignInOptions();

  const resume = async (): Promise<void> => {
    if (await session.isSignedIn()) answer("signed-in");
    else setProblem("This editor was opened with another account. Use that one to save its changes.");
  };
  useSignInElsewhere(() => void resume());

  const submit = async (): Promise<void> => {
    setPending(true);
    const result = await requestSignIn({ email, password });
    if (result.ok) await resume();
    else setProblem(result.message);
    setPending(false);
  };

  return (
    <Dialog
      title="Your sign-in has expired"
      onClose={() => answer("stay")}
      onSubmit={() => void submit()}
      actions={
        <>
          <Button onPress={() => answer("stay")}>Not now</Button>
          {allowPasswords && (
            <Button variant="primary" type="submit" isPending={pending}>
              Sign in
            </Button>
          )}
        </>
      }
    >
      <p>
        Your text is still here, and saving resumes once you are back. You can also{" "}
        <a href="/sign-in" target="_blank" rel="noopener">
          use a new tab
        </a>
        .
      </p>
      <ErrorNotice>{problem}</ErrorNotice>
      {company && <CompanyButton offer={company} next="/sign-in/done" inNewWindow isAlone={!allowPasswords} />}
      {allowPasswords && (
        <>
          <PlainField
            name="email"
            label="Email"
            type="email"
            autoComplete="username"
            value={email}
            onChange={({ target }) => setEmail(target.value)}
          />
          <PlainField
            name="password"
            label="Password"
            type="password"
            autoComplete="current-password"
            value={password}
            onChange={({ target }) => setPassword(target.value)}
          />
        </>
      )}
    </Dialog>
  );
}
