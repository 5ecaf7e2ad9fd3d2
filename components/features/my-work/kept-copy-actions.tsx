"use client";

import { Download, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { buttonClass } from "@/components/ui/button-class";
import { Dialog } from "@/components/ui/dialog";
import { useIsReady, useTransport } from "@/components/ui/hooks";
import { ErrorNotice } from "@/components/ui/notice";
import { PageApi } from "@/lib/autosave/page-api";
import type { Result } from "@/lib/autosave/results";
import type { MyKeptCopy } from "@/lib/server/my-work/kept-copies";
import styles from "./my-work.module.css";

interface Props {
  copy: MyKeptCopy;
  title: string;
  userId: string;
  /** Where to go once the copy is deleted. By default the screen is loaded again. */
  afterDelete?: string;
  prominent?: boolean;
}

function causeOf(result: Exclude<Result, { outcome: "ok" }>): string {
  const unanswered = result.outcome === "unreachable" || result.outcome === "timeout";
  return unanswered ? "The site could not be reached. Check your connection and try again." : result.message;
}

export function KeptCopyActions({ copy, title, userId, afterDelete, prominent }: Props): ReactNode {
  const api = new PageApi(useTransport(userId), copy.pageId);
  const ready = useIsReady();
  const [step, setStep] = useState<"idle" | "confirming" | "deleting">("idle");
  const [problem, setProblem] = useState<string | null>(null);

  const size = prominent ? "medium" : "small";
  const variant = prominent ? "default" : "quiet";
  const goTo = (next: typeof step): void => {
    setProblem(null);
    setStep(next);
  };
  const download = async (): Promise<void> => {
    const result = await api.keptCopy(copy.id);
    setProblem(result.outcome === "ok" ? null : causeOf(result));
    if (result.outcome === "ok") (await import("@/components/ui/download")).downloadFields(result.fields);
  };
  const remove = async (): Promise<void> => {
    goTo("deleting");
    const result = await api.deleteKeptCopy(copy.id);
    if (result.outcome === "ok") return afterDelete ? location.replace(afterDelete) : location.reload();
    setStep("confirming");
    setProblem(causeOf(result));
  };
  const alert = problem && (
    <div className={styles.problem}>
      <ErrorNotice>{problem}</ErrorNotice>
    </div>
  );

  return (
    <>
      {"href" in copy.restore && (
        <a href={copy.restore.href} className={buttonClass(prominent ? "primary" : "default", size)}>
          Restore
        </a>
      )}
      <Button size={size} variant={variant} isDisabled={!ready} onPress={download}>
        <Download size={15} aria-hidden /> Download
      </Button>
      <Button size={size} variant={variant} isDisabled={!ready} onPress={() => goTo("confirming")}>
        <Trash2 size={15} aria-hidden /> Delete
      </Button>
      {step === "idle" ? (
        alert
      ) : (
        <Dialog
          title="Delete this kept copy?"
          role="alertdialog"
          onClose={() => goTo("idle")}
          actions={
            <>
              <Button autoFocus onPress={() => goTo("idle")}>
                Keep it
              </Button>
              <Button variant="danger" isPending={step === "deleting"} onPress={remove}>
                Delete copy
              </Button>
            </>
          }
        >
          <p>Your copy of “{title}” will be gone for good. The page itself stays as it is.</p>
          {alert}
        </Dialog>
      )}
    </>
  );
}
