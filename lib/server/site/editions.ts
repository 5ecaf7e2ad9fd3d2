import pg from "pg";

const CHANNEL = "holdfast_site";
const PATIENCE_MS = 1_000;

/**
 * Numbers the states of what readers see. Triggers in the database announce each change to the published site or its
 * settings; whatever was made from one edition may be reused for as long as that edition lasts.
 *
 * Silence proves nothing, because the connection may be dead. PostgreSQL delivers pending notifications before it
 * answers a query, so an edition counts as current only as of the last round trip.
 */
export class Editions {
  private edition = 0;
  private client: pg.Client | null = null;
  /** When the last successful round trip began. */
  private confirmedAt = Number.NEGATIVE_INFINITY;
  private wroteAt = Number.NEGATIVE_INFINITY;
  private failedAt = Number.NEGATIVE_INFINITY;
  private running: Promise<unknown> = Promise.resolve();
  private queued: Promise<number | null> | null = null;

  constructor(private readonly url: string | undefined) {}

  /** The edition, if it was confirmed within `maxAgeMs` and since this process last wrote. */
  recent(maxAgeMs: number): number | null {
    return this.confirmedAt > Math.max(this.wroteAt, performance.now() - maxAgeMs) ? this.edition : null;
  }

  /** The edition after every change committed before this call, or null if that cannot be known. */
  current(): Promise<number | null> {
    // Callers share the next round trip; one already under way may have begun too early for them.
    this.queued ??= this.running.then(() => {
      this.queued = null;
      const trip = this.roundTrip();
      this.running = trip;
      return trip;
    });
    return this.queued;
  }

  /** A request may have changed the site, and whoever sent it must not be shown the state before. */
  noteWrite(): void {
    this.wroteAt = performance.now();
  }

  close(): void {
    this.drop(this.client);
  }

  private async roundTrip(): Promise<number | null> {
    const startedAt = performance.now();
    if (startedAt - this.failedAt < PATIENCE_MS) return null;
    try {
      const client = this.client ?? (await this.connect());
      // Behind a transaction pooler the query would succeed on a session that is not listening.
      const { rowCount } = await client.query("SELECT pg_listening_channels()");
      if (rowCount !== 1 || client !== this.client) throw new Error("Not listening.");
      this.confirmedAt = startedAt;
      return this.edition;
    } catch {
      this.failedAt = performance.now();
      this.drop(this.client);
      return null;
    }
  }

  private async connect(): Promise<pg.Client> {
    const client = new pg.Client({
      connectionString: this.url,
      application_name: "holdfast listener",
      connectionTimeoutMillis: PATIENCE_MS,
      query_timeout: PATIENCE_MS,
    });
    this.client = client;
    client.on("notification", () => {
      this.edition += 1;
    });
    client.on("error", () => this.drop(client));
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
    return client;
  }

  /** Whatever is announced from now on goes unheard, so nothing made so far may be reused. */
  private drop(client: pg.Client | null): void {
    if (client === null || client !== this.client) return;
    this.client = null;
    this.edition += 1;
    this.confirmedAt = Number.NEGATIVE_INFINITY;
    client.end().catch(() => undefined);
  }
}

// The host and Next.js each bundle this module; the global makes them share one connection.
const shared = globalThis as { holdfastEditions?: Editions };

export function watchEditions(): Editions {
  shared.holdfastEditions = new Editions(process.env.DATABASE_URL);
  return shared.holdfastEditions;
}

/** Null where nothing watches, as on the command line. */
export async function currentEdition(): Promise<number | null> {
  return shared.holdfastEditions?.current() ?? null;
}
