"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Banner } from "@/components/ui/banner";
import { browserAccess } from "@/lib/autosave/browser";
import { backOff } from "@/lib/autosave/clock";
import type { Unreadable } from "@/lib/autosave/journal/read";
import { takeVersionLeftAt } from "@/lib/autosave/left-at";
import { PageApi } from "@/lib/autosave/page-api";
import { type JournalAccess, type Replay, reconcile } from "@/lib/autosave/reconcile";
import { isAnswer, isRetryable } from "@/lib/autosave/results";
import { editHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import type { KeptCopySummary } from "@/lib/publishing/replies";
import { KeptCopyOffer } from "./kept-copy-offer";
import { UnreadableNotice } from "./unreadable-notice";

function ReplayNotice({
  replay: { entry, result },
  access,
  onDone,
}: {
  replay: Replay;
  access: JournalAccess;
  onDone: () => void;
}): ReactNode {
  const title = entry.fields.title.trim() || entry.base.fields.title;
  const dismiss = { label: "Dismiss", run: onDone };
  if (isAnswer(result)) {
    return (
      <Banner tone="info" actions={[{ label: "Open My Work", href: "/my-work" }, dismiss]}>
        Your last changes to “{title}” could not go on the page, so they are kept for you.
      </Banner>
    );
  }
  const download = async (): Promise<void> => (await import("@/components/ui/download")).downloadFields(entry.fields);
  const remove = async (): Promise<void> => {
    if (!confirm(`Delete your unsent changes to “${title}”? They exist nowhere else.`)) return;
    await access.store.deleteHeadUpTo(entry.editorId, entry.sequence);
    onDone();
  };
  const last = isRetryable(result) ? dismiss : { label: "Delete from this browser", run: remove };
  return (
    <Banner tone="warning" actions={[{ label: "Download my text", run: download }, last]}>
      Your changes to “{title}” are kept in this browser but have not been sent. {result.message}
    </Banner>
  );
}

interface Props {
  userId: string;
  /** The page on show, if any. */
  page: PageState | null;
  /** In edit mode the session recovers its own page's work. */
  editing?: boolean;
}

/** Sends what closed or crashed editors left in this browser: on load, on reconnect, and on return from the cache. */
export function JournalRecovery({ userId, page, editing = false }: Props): ReactNode {
  const [access] = useState(() => browserAccess(userId));
  const [replays, setReplays] = useState<Replay[]>([]);
  const [damaged, setDamaged] = useState<Unreadable[]>([]);
  const [copies, setCopies] = useState<KeptCopySummary[]>([]);
  const pageId = page?.id;
  const version = page?.version ?? 0;

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const recover = async (failures: number): Promise<void> => {
      clearTimeout(timer);
      const { replays: done, unreadable, unread } = await reconcile(access, (id) => !editing || id !== pageId);
      // Edit Page has replaced this screen, and its editor must not be reloaded.
      if (signal.aborted) return;
      // True if the page was rendered before its last save was committed.
      const outdated = done.some(
        ({ entry, result }) => entry.pageId === pageId && result.outcome === "saved" && result.version > version,
      );
      const leftAt = pageId ? takeVersionLeftAt(pageId) : 0;
      if (outdated || (!editing && leftAt > version)) return location.reload();
      setDamaged(unreadable);
      // A kept copy of the current page is offered below instead.
      setReplays(
        done.filter(
          ({ entry, result, live }) =>
            !live && result.outcome !== "saved" && !(isAnswer(result) && entry.pageId === pageId),
        ),
      );
      if (unread || done.some(({ result }) => isRetryable(result)))
        timer = setTimeout(() => recover(failures + 1), backOff(failures + 1));
      if (!pageId || editing) return;
      const kept = await new PageApi(access.transport, pageId).keptCopies();
      if (kept.outcome === "ok") setCopies(kept.keptCopies);
    };
    void recover(0);
    window.addEventListener("online", () => void recover(0), { signal });
    window.addEventListener("pageshow", (event) => event.persisted && !editing && location.reload(), { signal });
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, [access, pageId, version, editing]);

  return (
    <>
      {replays.map((replay) => (
        <ReplayNotice
          key={replay.entry.editorId}
          replay={replay}
          access={access}
          onDone={() => setReplays(replays.filter((other) => other !== replay))}
        />
      ))}
      {damaged.length > 0 && <UnreadableNotice heads={damaged} store={access.store} onDone={() => setDamaged([])} />}
      {page && (
        <KeptCopyOffer
          copies={copies}
          restore={(id) => ({ label: "Restore", href: `${editHref(page)}?restore=${id}` })}
        />
      )}
    </>
  );
}
