import { setTimeout as sleep } from "node:timers/promises";
import { features, type Job } from "@/lib/server/events/feature";
import { sweep } from "@/lib/server/jobs/sweep";
import { log, loggableError } from "@/lib/server/log";
import { runSchedules } from "@/lib/server/pages/commands/run-schedules";
import type { Metrics } from "../metrics/metrics";

const CORE_JOBS: Job[] = [
  { name: "schedules", everyMs: 1_000, run: runSchedules },
  { name: "sweep", everyMs: 60 * 60_000, run: sweep },
];

async function repeat({ name, everyMs, run }: Job, signal: AbortSignal, metrics?: Metrics): Promise<void> {
  let failing = false;
  while (!signal.aborted) {
    const startedAt = performance.now();
    try {
      await run();
      if (failing) log.info({ job: name }, "job works again");
      failing = false;
    } catch (error) {
      // One line for an outage, not one a second.
      if (!failing) log.error({ job: name, error: loggableError(error) }, "job failed");
      failing = true;
    }
    metrics?.job(name, failing ? "failed" : "ok", performance.now() - startedAt);
    await sleep(everyMs, undefined, { signal }).catch(() => undefined);
  }
}

/** Every process runs the site's recurring work. Returns a function that stops it, and waits for running jobs. */
export function startJobs(metrics?: Metrics): () => Promise<void> {
  const stopping = new AbortController();
  const jobs = [...CORE_JOBS, ...features().flatMap((feature) => feature.jobs ?? [])];
  const loops = jobs.map((job) => repeat(job, stopping.signal, metrics));
  return async () => {
    stopping.abort();
    await Promise.all(loops);
  };
}
