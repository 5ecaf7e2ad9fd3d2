import { headSchema } from "../journal/read";
import type { JournalStore } from "../journal/types";
import type { Timeline } from "./timeline";

/** Wraps a journal to report each write once it is on disk, and whether it holds anything for this page. */
export function watchedStore(
  store: JournalStore,
  { pageId, timeline, onHolding }: { pageId: string; timeline: Timeline; onHolding: (sequence: number | null) => void },
): JournalStore {
  const held = new Map<string, number>();
  const seen = new Set<string>();
  const report = (): void => onHolding([...held.values()].at(-1) ?? null);
  return {
    async putHead(head) {
      seen.add(head.editorId);
      await store.putHead(head);
      // The same edit is written again when its base changes. Report it only once.
      if (held.get(head.editorId) === head.sequence) return;
      held.set(head.editorId, head.sequence);
      report();
      const detail = `Edit #${head.sequence} is in IndexedDB, safe from a crash.`;
      timeline.add({ kind: "journal", tone: "neutral", title: "Written to the journal", detail });
    },
    async deleteHeadUpTo(editorId, sequence) {
      await store.deleteHeadUpTo(editorId, sequence);
      if ((held.get(editorId) ?? Number.POSITIVE_INFINITY) > sequence) return;
      held.delete(editorId);
      report();
      const detail = `The server has everything up to #${sequence}.`;
      timeline.add({ kind: "journal", tone: "neutral", title: "Journal cleared", detail });
    },
    async heads() {
      const heads = await store.heads();
      for (const found of heads) {
        const head = headSchema.safeParse(found).data;
        if (head?.pageId !== pageId || seen.has(head.editorId)) continue;
        seen.add(head.editorId);
        held.set(head.editorId, head.sequence);
        report();
        const detail = `Edit #${head.sequence} was never acknowledged. It is sent before the editor opens.`;
        timeline.add({ kind: "journal", tone: "warning", title: "Found unsent work in the journal", detail });
      }
      return heads;
    },
    putSnapshot: (editorId, version, json) => store.putSnapshot(editorId, version, json),
    snapshot: (editorId, version) => store.snapshot(editorId, version),
    deleteSnapshotsBelow: (editorId, version) => store.deleteSnapshotsBelow(editorId, version),
    snapshotOwners: () => store.snapshotOwners(),
  };
}
