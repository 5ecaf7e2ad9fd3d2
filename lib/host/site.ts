import { listensEverywhere, publicOrigin, type SiteConfig } from "./config";
import { openDatabase } from "./database/open";
import { logFile } from "./embedded/postmaster";
import { healthHandler } from "./http/health";
import { nextHandler } from "./http/next";
import { type Handler, listen } from "./http/server";
import { uiChoiceHandler } from "./http/ui-choice";
import type { Report } from "./report";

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
export async function startSite(config: SiteConfig, launcher: Launcher, report: Report): Promise<RunningSite> {
  const database = await openDatabase(config, "site", report);
  try {
    let app: Handler | undefined;
    let open: (handler: Handler) => void = () => {};
    const opened = new Promise<Handler>((resolve) => {
      open = resolve;
    });
    const server = await listen(config.host, config.port, [
      healthHandler(() => app !== undefined),
      uiChoiceHandler,
      // A request that arrives during the start waits for it.
      async (request, response) => (app ?? (await opened))(request, response),
    ]);

    const origin = publicOrigin(config, server.port);
    if (listensEverywhere(config.host) && !config.url) {
      report("Set --url to the address that people will open: links and sign-in depend on it.");
    }
    process.env.HOLDFAST_URL = origin;
    if (config.demo) process.env.HOLDFAST_DEMO = "1";
    else delete process.env.HOLDFAST_DEMO;

    await launcher.buildSite?.();
    report("Loading the site…");
    const { prepareSite } = await import("@/lib/server/site/prepare");
    const { setupPath } = await prepareSite({ demo: config.demo });
    app = await nextHandler(config.host, server.port);
    open(app);
    const stopJobs = (await import("./jobs")).startJobs();

    return {
      origin,
      setupPath,
      failed: new Promise((resolve) => {
        database.ended?.then(() =>
          resolve(new Error(`PostgreSQL stopped unexpectedly. See ${logFile(config.folder)}.`)),
        );
      }),
      close: async () => {
        await Promise.all([server.close(), stopJobs()]);
        await database.close();
      },
    };
  } catch (error) {
    await database.close();
    throw error;
  }
}
