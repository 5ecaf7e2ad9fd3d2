import { type IDBPDatabase, openDB } from "idb";

/** Safari sometimes never answers `open`. The editor must not hang on it, so later tries wait even less. */
const FIRST_TIME_OUT_MS = 5_000;
const LATER_TIME_OUT_MS = 1_000;

/** The errors of a connection that was lost without a `close` event. WebKit's is `UnknownError`. */
const DROPPED = ["InvalidStateError", "UnknownError", "AbortError"];

interface Call<Stores> {
  work(database: IDBPDatabase<Stores>): Promise<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
  failedBefore: boolean;
}

/**
 * An IndexedDB database that is opened anew after a failed open or a dropped connection. Every unfinished call is then
 * made again, in order, so that an older write never lands on a newer one. A call that meets a second failure rejects.
 */
export class Connection<Stores = unknown> {
  private database: IDBPDatabase<Stores> | null = null;
  private opening = false;
  private timeOutMs = FIRST_TIME_OUT_MS;
  private readonly unfinished = new Set<Call<Stores>>();

  constructor(
    private readonly name: string,
    private readonly create: (database: IDBPDatabase<Stores>) => void,
  ) {}

  /** `work` must be safe to repeat. On an open connection it starts before this returns, as a closing page needs. */
  use<Result>(work: (database: IDBPDatabase<Stores>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const call: Call<Stores> = { work, resolve, reject, failedBefore: false };
      this.unfinished.add(call);
      if (this.database) void this.run(call, this.database);
      else void this.open();
    });
  }

  private async run(call: Call<Stores>, database: IDBPDatabase<Stores>): Promise<void> {
    try {
      const result = await call.work(database);
      if (database !== this.database) return;
      call.resolve(result);
    } catch (error) {
      if (database !== this.database) return;
      if (error instanceof DOMException && DROPPED.includes(error.name)) return this.drop(database, error);
      call.reject(error);
    }
    this.unfinished.delete(call);
  }

  private async open(): Promise<void> {
    if (this.opening) return;
    this.opening = true;
    let abandoned = false;
    const timer = setTimeout(() => {
      abandoned = true;
      this.opening = false;
      this.timeOutMs = LATER_TIME_OUT_MS;
      for (const call of this.unfinished) call.reject(new Error("IndexedDB did not open."));
      this.unfinished.clear();
    }, this.timeOutMs);
    try {
      const closed = (): void => this.drop(database, new Error("IndexedDB was closed."));
      const callbacks = { upgrade: this.create, blocking: closed, terminated: closed };
      const database: IDBPDatabase<Stores> = await openDB<Stores>(this.name, 1, callbacks);
      // A connection that opens late is still used, unless another opened first.
      if (this.database) database.close();
      else {
        this.database = database;
        for (const call of [...this.unfinished]) if (database === this.database) void this.run(call, database);
      }
    } catch (error) {
      if (!abandoned && !this.database) this.countFailure(error);
    }
    if (abandoned) return;
    clearTimeout(timer);
    this.opening = false;
    if (!this.database && this.unfinished.size > 0) void this.open();
  }

  private drop(database: IDBPDatabase<Stores>, error: unknown): void {
    if (database !== this.database) return;
    this.database = null;
    database.close();
    this.countFailure(error);
    if (this.unfinished.size > 0) void this.open();
  }

  private countFailure(error: unknown): void {
    for (const call of this.unfinished) {
      if (call.failedBefore) {
        this.unfinished.delete(call);
        call.reject(error);
      }
      call.failedBefore = true;
    }
  }
}
