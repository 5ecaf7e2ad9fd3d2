import { watchDisk } from "@/lib/server/disk";
import { watchEditions } from "@/lib/server/site/editions";
import { listensEverywhere, publicOrigin, type SiteConfig } from "../config";
import { captureConsole } from "../console-log";
import { SITE_CONNECTION } from "../database/client";
import { openDatabase } from "../database/open";
import { watchDatabase } from "../database/watchdog";
import { healthHandler } from "../http/health";
import { metricsHandler } from "../http/metrics-handler";
import { loadNext } from "../http/next";
import { type Handler, listen } from "../http/server";
import type { Reporter } from "../report";

/** What bin/holdfast.js can do in a clone, and cannot in the built package. */
export type Launcher = { buildSite?: () => Promise<void> };

export type RunningSite = {
  origin: string;
  setupPath: string | null;
  /** Resolves if the site cannot go on. */
  failed: Promise<Error>;
  close(): Promise<void>;
};

/** The database and the port come before the build, so that a mistake in either is reported at once. */
export async function startSite(config: SiteConfig, launcher: Launcher, report: Reporter): Promise<RunningSite> {
  const database = await openDatabase(config, "site", report);
  process.env.PGAPPNAME = SITE_CONNECTION;
  if (!config.databaseUrl) watchDisk(config.folder);
  const stopWatching = watchDatabase(database.url);
  try {
    const { metricsToken } = config;
    const metrics = metricsToken ? new (await import("../metrics/metrics")).Metrics() : undefined;
    let app: Handler | undefined;
    const { promise: opened, resolve: open } = Promise.withResolvers<Handler>();
    const server = await listen(config.host, config.port, [
      ...(metrics && metricsToken ? [metricsHandler(metrics, metricsToken)] : []),
      healthHandler(() => app !== undefined),
      // A request that arrives during the start waits for it.
      (request, response) => (app ? app(request, response) : opened.then((ready) => ready(request, response))),
    ]);

    const origin = publicOrigin(config, server.port);
    if (listensEverywhere(config.host) && !config.url) {
      report("Set --url to the address that people will open: links and sign-in depend on it.");
    }
    process.env.HOLDFAST_URL = origin;

    await launcher.buildSite?.();
    report("Loading the site…");
    captureConsole();
    const { prepareSite } = await import("@/lib/server/first-run/prepare");
    const { setupPath } = await prepareSite({ demo: config.demo });
    const editions = watchEditions();
    const { siteHandler } = await import("../http/site-handler");
    app = await siteHandler(await loadNext(config.host, server.port), editions, config.trustsProxy);
    open(app);
    const stopJobs = (await import("./jobs")).startJobs(metrics);

    return {
      origin,
      setupPath,
      failed: database.failed ?? new Promise(() => {}),
      close: async () => {
        await Promise.all([server.close(), stopJobs()]);
        editions.close();
        await database.close();
        stopWatching();
      },
    };
  } catch (error) {
    await database.close();
    stopWatching();
    throw error;
  }
}
