import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { counts } from "@/lib/server/counts";
import { pool, sharedPool } from "@/lib/server/db";
import { diskIsFull } from "@/lib/server/disk";
import { databaseAnswers } from "@/lib/server/outage";
import { requestKind } from "./request-kind";

const SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60];

/** Labels are chosen from short lists in the code. None holds a title, an address or a person. */
export class Metrics {
  readonly registry = new Registry();
  private readonly registers = [this.registry];

  private readonly requests = this.counter(
    "holdfast_requests_total",
    "Requests, by kind and HTTP status. The status is aborted if the client left first.",
    "kind",
    "status",
  );
  private readonly requestSeconds = new Histogram({
    name: "holdfast_request_duration_seconds",
    help: "Time from a request's headers to the end of its reply.",
    labelNames: ["kind"],
    buckets: SECONDS,
    registers: this.registers,
  });
  private readonly jobRuns = this.counter("holdfast_job_runs_total", "Runs of each recurring job.", "name", "result");
  private readonly jobSeconds = this.counter("holdfast_job_seconds_total", "Time spent in each recurring job.", "name");
  private readonly jobSuccess = this.gauge(
    "holdfast_job_last_success_timestamp_seconds",
    "When each recurring job last ran without failing.",
    "name",
  );
  private readonly databaseUp = this.gauge("holdfast_database_up", "1 if the database answered this scrape.");
  private readonly diskFull = this.gauge("holdfast_disk_full", "1 if the database's disk is full.");
  private readonly connections = this.gauge("holdfast_pool_connections", "Database connections.", "state");
  private readonly poolLimit = this.gauge("holdfast_pool_max_connections", "The most connections the pool opens.");
  private readonly poolQueue = this.gauge("holdfast_pool_waiting", "Queries that wait for a connection.");
  private readonly mails = this.gauge("holdfast_outbox_mails", "Unsent mails, on the whole site.", "state");
  private readonly mailAge = this.gauge("holdfast_outbox_oldest_seconds", "The age of the oldest such mail.", "state");

  constructor() {
    collectDefaultMetrics({ register: this.registry });
    this.counted("holdfast_saves_total", "Saves by editors and the save route.", "outcome", counts.saves);
    this.counted("holdfast_page_cache_total", "Look-ups of whole pages.", "result", counts.pageCache);
    this.counted("holdfast_data_cache_total", "Look-ups of published data.", "result", counts.dataCache);
  }

  request(url: string, isAction: boolean, status: number | "aborted", ms: number): void {
    const kind = requestKind(url, isAction);
    this.requests.inc({ kind, status });
    this.requestSeconds.observe({ kind }, ms / 1000);
  }

  job(name: string, result: "ok" | "failed", ms: number): void {
    this.jobRuns.inc({ name, result });
    this.jobSeconds.inc({ name }, ms / 1000);
    if (result === "ok") this.jobSuccess.setToCurrentTime({ name });
  }

  /** Works during an outage too, which is when it is wanted most. */
  async scrape(): Promise<string> {
    const [main, shared] = [pool(), sharedPool()];
    const idle = main.idleCount + shared.idleCount;
    this.connections.set({ state: "busy" }, main.totalCount + shared.totalCount - idle);
    this.connections.set({ state: "idle" }, idle);
    this.poolLimit.set(main.options.max + shared.options.max);
    this.poolQueue.set(main.waitingCount + shared.waitingCount);
    this.diskFull.set(Number(diskIsFull()));

    const isUp = await databaseAnswers();
    const outbox = isUp ? await unsentMails().catch(() => []) : [];
    this.databaseUp.set(Number(isUp));
    this.mails.reset();
    this.mailAge.reset();
    for (const { state, mails, seconds } of outbox) {
      this.mails.set({ state }, mails);
      this.mailAge.set({ state }, seconds);
    }
    return this.registry.metrics();
  }

  private counter(name: string, help: string, ...labelNames: string[]): Counter {
    return new Counter({ name, help, labelNames, registers: this.registers });
  }

  private gauge(name: string, help: string, ...labelNames: string[]): Gauge {
    return new Gauge({ name, help, labelNames, registers: this.registers });
  }

  private counted(name: string, help: string, label: string, numbers: Record<string, number>): void {
    new Counter({
      name,
      help,
      labelNames: [label],
      registers: this.registers,
      collect() {
        this.reset();
        for (const [value, times] of Object.entries(numbers)) this.inc({ [label]: value }, times);
      },
    });
  }
}

async function unsentMails(): Promise<{ state: string; mails: number; seconds: number }[]> {
  const { rows } = await pool().query(`
    SELECT s.state::text, count(m.id)::int AS mails,
      greatest(extract(epoch FROM now() - min(m."createdAt")), 0)::float8 AS seconds
    FROM unnest('{waiting,held,failed}'::"MailState"[]) s(state) LEFT JOIN "Mail" m USING (state) GROUP BY s.state`);
  return rows;
}
