import { log } from "../log";
import { Listener, Undelivered } from "./listener";
import { topics } from "./topics";

const RETRY_MS = 1_000;
const MAX_TOPICS = 20_000;

/**
 * Numbers the states of what readers see. Triggers in the database announce each change to the published site or its
 * settings. Whatever was made from one edition may be reused until something that it depends on changes.
 *
 * A dead connection also delivers no notifications. So an edition is confirmed by a query, because PostgreSQL sends
 * pending notifications before its answer. It counts as current only as of the last such query.
 */
export class Editions {
  private edition = 0;
  /** The edition of the last change to everything, and of the last change to each topic since then. */
  private allChangedAt = 0;
  private readonly changedAt = new Map<string, number>();
  private listener: Listener | null = null;
  /** Since a failure, and until a round trip succeeds again. */
  private isFailing = false;
  private hasWarned = false;
  /** When the last successful round trip began. */
  private confirmedAt = Number.NEGATIVE_INFINITY;
  private wroteAt = Number.NEGATIVE_INFINITY;
  private retryAt = 0;
  private running: Promise<unknown> = Promise.resolve();
  private queued: Promise<number | null> | null = null;

  constructor(private readonly url: string | undefined) {}

  /** The edition, if it was confirmed within `maxAgeMs` and since this process last wrote. */
  recent(maxAgeMs: number): number | null {
    return this.confirmedAt > Math.max(this.wroteAt, performance.now() - maxAgeMs) ? this.edition : null;
  }

  /** The edition after every change committed before this call, or null if that cannot be known. */
  current(): Promise<number | null> {
    // Finding out may take seconds, so once it has failed nobody waits for the next try.
    if (this.isFailing) {
      if (performance.now() >= this.retryAt) {
        this.retryAt = Number.POSITIVE_INFINITY;
        this.running = this.roundTrip();
      }
      return Promise.resolve(null);
    }
    // Callers share the next round trip; one already under way may have begun too early for them.
    this.queued ??= this.running.then(() => {
      this.queued = null;
      const trip = this.isFailing ? Promise.resolve(null) : this.roundTrip();
      this.running = trip;
      return trip;
    });
    return this.queued;
  }

  /** Whether none of the changes announced since that edition was about any of these topics. */
  isUnchangedSince(edition: number, names: string[]): boolean {
    return this.allChangedAt <= edition && names.every((name) => (this.changedAt.get(name) ?? 0) <= edition);
  }

  /** A request may have changed the site, and whoever sent it must not be shown the state before. */
  noteWrite(): void {
    this.wroteAt = performance.now();
  }

  close(): void {
    this.drop(this.listener);
  }

  private async roundTrip(): Promise<number | null> {
    const startedAt = performance.now();
    const listener = this.listener ?? this.listen();
    try {
      await listener.catchUp();
      if (listener !== this.listener) throw new Error("Not listening.");
      this.confirmedAt = startedAt;
      this.isFailing = false;
      return this.edition;
    } catch (error) {
      if (error instanceof Undelivered && !this.hasWarned) {
        this.hasWarned = true;
        log.warn("notifications do not arrive, so pages are not cached; put any database pooler in session mode");
      }
      this.isFailing = true;
      this.retryAt = performance.now() + RETRY_MS;
      this.drop(listener);
      return null;
    }
  }

  private listen(): Listener {
    const listener: Listener = new Listener(this.url, {
      onChange: (about) => this.noteChange(about),
      onLost: () => this.drop(listener),
    });
    this.listener = listener;
    return listener;
  }

  private noteChange(about: string): void {
    this.edition += 1;
    if (about === "" || this.changedAt.size > MAX_TOPICS) {
      this.allChangedAt = this.edition;
      this.changedAt.clear();
    } else {
      for (const name of [topics.anything, ...about.split(" ")]) this.changedAt.set(name, this.edition);
    }
  }

  /** Notifications will be missed from now on, so nothing made so far may be reused. */
  private drop(listener: Listener | null): void {
    if (listener === null || listener !== this.listener) return;
    this.listener = null;
    this.noteChange("");
    this.confirmedAt = Number.NEGATIVE_INFINITY;
    listener.close();
  }
}

// The host and Next.js each bundle this module; the global makes them share one connection.
const shared = globalThis as { holdfastEditions?: Editions };

export function watchEditions(): Editions {
  shared.holdfastEditions = new Editions(process.env.DATABASE_URL);
  return shared.holdfastEditions;
}

/** False in a process that does not listen for changes. */
export function isUnchangedSince(edition: number, names: string[]): boolean {
  return shared.holdfastEditions?.isUnchangedSince(edition, names) ?? false;
}

/** Null in a process that does not listen for changes, as on the command line. */
export async function currentEdition(): Promise<number | null> {
  return shared.holdfastEditions?.current() ?? null;
}
