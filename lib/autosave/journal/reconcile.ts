import type * as z from "zod/mini";
import { sameJson } from "@/lib/content/fields";
import { PageApi } from "../page-api";
import { isAnswer, type SaveResult } from "../results";
import { TIME_OUT_MS, type Transport } from "../transport";
import { anyHeadSchema, decodeHead, headSchema } from "./format";
import type { JournalEntry, JournalStore, Liveness } from "./types";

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

/** A head that is damaged, has lost its snapshot, or is in a format that this code does not know. */
export type Unreadable = z.output<typeof anyHeadSchema>;

async function allHeads(store: JournalStore): Promise<Unreadable[]> {
  return (await store.heads()).flatMap((head) => anyHeadSchema.safeParse(head).data ?? []);
}

/** One user's unsent work in this browser, oldest first. Empty if the store cannot be read. */
export async function readJournal(
  store: JournalStore,
  userId: string,
): Promise<{ entries: JournalEntry[]; unreadable: Unreadable[] }> {
  const ownHeads = async (): Promise<Unreadable[]> =>
    (await allHeads(store).catch(() => [])).filter((head) => head.userId === userId);
  const entries: JournalEntry[] = [];
  const failed: Unreadable[] = [];
  for (const head of await ownHeads()) {
    try {
      entries.push(await decodeHead(headSchema.parse(head), store));
    } catch {
      failed.push(head);
    }
  }
  // A head that has changed since belongs to a live editor, which moved to a newer snapshot while it was read.
  const now = failed.length > 0 ? await ownHeads() : [];
  return {
    entries: entries.sort((a, b) => a.at - b.at),
    unreadable: failed.filter((head) => now.some((other) => sameJson(other, head))),
  };
}

export async function unsentEntries(store: JournalStore, userId: string): Promise<JournalEntry[]> {
  return (await readJournal(store, userId)).entries;
}

async function sweepSnapshots({ store, liveness }: JournalAccess): Promise<void> {
  if (!liveness) return;
  // In this order: an editor is live before its first snapshot, and writes no head once it is dead.
  const owners = await store.snapshotOwners();
  const live = await liveness.liveEditors();
  const unsent = new Set((await allHeads(store)).map(({ editorId }) => editorId));
  for (const editorId of owners) {
    if (!live.has(editorId) && !unsent.has(editorId))
      await store.deleteSnapshotsBelow(editorId, Number.MAX_SAFE_INTEGER);
  }
}

/**
 * Sends the user's journalled work, each entry under its own editor id and sequence. That makes it harmless to race the
 * entry's own unload request, another tab doing the same, or even the editor itself.
 */
export async function reconcile(
  access: JournalAccess,
  ofPage: (pageId: string) => boolean = () => true,
): Promise<{ replays: Replay[]; unreadable: Unreadable[] }> {
  const { store, liveness, transport } = access;
  const { entries, unreadable } = await readJournal(store, transport.userId);
  const live = entries.length > 0 ? await liveness?.liveEditors().catch(() => undefined) : undefined;
  const replays: Replay[] = [];
  for (const entry of entries) {
    const { editorId, sequence, epoch, displaces, supersedes, base, fields } = entry;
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
        baseVersion: base.version,
        baseFields: base.fields,
        intent: "background",
      },
      { timeOutMs: 4 * TIME_OUT_MS },
    );
    if (isAnswer(result)) await store.deleteHeadUpTo(editorId, result.sequence).catch(() => undefined);
    // An editor that crashed never said that it had gone, and would be shown as still editing.
    if (isAnswer(result) && live?.has(editorId) === false)
      await api.presence({ editorId, baseVersion: base.version, closing: true });
    replays.push({ entry, result, live: live?.has(editorId) ?? false });
  }
  void sweepSnapshots(access).catch(() => undefined);
  return { replays, unreadable };
}
