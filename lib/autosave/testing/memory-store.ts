import type { Head, JournalStore, Liveness } from "../journal/types";

/** One browser profile's storage and locks. */
export class MemoryStore implements JournalStore, Liveness {
  readonly headsById = new Map<string, Head>();
  readonly snapshots = new Map<string, Map<number, string>>();
  readonly live = new Set<string>();
  full = false;

  async putHead(head: Head) {
    if (this.full) throw new Error("QuotaExceededError");
    this.headsById.set(head.editorId, head);
  }

  async deleteHeadUpTo(editorId: string, sequence: number) {
    if ((this.headsById.get(editorId)?.sequence ?? 0) <= sequence) this.headsById.delete(editorId);
  }

  async heads() {
    return [...this.headsById.values()];
  }

  async putSnapshot(editorId: string, version: number, json: string) {
    if (this.full) throw new Error("QuotaExceededError");
    this.snapshots.set(editorId, (this.snapshots.get(editorId) ?? new Map()).set(version, json));
  }

  async snapshot(editorId: string, version: number) {
    return this.snapshots.get(editorId)?.get(version);
  }

  async deleteSnapshotsBelow(editorId: string, version: number) {
    const versions = this.snapshots.get(editorId);
    for (const stored of versions?.keys() ?? []) if (stored < version) versions?.delete(stored);
    if (versions?.size === 0) this.snapshots.delete(editorId);
  }

  async snapshotOwners() {
    return [...this.snapshots.keys()];
  }

  async announce(editorId: string) {
    this.live.add(editorId);
    return () => void this.live.delete(editorId);
  }

  async liveEditors() {
    return new Set(this.live);
  }
}
