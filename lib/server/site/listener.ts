import { randomBytes } from "node:crypto";
import pg from "pg";

const CHANNEL = "holdfast_site";
const TIME_OUT_MS = 1_000;
const PROOF_LASTS_MS = 500;

/** The database answers, but its notifications do not reach this process. */
export class Undelivered extends Error {}

interface Events {
  /** `about` has the topics, with spaces between them. Empty means that anything may have changed. */
  onChange(about: string): void;
  onLost(): void;
}

/** Receives the database's notifications of changes to the site, and verifies that they are delivered. */
export class Listener {
  private readonly receiver: pg.Client;
  /** Outside the site's pool, where a probe would queue behind other work. */
  private readonly sender: pg.Client;
  /** Its own, so that probes disturb no other process. */
  private readonly probeChannel = `holdfast_probe_${randomBytes(8).toString("hex")}`;
  private connected: Promise<unknown> | undefined;
  private provedAt = Number.NEGATIVE_INFINITY;
  private onProbe = (): void => {};

  constructor(url: string | undefined, { onChange, onLost }: Events) {
    const clientNamed = (name: string): pg.Client =>
      new pg.Client({
        connectionString: url,
        application_name: name,
        connectionTimeoutMillis: TIME_OUT_MS,
        query_timeout: TIME_OUT_MS,
      }).on("error", onLost);
    this.sender = clientNamed("holdfast probe");
    this.receiver = clientNamed("holdfast listener").on("notification", ({ channel, payload = "" }) => {
      if (channel === CHANNEL) onChange(payload);
      else if (channel === this.probeChannel) this.onProbe();
    });
  }

  /** Resolves once every change committed before this call has been received. Make one call at a time. */
  async catchUp(): Promise<void> {
    this.connected ??= Promise.all([this.sender.connect(), this.receiver.connect()]).then(() =>
      this.receiver.query(`LISTEN ${CHANNEL}; LISTEN ${this.probeChannel}`),
    );
    await this.connected;
    if (performance.now() - this.provedAt > PROOF_LASTS_MS) await this.proveDelivery();
    else await this.receiver.query("SELECT 1");
  }

  close(): void {
    for (const client of [this.receiver, this.sender]) client.end().catch(() => undefined);
  }

  /**
   * A pooler in transaction mode answers the receiver's queries, perhaps from the very session that listens, but drops
   * what arrives between them. So the receiver stays idle while another connection notifies it. Notifications arrive
   * in the order of their commits, which makes this a round trip too.
   */
  private async proveDelivery(): Promise<void> {
    const startedAt = performance.now();
    const heard = new Promise<boolean>((resolve) => {
      this.onProbe = () => resolve(true);
    });
    await this.sender.query(`NOTIFY ${this.probeChannel}`);
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<boolean>((resolve) => {
      // A busy process runs timers before it reads what has already arrived.
      timer = setTimeout(() => setImmediate(resolve, false), TIME_OUT_MS);
    });
    const arrived = await Promise.race([heard, late]);
    clearTimeout(timer);
    if (!arrived) throw new Undelivered();
    this.provedAt = startedAt;
  }
}
