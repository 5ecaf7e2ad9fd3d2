import { setTimeout as delay } from "node:timers/promises";
import pg from "pg";
import { log } from "@/lib/server/log";
import { connections, type PooledClient } from "@/lib/server/pooled-client";

// Time is counted in ticks, so that a pause of this process is not taken for the database's silence.
const TICK_MS = 500;
const SUSPECT_TICKS = 4;
/** With the ticks above, an author learns the cause well before their editor times out, at 15 s. */
const TIME_OUT_TICKS = 10;

/** The busy connections, if they can be identified: a pooler makes up its own process ids. */
type Answer = { working?: number[] };

const WORKING = `
  SELECT pg_backend_pid() AS own, ARRAY(
    SELECT pid FROM pg_stat_activity WHERE state NOT LIKE 'idle%' OR state_change > now() - interval '2s') AS working`;

/** The server may not have noticed that they were cut off, and would keep their pages locked for two minutes. */
const END_ABANDONED = `
  SELECT pg_terminate_backend(pid) FROM pg_stat_activity
  WHERE pid = ANY($1) AND datname = current_database() AND usename = current_user
    AND xact_start IS NOT NULL AND backend_start < now() - $2 * interval '1ms'`;

/**
 * A frozen server, or a network that drops everything, closes no connection, so queries would wait forever. A query
 * time limit would also end healthy slow queries. So when one is slow, this asks the server about it on a new
 * connection. If that gets no answer either, every query fails at once until the server is back.
 */
class Watchdog {
  private readonly heard = new WeakMap<PooledClient, { bytes: number; quietTicks: number }>();
  private ticksSinceAnyByte = 0;
  private readonly abandoned: number[] = [];
  /** A session that started after this time has only reused an abandoned session's process id. */
  private abandonedAt = 0;

  constructor(
    private readonly url: string,
    private readonly tickMs: number,
    private readonly signal: AbortSignal,
  ) {}

  async run(): Promise<void> {
    while (!this.signal.aborted) {
      await this.tick();
      const suspects = this.suspects(SUSPECT_TICKS);
      if (suspects.length > 0 || connections.refusing || this.abandoned.length > 0) await this.examine(suspects);
    }
    connections.refusing = false;
  }

  private async tick(): Promise<void> {
    await delay(this.tickMs, undefined, { ref: false });
    this.ticksSinceAnyByte++;
    for (const client of connections.open) {
      const [before, bytes] = [this.heard.get(client), client.socket.bytesRead];
      const hasNews = bytes !== (before?.bytes ?? 0);
      if (hasNews) this.ticksSinceAnyByte = 0;
      // A server that is still receiving a large file looks idle, and no answer is due yet.
      const waits = !hasNews && !client.readyForQuery && client.socket.writableLength === 0;
      this.heard.set(client, { bytes, quietTicks: waits ? (before?.quietTicks ?? 0) + 1 : 0 });
    }
  }

  private suspects(ticks: number): PooledClient[] {
    return [...connections.open].filter((client) => {
      const heard = this.heard.get(client);
      return heard && heard.quietTicks >= ticks && heard.bytes === client.socket.bytesRead;
    });
  }

  private async examine(suspects: PooledClient[]): Promise<void> {
    const answer = await this.ask();
    if (this.signal.aborted) return;
    if (answer) {
      if (connections.refusing) log.info("the database answers again");
      connections.refusing = false;
      // An answer that was on its way gets time to arrive.
      for (let ticks = 0; ticks < SUSPECT_TICKS; ticks++) await this.tick();
      const { working } = answer;
      const lost = this.suspects(2 * SUSPECT_TICKS).filter(
        (client) => suspects.includes(client) && working && !working.includes(client.processID ?? 0),
      );
      if (lost.length > 0) log.warn({ connections: lost.length }, "replacing connections that no longer answer");
      this.cutOff(lost);
    } else if (!connections.refusing && this.ticksSinceAnyByte >= TIME_OUT_TICKS) {
      log.error("the database does not answer");
      connections.refusing = true;
      this.cutOff([...connections.open]);
    }
  }

  /** Null if the server cannot be reached, or stays silent. */
  private async ask(): Promise<Answer | null> {
    let client: pg.Client | undefined;
    const asking = async (): Promise<Answer> => {
      // This reads any certificate file that the address names, so it can fail too.
      client = new pg.Client({ connectionString: this.url, application_name: "holdfast watchdog" });
      await client.on("error", () => {}).connect();
      if (this.abandoned.length > 0)
        await client.query(END_ABANDONED, [this.abandoned.splice(0), performance.now() - this.abandonedAt]);
      const { own, working } = (await client.query(WORKING)).rows[0];
      await client.end();
      return own === (client as PooledClient).processID ? { working } : {};
    };
    let answer: Answer | null | undefined;
    asking().then(
      (given) => (answer = given),
      // An error such as "too many connections" shows that the server is running.
      (error) => (answer = error instanceof pg.DatabaseError ? {} : null),
    );
    for (let ticks = 0; answer === undefined && ticks < TIME_OUT_TICKS; ticks++) await this.tick();
    client?.connection.stream.destroy();
    return answer ?? null;
  }

  private cutOff(clients: PooledClient[]): void {
    for (const { socket, processID } of clients) {
      if (processID) this.abandoned.push(processID);
      this.abandonedAt = performance.now();
      socket.destroy(new Error("The database does not answer."));
    }
  }
}

/** Watches the pool's connections. Returns a function that stops watching. */
export function watchDatabase(url: string, tickMs = TICK_MS): () => void {
  const stopping = new AbortController();
  void new Watchdog(url, tickMs, stopping.signal).run();
  return () => stopping.abort();
}
