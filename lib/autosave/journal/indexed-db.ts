import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Head, JournalStore } from "./types";

interface Stores extends DBSchema {
  heads: { key: string; value: Head };
  // Apart from the heads, so that writing a large snapshot never holds up a key-press.
  snapshots: { key: [string, number]; value: string };
}

/** Safari has been known to leave `open` unanswered; the editor must not wait on it. */
const OPEN_PATIENCE_MS = 5_000;

/** Every call rejects if IndexedDB is missing, blocked or full. */
export class IndexedDbStore implements JournalStore {
  private open: IDBPDatabase<Stores> | null = null;
  private opening: Promise<IDBPDatabase<Stores>> | null = null;
  /** The latest sequence of each editor that writes through this object. Nothing else writes that editor's head. */
  private readonly written = new Map<string, number>();

  async putHead(head: Head): Promise<void> {
    this.written.set(head.editorId, head.sequence);
    // Waiting for the disk would queue each key behind the last.
    const tx = (this.open ?? (await this.connect())).transaction("heads", "readwrite", { durability: "relaxed" });
    const put = tx.store.put(head);
    // Without this the write waits for the page's event loop, which a closing or crashing page never runs again.
    tx.commit();
    await Promise.all([put, tx.done]);
  }

  async deleteHeadUpTo(editorId: string, sequence: number): Promise<void> {
    const covered = (this.written.get(editorId) ?? Number.POSITIVE_INFINITY) <= sequence;
    const tx = (this.open ?? (await this.connect())).transaction("heads", "readwrite");
    if (covered) {
      // With no read to wait for, this outlasts a page that leaves as soon as its save is answered.
      const deleted = tx.store.delete(editorId);
      tx.commit();
      await Promise.all([deleted, tx.done]);
      return;
    }
    const deleting = tx.store
      .get(editorId)
      .then((head) => (head && head.sequence <= sequence ? tx.store.delete(editorId) : undefined));
    await Promise.all([deleting, tx.done]);
  }

  async heads(): Promise<unknown[]> {
    return (await this.connect()).getAll("heads");
  }

  async putSnapshot(editorId: string, version: number, json: string): Promise<void> {
    await (await this.connect()).put("snapshots", json, [editorId, version]);
  }

  async snapshot(editorId: string, version: number): Promise<unknown> {
    return (await this.connect()).get("snapshots", [editorId, version]);
  }

  async deleteSnapshotsBelow(editorId: string, version: number): Promise<void> {
    await (await this.connect()).delete(
      "snapshots",
      IDBKeyRange.bound([editorId, 0], [editorId, version], false, true),
    );
  }

  async snapshotOwners(): Promise<string[]> {
    const keys = await (await this.connect()).getAllKeys("snapshots");
    return [...new Set(keys.map(([editorId]) => editorId))];
  }

  private connect(): Promise<IDBPDatabase<Stores>> {
    const forget = (): void => {
      this.open?.close();
      this.open = null;
      this.opening = null;
    };
    this.opening ??= new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error("IndexedDB did not open.")), OPEN_PATIENCE_MS);
      openDB<Stores>("holdfast-journal", 1, {
        upgrade(database) {
          database.createObjectStore("heads", { keyPath: "editorId" });
          database.createObjectStore("snapshots");
        },
        blocking: forget,
        terminated: forget,
      }).then((database) => {
        this.open = database;
        this.opening = Promise.resolve(database);
        resolve(database);
      }, reject);
    });
    return this.opening;
  }
}
