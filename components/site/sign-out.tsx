"use client";

import { type ReactNode, useState } from "react";
import { buttonClass } from "@/components/ui/button-class";
import styles from "./site-header.module.css";

async function endSignIn(): Promise<boolean> {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: "{}" };
  return (await fetch("/api/auth/sign-out", request).catch(() => null))?.ok ?? false;
}

export function SignOut(): ReactNode {
  const [failed, setFailed] = useState(false);
  const signOut = async (): Promise<void> => {
    setFailed(false);
    if (await endSignIn()) window.location.assign("/");
    else setFailed(true);
  };
  return (
    <>
      <button type="button" className={buttonClass("quiet", "small")} onClick={signOut}>
        Sign out
      </button>
      {failed && (
        <p role="alert" className={styles.problem}>
          The site did not answer, so you are still signed in. Try again.
        </p>
      )}
    </>
  );
}
