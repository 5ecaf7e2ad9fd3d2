"use client";

import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { PromptOf } from "@/lib/autosave/session/state";
import { messages } from "@/lib/publishing/messages";
import { localTime } from "./local-time";
import styles from "./session.module.css";
import { useEditSession } from "./session-context";

export function ConflictDialog({ by, at, answer }: PromptOf<"conflict">): ReactNode {
  const { userId } = useEditSession();
  const name = by.id === userId ? `${by.name} (you, in another window)` : by.name;
  return (
    <Dialog
      title="This page has changed"
      onClose={() => answer("stay")}
      actions={
        <>
          <Button variant="quiet" onPress={() => answer("stay")}>
            Keep editing
          </Button>
          <Button onPress={() => answer("discard")}>Discard my changes</Button>
          <Button onPress={() => answer("overwrite")}>Overwrite</Button>
          <Button variant="primary" onPress={() => answer("merge")}>
            Merge
          </Button>
        </>
      }
    >
      <p>{messages.ErrorFileVersionConflict(name)}</p>
      <p className={styles.aside}>
        Their change was saved on {localTime(at)}. Whichever you choose, text that gives way stays recoverable by
        whoever wrote it.
      </p>
    </Dialog>
  );
}
