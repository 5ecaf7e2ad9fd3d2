"use client";

import { type ReactNode, useEffect, useState } from "react";
import { type EditLink, EditLinkContext, type RichTextHandle } from "@/components/commands/edit-link";
import { editorDialogs } from "@/components/commands/lazy-dialog";
import { Presence } from "@/components/session/presence";
import { SaveStatus } from "@/components/session/save-status";
import { useEditSession } from "@/components/session/session-context";
import { SessionNotices } from "@/components/session/session-notices";
import { SessionPrompts } from "@/components/session/session-prompts";
import { Store } from "@/lib/autosave/session/state";
import { WordCount } from "./word-count";

/** Once the author has begun, so that the dialogs open at once, and offline too, without delaying the editor. */
function fetchDialogsAtFirstUse(): () => void {
  const done = new AbortController();
  const fetchDialogs = (): void => {
    done.abort();
    editorDialogs().catch(() => null);
  };
  for (const type of ["keydown", "pointerdown"]) {
    window.addEventListener(type, fetchDialogs, { capture: true, signal: done.signal });
  }
  return () => done.abort();
}

/** Joins the bar at the top of the master page to the session, and to the editor in the page's body. */
export function EditMode({ children }: { children: ReactNode }): ReactNode {
  const session = useEditSession();
  const [link] = useState<EditLink>(() => ({
    session,
    richText: new Store<RichTextHandle>({ editor: null, toolbarSlot: null }),
    status: (
      <>
        <Presence />
        <WordCount />
        <SaveStatus />
      </>
    ),
    notices: <SessionNotices />,
  }));
  useEffect(fetchDialogsAtFirstUse, []);
  return (
    <EditLinkContext value={link}>
      {children}
      <SessionPrompts />
    </EditLinkContext>
  );
}
