import type { DBSchema, IDBPObjectStore, StoreNames } from "idb";
import { Connection } from "./connection";
import { markBrowser } from "./cookie";
import { askToPersist } from "./persistence";
import type { Head, JournalStore } from "./types";

interface Stores extends DBSchema {
  heads: { key: string; value: Head };
  // Apart from the heads, so that writing a large snapshot never holds up a key-press.
  snapshots: { key: [string, number]; value: string };
}

/** Reading a cookie can mean waiting for another process, so it is not done at every key-press. */
const MARK_EVERY_MS = 1_000;

/**
 * Ends a transaction without waiting for this page. WebKit keeps a page that has been left in its cache, where an open
 * transaction, even one that only reads, would block the journal for every later page.
 */
async function committed<T>(tx: { commit(): void; done: Promise<void> }, request: Promise<T>): Promise<T> {
  tx.commit();
  return (await Promise.all([request, tx.done]))[0];
}

/** Every call rejects while IndexedDB is missing, blocked or full. */
export class IndexedDbStore implements JournalStore {
  /** The latest sequence of each editor that writes through this object. Nothing else writes that editor's head. */
  private readonly written = new Map<string, number>();
  private markedAt = Number.NEGATIVE_INFINITY;
  private ownSnapshots: { editorId: string; version: number; json: string }[] = [];

  private readonly connection = new Connection<Stores>("holdfast-journal", (database) => {
    database.createObjectStore("heads", { keyPath: "editorId" });
    const snapshots = database.createObjectStore("snapshots");
    // If the database was wiped under an open editor, its next head would be unreadable without these.
    for (const { editorId, version, json } of this.ownSnapshots)
      snapshots.put(json, [editorId, version]).catch(() => {});
  });

  putHead(head: Head): Promise<void> {
    if (this.written.size === 0) void askToPersist();
    this.written.set(head.editorId, head.sequence);
    return this.connection.use(async (database) => {
      // Waiting for the disk would queue each key behind the last.
      const tx = database.transaction("heads", "readwrite", { durability: "relaxed" });
      // Otherwise the write waits for the page's event loop, which a closing or crashing page never runs again.
      const put = committed(tx, tx.store.put(head));
      if (performance.now() - this.markedAt > MARK_EVERY_MS) {
        this.markedAt = performance.now();
        markBrowser();
      }
      await put;
    });
  }

  deleteHeadUpTo(editorId: string, sequence: number): Promise<void> {
    return this.connection.use(async (database) => {
      const tx = database.transaction("heads", "readwrite");
      if ((this.written.get(editorId) ?? Number.POSITIVE_INFINITY) <= sequence) {
        // This needs no read first, so it completes even if the page unloads as soon as its save is answered.
        return committed(tx, tx.store.delete(editorId));
      }
      // This transaction cannot commit before its read returns, so it is aborted on leaving. The next page repeats it.
      const abort = (): void => {
        try {
          tx.abort();
        } catch {
          // The transaction is already ending.
        }
      };
      globalThis.addEventListener?.("pagehide", abort);
      const deleting = tx.store
        .get(editorId)
        .then((head) => (head && head.sequence <= sequence ? tx.store.delete(editorId) : undefined));
      await Promise.all([deleting, tx.done]).finally(() => globalThis.removeEventListener?.("pagehide", abort));
    });
  }

  heads(): Promise<unknown[]> {
    return this.request("heads", "readonly", (heads) => heads.getAll());
  }

  async putSnapshot(editorId: string, version: number, json: string): Promise<void> {
    await this.request("snapshots", "readwrite", (snapshots) => snapshots.put(json, [editorId, version]));
    this.ownSnapshots.push({ editorId, version, json });
  }

  snapshot(editorId: string, version: number): Promise<unknown> {
    return this.request("snapshots", "readonly", (snapshots) => snapshots.get([editorId, version]));
  }

  deleteSnapshotsBelow(editorId: string, version: number): Promise<void> {
    this.ownSnapshots = this.ownSnapshots.filter((own) => own.editorId !== editorId || own.version >= version);
    return this.request("snapshots", "readwrite", (snapshots) =>
      snapshots.delete(IDBKeyRange.bound([editorId, 0], [editorId, version], false, true)),
    );
  }

  async snapshotOwners(): Promise<string[]> {
    const keys = await this.request("snapshots", "readonly", (snapshots) => snapshots.getAllKeys());
    return [...new Set(keys.map(([editorId]) => editorId))];
  }

  /** One request in a transaction of its own, which is committed in the tick that opens it. */
  private request<Name extends StoreNames<Stores>, Mode extends IDBTransactionMode, Result>(
    name: Name,
    mode: Mode,
    make: (store: IDBPObjectStore<Stores, [Name], Name, Mode>) => Promise<Result>,
  ): Promise<Result> {
    return this.connection.use((database) => {
      const tx = database.transaction(name, mode);
      return committed(tx, make(tx.objectStore(name)));
    });
  }
}
