"use client";

import { type ReactNode, useEffect } from "react";
import { Banner, type BannerAction } from "@/components/ui/banner";
import { downloadFields } from "@/components/ui/download";
import { isAnswer } from "@/lib/autosave/results";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import { STORED_IN_TEXT } from "@/lib/autosave/status";
import { pageHref } from "@/lib/publishing/addresses";
import { messages } from "@/lib/publishing/messages";
import { requiresCheckOut } from "@/lib/publishing/page-state";
import { JournalRecovery } from "./journal-recovery";
import { KeptCopyOffer } from "./kept-copy-offer";
import { useEditSession, useSessionState } from "./session-context";

export function downloadAction(session: EditSession): { label: string; run: () => void } {
  const run = (): void => {
    const { fields } = session.state.get();
    if (fields) downloadFields(fields);
  };
  return { label: "Download my text", run };
}

/**
 * For work that can only become a kept copy. Leaving needs no prompt once the server has just confirmed that it has the
 * last key-press. An earlier answer proves nothing: the copy, or the page with it, may have been deleted since.
 */
async function openMyWork(session: EditSession): Promise<void> {
  const { workspace, state } = session;
  if (!workspace || state.get().busy) return;
  const { engine } = workspace;
  const result = await workspace.whileBusy("leaving", () => engine.flush({ intent: "background" }));
  const isKept = isAnswer(result) && !engine.unsent;
  if (isKept && !session.pendingWork?.isPending) session.abandon("/my-work");
  else await session.navigate("/my-work");
}

/** What currently keeps the author's text from being saved to the page, and how to fix it. */
function SaveProblem(): ReactNode {
  const session = useEditSession();
  const status = useSessionState((state) => state.status);
  const page = useSessionState((state) => state.page);
  const changedBy = useSessionState((state) => state.changedBy);
  const engine = session.workspace?.engine;
  if (!status || !engine) return null;

  const where = status.storedIn === "page" ? "" : ` ${STORED_IN_TEXT[status.storedIn]}`;
  if (engine.failure && !engine.onPage) {
    const remedy: BannerAction =
      status.state === "signed-out"
        ? { label: "Renew sign-in", run: () => session.signInAgain() }
        : { label: "Try again", run: () => engine.retryAfresh() };
    return (
      <Banner tone={status.state === "offline" ? "warning" : "danger"} actions={[remedy, downloadAction(session)]}>
        {status.detail}
        {where}
      </Banner>
    );
  }
  if (engine.answer?.outcome === "deleted") {
    return (
      <Banner tone="danger" actions={[{ label: "Open My Work", run: () => openMyWork(session) }]}>
        {engine.answer.message}
      </Banner>
    );
  }
  const kept = status.storedIn === "page" ? "" : " What you type is kept for you under My Work.";
  const overridden = page.overridden && messages.CheckOutOverridden(page.overridden);
  if (page.holder && page.holder.id !== session.userId) {
    return (
      <Banner tone="warning">
        {overridden} {messages.CheckedOutToOther(page.holder.name) + kept}
      </Banner>
    );
  }
  if (engine.answer?.outcome === "not-checked-out" || (!page.holder && requiresCheckOut(page, page.rules))) {
    return (
      <Banner tone="warning" actions={[{ label: "Resume editing", run: () => session.checkOutAgain() }]}>
        {(overridden || messages.CheckOutEnded) + kept}
      </Banner>
    );
  }
  if (status.state === "conflict" || (changedBy && status.storedIn !== "page")) {
    const text =
      status.state === "conflict" ? status.detail : `${changedBy?.name} has changed this page since you started.`;
    return (
      <Banner tone="warning" actions={[{ label: "Resolve…", run: () => session.resolveConflict() }]}>
        {text + kept}
      </Banner>
    );
  }
  return status.state === "invalid" ? <Banner tone="danger">{status.detail}</Banner> : null;
}

function News(): ReactNode {
  const session = useEditSession();
  const notice = useSessionState((state) => state.notice);
  const phase = useSessionState((state) => state.phase);
  const page = useSessionState((state) => state.page);
  const dismiss = { label: "Dismiss", run: () => session.state.set({ notice: null }) };

  switch (notice?.kind) {
    case undefined:
      return null;
    case "error": {
      const back = { label: "Back to the page", href: pageHref(page) };
      return (
        <Banner tone="danger" actions={phase === "editing" ? [dismiss] : [back]}>
          {notice.message}
        </Banner>
      );
    }
    case "info":
      return (
        <Banner tone="info" actions={[dismiss]}>
          {notice.message}
        </Banner>
      );
    case "reopened":
      return (
        <Banner
          tone="info"
          actions={[{ label: "Drop these changes", run: () => session.discardUnsaved(downloadFields) }, dismiss]}
        >
          The changes that you had not finished are back in the editor.
        </Banner>
      );
    case "restored":
      return (
        <Banner tone="success" actions={[{ label: "Undo restore", run: notice.undo }, dismiss]}>
          Your kept copy is back in the editor.
        </Banner>
      );
  }
}

export function SessionNotices(): ReactNode {
  const session = useEditSession();
  const editing = useSessionState((state) => state.phase === "editing");
  const copies = useSessionState((state) => state.keptCopies);

  useEffect(() => {
    const url = new URL(location.href);
    const id = url.searchParams.get("restore");
    if (!editing || !id) return;
    // A reload must not restore it a second time.
    url.searchParams.delete("restore");
    history.replaceState(null, "", url);
    void session.restoreKeptCopy(id);
  }, [editing, session]);

  return (
    <>
      {editing && <SaveProblem />}
      <News />
      <JournalRecovery userId={session.userId} page={session.state.get().page} editing />
      {editing && (
        <KeptCopyOffer
          copies={copies}
          restore={(id) => ({ label: "Restore", run: () => session.restoreKeptCopy(id) })}
        />
      )}
    </>
  );
}
