import { existsSync } from "node:fs";
import { disconnect } from "@/lib/server/db";
import { type DataConfig, parseDataConfig } from "../config";
import { clusterFolder } from "../embedded/cluster";
import type { Owner } from "../embedded/folder-lock";
import { type OpenDatabase, openEmbedded } from "../embedded/open";
import { describeError } from "../errors";
import { type Report, silent } from "../report";
import { withClient } from "./client";
import { migrate } from "./migrate";

/** Reaches the site's database, external or embedded, migrates it, and points `db()` at it. */
export async function openDatabase(config: DataConfig, kind: Owner["kind"], report: Report): Promise<OpenDatabase> {
  const database = config.databaseUrl
    ? await openExternal(config.databaseUrl, report)
    : await openEmbedded({ folder: config.folder, kind, report });
  try {
    const applied = await migrate(database.url);
    if (applied.length > 0) report(`Migrated the database: ${applied.join(", ")}`);
  } catch (error) {
    await database.close();
    throw error;
  }
  process.env.DATABASE_URL = database.url;
  return {
    ...database,
    close: async () => {
      await disconnect();
      // An embedded server's address must not be taken for an external one by a later call.
      if (!config.databaseUrl) delete process.env.DATABASE_URL;
      await database.close();
    },
  };
}

/**
 * Runs a command's `work` with `db()` ready, whether or not the site is running. `options` are those of `dataCommand`.
 * Where the demo is the only site, the command is taken to mean it.
 */
export async function withDatabase<T>(options: object, work: (config: DataConfig) => Promise<T>): Promise<T> {
  let config = parseDataConfig(options, process.env);
  const demo = parseDataConfig({ ...options, demo: true }, process.env);
  if (!config.databaseUrl && !existsSync(clusterFolder(config.folder)) && existsSync(clusterFolder(demo.folder))) {
    console.error(`Using the demo in ${demo.folder}, the only site here.`);
    config = demo;
  }
  const database = await openDatabase(config, "command", silent);
  try {
    return await work(config);
  } finally {
    await database.close();
  }
}

async function openExternal(url: string, report: Report): Promise<OpenDatabase> {
  try {
    await withClient(url, async (client) => {
      const { rows } = await client.query<{ server_encoding: string }>("SHOW server_encoding");
      const encoding = rows[0]?.server_encoding;
      if (encoding !== "UTF8") throw new Error(`its encoding is ${encoding}, and Holdfast needs UTF8`);
      report(`Using the database "${client.database}" at ${client.host}:${client.port}`);
    });
  } catch (cause) {
    throw new Error(
      `Cannot use the database in DATABASE_URL: ${describeError(cause)}. Correct it, or unset it to use the embedded one.`,
      { cause },
    );
  }
  return { url, close: async () => {} };
}
