import type { Unreadable } from "./journal/read";
import type { Head, JournalEntry, JournalStore, Liveness } from "./journal/types";
import { PageApi } from "./page-api";
import { isAnswer, type SaveResult } from "./results";
import { TIME_OUT_MS, type Transport } from "./transport";

export interface JournalAccess {
  store: JournalStore;
  liveness: Liveness | null;
  transport: Transport;
}

export interface Replay {
  entry: JournalEntry;
  result: SaveResult;
  /** Its editor is still open in some tab, and tells the author of the outcome itself. */
  live: boolean;
}

/** The reader needs zod, so it is loaded only if the journal holds something. Rejects if the download fails. */
async function readerIfNeeded(store: JournalStore): Promise<typeof import("./journal/read") | null> {
  return (await store.heads().catch(() => [])).length > 0 ? import("./journal/read") : null;
}

async function sweepSnapshots({ store, liveness }: JournalAccess): Promise<void> {
  if (!liveness) return;
  // The order matters: an editor is live before its first snapshot, and writes no head once it is dead.
  const owners = await store.snapshotOwners();
  const live = await liveness.liveEditors();
  const unsent = new Set((await store.heads()).map((head) => (head as Partial<Head> | null)?.editorId));
  for (const editorId of owners) {
    if (!live.has(editorId) && !unsent.has(editorId))
      await store.deleteSnapshotsBelow(editorId, Number.MAX_SAFE_INTEGER);
  }
}

/**
 * Sends the user's journalled work, each entry under its own editor id and sequence. That makes it harmless to race the
 * entry's own unload request, another tab doing the same, or even the editor itself. `unread` means that there is
 * work, and that it must be tried again.
 */
export async function reconcile(
  access: JournalAccess,
  ofPage: (pageId: string) => boolean = () => true,
): Promise<{ replays: Replay[]; unreadable: Unreadable[]; unread: boolean }> {
  const { store, liveness, transport } = access;
  const reader = await readerIfNeeded(store).catch(() => undefined);
  if (reader === undefined) return { replays: [], unreadable: [], unread: true };
  const { entries = [], unreadable = [] } = (await reader?.readJournal(store, transport.userId)) ?? {};
  const live = entries.length > 0 ? await liveness?.liveEditors().catch(() => undefined) : undefined;
  const replays: Replay[] = [];
  for (const entry of entries) {
    const { editorId, sequence, epoch, displaces, supersedes, base, fields, knows } = entry;
    if (!ofPage(entry.pageId)) continue;
    const api = new PageApi(transport, entry.pageId);
    const result = await api.save(
      {
        editorId,
        sequence,
        epoch,
        displaces,
        supersedes,
        fields,
        knows,
        baseVersion: base.version,
        baseFields: base.fields,
        intent: "background",
      },
      { timeOutMs: 4 * TIME_OUT_MS, bases: [base.fields] },
    );
    if (isAnswer(result)) await store.deleteHeadUpTo(editorId, result.sequence).catch(() => undefined);
    // An editor that crashed never said that it had gone, and would be shown as still editing.
    if (isAnswer(result) && live?.has(editorId) === false)
      await api.presence({ editorId, baseVersion: base.version, closing: true });
    replays.push({ entry, result, live: live?.has(editorId) ?? false });
  }
  void sweepSnapshots(access).catch(() => undefined);
  return { replays, unreadable, unread: false };
}
