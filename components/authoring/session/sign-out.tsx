"use client";

import { type ReactNode, useContext, useState } from "react";
import { SignOutForm } from "@/components/site/sign-out-form";
import styles from "@/components/site/site-header.module.css";
import { buttonClass } from "@/components/ui/button-class";
import { classNames } from "@/components/ui/class-names";
import { SessionContext } from "./context";

async function endSignIn(): Promise<boolean> {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: "{}" };
  return (await fetch("/api/auth/sign-out", request).catch(() => null))?.ok ?? false;
}

/** Signs out only after dealing with unsaved work in the open editor and in the journal. */
export function SignOut({ userId }: { userId: string }): ReactNode {
  const session = useContext(SessionContext);
  const [step, setStep] = useState<"idle" | "pending" | "failed">("idle");
  const [dialog, setDialog] = useState<ReactNode>(null);

  const workIsSettled = async (): Promise<boolean> => {
    if (session && !(await session.mayLeave())) return false;
    // If this code fails to load, sign out anyway and leave the journal as it is.
    const unsent = await import("./unsent-work").catch(() => null);
    return unsent?.settleUnsentWork(userId, setDialog) ?? true;
  };
  const signOut = async (): Promise<void> => {
    if (step === "pending") return;
    setStep("pending");
    if (!(await workIsSettled())) return setStep("idle");
    if (!(await endSignIn())) return setStep("failed");
    if (session) session.abandon("/");
    else window.location.assign("/");
  };
  return (
    <>
      <button
        type="button"
        className={classNames(buttonClass("quiet", "small"), styles.scripted)}
        aria-busy={step === "pending"}
        onClick={signOut}
      >
        Sign out
      </button>
      <noscript>
        <SignOutForm />
      </noscript>
      {dialog}
      {step === "failed" && (
        <p role="alert" className={styles.problem}>
          The site did not answer, so you are still signed in. Try again.
        </p>
      )}
    </>
  );
}
