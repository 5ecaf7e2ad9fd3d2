"use client";

import { type ReactNode, useState } from "react";
import { requestSignIn } from "@/components/site/sign-in-request";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { TextField } from "@/components/ui/text-field";
import type { PromptOf } from "@/lib/autosave/session/state";
import { useEditSession } from "./session-context";

export function SignInDialog({ answer }: PromptOf<"signIn">): ReactNode {
  const session = useEditSession();
  const [email, setEmail] = useState("");
  const [password, setPassword] = useState("");
  const [problem, setProblem] = useState<string | null>(null);
  const [pending, setPending] = useState(false);

  const submit = async (): Promise<void> => {
    setPending(true);
    const result = await requestSignIn({ email, password });
    const refusal = result.ok ? null : result.message;
    const wrongAccount = refusal === null && !(await session.isSignedIn());
    setPending(false);
    if (refusal === null && !wrongAccount) answer("signed-in");
    else setProblem(refusal ?? "This editor was opened with another account. Use that one to save its changes.");
  };

  return (
    <Dialog
      title="Your sign-in has expired"
      onClose={() => answer("stay")}
      onSubmit={() => void submit()}
      actions={
        <>
          <Button onPress={() => answer("stay")}>Not now</Button>
          <Button variant="primary" type="submit" isPending={pending}>
            Sign in
          </Button>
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
      {problem && (
        <Notice tone="danger" role="alert">
          {problem}
        </Notice>
      )}
      <TextField label="Email" type="email" autoComplete="username" value={email} onChange={setEmail} />
      <TextField
        label="Password"
        type="password"
        autoComplete="current-password"
        value={password}
        onChange={setPassword}
      />
    </Dialog>
  );
}
