import { PageApi } from "../page-api";
import { isAnswer, type SaveResult } from "../results";
import { TIME_OUT_MS, type Transport } from "../transport";
import { decodeHead, headSchema } from "./format";
import type { Head, JournalEntry, JournalStore, Liveness } from "./types";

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

async function allHeads(store: JournalStore): Promise<Head[]> {
  return (await store.heads()).flatMap((head) => headSchema.safeParse(head).data ?? []);
}

/** One user's unsent work in this browser, oldest first. Empty if the store cannot be read. */
export async function unsentEntries(store: JournalStore, userId: string): Promise<JournalEntry[]> {
  const heads = (await allHeads(store).catch(() => [])).filter((head) => head.userId === userId);
  const entries = await Promise.all(heads.map((head) => decodeHead(head, store).catch(() => null)));
  return entries.filter((entry) => entry !== null).sort((a, b) => a.at - b.at);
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
): Promise<Replay[]> {
  const { store, liveness, transport } = access;
  const entries = await unsentEntries(store, transport.userId);
  const live = entries.length > 0 ? await liveness?.liveEditors().catch(() => undefined) : undefined;
  const replays: Replay[] = [];
  for (const entry of entries) {
    const { editorId, sequence, epoch, displaces, base, fields } = entry;
    if (!ofPage(entry.pageId)) continue;
    const result = await new PageApi(transport, entry.pageId).save(
      {
        editorId,
        sequence,
        epoch,
        displaces,
        fields,
        baseVersion: base.version,
        baseFields: base.fields,
        intent: "background",
      },
      { timeOutMs: 4 * TIME_OUT_MS },
    );
    if (isAnswer(result)) await store.deleteHeadUpTo(editorId, result.sequence).catch(() => undefined);
    replays.push({ entry, result, live: live?.has(editorId) ?? false });
  }
  void sweepSnapshots(access).catch(() => undefined);
  return replays;
}
