import { disconnect } from "@/lib/server/db";
import { installFeatures } from "@/lib/server/events/feature";
import { withClient } from "@/lib/server/own-connection";
import { type DataConfig, parseDataConfig } from "../config";
import { hasCluster } from "../embedded/cluster";
import { type OpenDatabase, openEmbedded, type Purpose } from "../embedded/open";
import { describeError } from "../errors";
import { type Reporter, silent } from "../report";
import { migrate } from "./migrate";

/** The site's database, external or embedded, just as it is. */
export function reachDatabase(config: DataConfig, kind: Purpose, report: Reporter): Promise<OpenDatabase> {
  return config.databaseUrl
    ? openExternal(config.databaseUrl, report)
    : openEmbedded({ folder: config.folder, kind, report });
}

/** Reaches the site's database, migrates it, points `db()` at it, and hands the core its features. */
export async function openDatabase(config: DataConfig, kind: Purpose, report: Reporter): Promise<OpenDatabase> {
  const database = await reachDatabase(config, kind, report);
  try {
    const applied = await migrate(database.url);
    if (applied.length > 0) report(`Migrated the database up to ${applied.at(-1)}`);
  } catch (error) {
    await database.close();
    throw error;
  }
  process.env.DATABASE_URL = database.url;
  installFeatures((await import("@/lib/server/features")).FEATURES);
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

/** `options` are those of `dataCommand`. Where the demo is the only site, a command is taken to mean it. */
export function siteMeantBy(options: object): DataConfig {
  const config = parseDataConfig(options, process.env);
  const demo = parseDataConfig({ ...options, demo: true }, process.env);
  if (config.databaseUrl || hasCluster(config.folder) || !hasCluster(demo.folder)) {
    return config;
  }
  console.error(`Using the demo in ${demo.folder}, the only site here.`);
  return demo;
}

/** Runs a command's `work` with `db()` ready, whether or not the site is running. */
export async function withDatabase<T>(options: object, work: (config: DataConfig) => Promise<T>): Promise<T> {
  const config = siteMeantBy(options);
  const database = await openDatabase(config, "command", silent);
  try {
    return await work(config);
  } finally {
    await database.close();
  }
}

function adviceFor(why: string): string {
  if (/unable to (verify|get).*certificate|self.signed certificate/.test(why)) {
    return "Add sslrootcert=FILE to the address, with the authority that signed the server's certificate.";
  }
  if (/^ENOENT.* open |^EACCES.* open /.test(why)) return "Check the file that the address names.";
  if (/no encryption|SSL off/.test(why)) return "If the server requires TLS, add sslmode=verify-full to the address.";
  return "Check the address, and that the server runs.";
}

async function openExternal(url: string, report: Reporter): Promise<OpenDatabase> {
  try {
    await withClient(url, async (client) => {
      const { rows } = await client.query<{ server_encoding: string }>("SHOW server_encoding");
      const encoding = rows[0]?.server_encoding;
      if (encoding !== "UTF8") throw new Error(`its encoding is ${encoding}, and Holdfast needs UTF8`);
      report(`Using the database "${client.database}" at ${client.host}:${client.port}`);
    });
  } catch (cause) {
    const why = describeError(cause).replace(/^SASL.*password must be a.*string$/, "the server asks for a password");
    throw new Error(`Cannot use the database in DATABASE_URL: ${why}. ${adviceFor(why)}`, {
      cause,
    });
  }
  return { url, close: async () => {} };
}
