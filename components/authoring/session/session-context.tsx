"use client";

import { type ReactNode, useContext, useEffect, useState, useSyncExternalStore } from "react";
import { browserAccess } from "@/lib/autosave/browser";
import { systemClock } from "@/lib/autosave/clock";
import type { JournalAccess } from "@/lib/autosave/reconcile";
import { EditSession } from "@/lib/autosave/session/edit-session";
import { Exits } from "@/lib/autosave/session/exits";
import type { SessionState } from "@/lib/autosave/session/state";
import type { ServerActions } from "@/lib/publishing/actions";
import type { PageState } from "@/lib/publishing/page-state";
import type { DigestGrant } from "@/lib/publishing/replies";
import { SessionContext } from "./context";

export interface EditSessionProps {
  page: PageState;
  userId: string;
  actions: ServerActions;
  digest?: DigestGrant;
  /** Replaces the browser's own network and storage. */
  access?: JournalAccess;
  children: ReactNode;
}

/** React drops its first render if the bar's code has not arrived yet. The session must outlast that. */
const started = new WeakMap<PageState, { session: EditSession; exits: Exits }>();

function start({ page, userId, actions, digest, access }: EditSessionProps): { session: EditSession; exits: Exits } {
  const exits = new Exits();
  const session = new EditSession({
    ...(access ?? browserAccess(userId, actions, digest)),
    page,
    clock: systemClock,
    go: exits.go,
  });
  // Start opening while React hydrates. Not with a custom `access`, which may need its effects to run first.
  if (!access && typeof window !== "undefined") {
    started.set(page, { session, exits });
    void session.beginOpening();
  }
  return { session, exits };
}

/** Opens an editor on the page, and watches every way out. The session lasts as long as the document. */
export function EditSessionProvider(props: EditSessionProps): ReactNode {
  const [{ session, exits }] = useState(() => started.get(props.page) ?? start(props));
  useEffect(() => {
    exits.watch(session);
    void session.open();
  }, [session, exits]);
  return <SessionContext value={session}>{props.children}</SessionContext>;
}

export function useEditSession(): EditSession {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This component belongs inside an EditSessionProvider.");
  return session;
}

/** One part of the session's state. `select` must return something stable, or every key-press renders the caller. */
export function useSessionState<T>(select: (state: SessionState) => T): T {
  const { state } = useEditSession();
  const read = (): T => select(state.get());
  return useSyncExternalStore(state.subscribe, read, read);
}
