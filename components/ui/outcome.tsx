"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import type { output as Output } from "zod/mini";
import { object, optional, string } from "@/lib/publishing/small-zod";
import { SmallButtonLink } from "./button-link";
import { Notice } from "./notice";
import styles from "./outcome.module.css";

const KEY = "holdfast-admin-outcome";
const outcomeSchema = object({ message: string(), pageHref: optional(string()) });
type Outcome = Output<typeof outcomeSchema>;

/** Loads the screen afresh, which then says what was done. Returns null, as a dialog's action does on success. */
export function reloadSaying(message: string, pageHref?: string): null {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ message, pageHref }));
  } catch {
    // With storage blocked the list itself still shows the change.
  }
  location.reload();
  return null;
}

function takeOutcome(): Outcome | undefined {
  try {
    const stored = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return outcomeSchema.parse(JSON.parse(stored ?? ""));
  } catch {
    return undefined;
  }
}

export function LastOutcome(): ReactNode {
  const [outcome, setOutcome] = useState<Outcome>();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => setOutcome(takeOutcome()), []);
  // A reload keeps the scroll position, which may be far below.
  useEffect(() => outcome && frame.current?.focus(), [outcome]);
  const open = outcome?.pageHref && <SmallButtonLink href={outcome.pageHref}>Open the page</SmallButtonLink>;
  return (
    <div ref={frame} tabIndex={-1} role="status" className={styles.outcome}>
      {outcome && (
        <Notice tone="success" actions={open}>
          {outcome.message}
        </Notice>
      )}
    </div>
  );
}
