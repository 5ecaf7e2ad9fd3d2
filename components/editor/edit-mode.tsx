"use client";

import { type ReactNode, useEffect, useState } from "react";
import { type EditLink, EditLinkContext, type RichTextHandle } from "@/components/commands/edit-link";
import { fetchDialogsAtFirstUse } from "@/components/commands/lazy-dialog";
import { UploadNotices } from "@/components/media/upload-notices";
import { Presence } from "@/components/session/presence";
import { SaveStatus } from "@/components/session/save-status";
import { useEditSession } from "@/components/session/session-context";
import { SessionNotices } from "@/components/session/session-notices";
import { SessionPrompts } from "@/components/session/session-prompts";
import { Store } from "@/lib/autosave/session/state";
import { WordCount } from "./word-count";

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
    notices: (
      <>
        <SessionNotices />
        <UploadNotices />
      </>
    ),
  }));
  useEffect(fetchDialogsAtFirstUse, []);
  return (
    <EditLinkContext value={link}>
      {children}
      <SessionPrompts />
    </EditLinkContext>
  );
}
