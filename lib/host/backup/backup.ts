import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { withClient } from "@/lib/server/own-connection";
import { appliedMigrations, matchMigrations, migrationsTable, readMigrations } from "../database/migrate";
import { release } from "../package-root";
import type { Reporter } from "../report";
import { encodeArchive, type Manifest, type Table } from "./archive";
import { copyTarget, listSequences, listTables, namesCreatedBy, quote, SESSION_SETTINGS } from "./catalog";
import { describeRows, describeSize, withProgress } from "./progress";
import { replaceFile } from "./replace-file";

/** Writes the site as it is at one instant, without holding up its readers or writers. Returns the file's size. */
export function backUp(url: string, file: string, report: Reporter): Promise<number> {
  return withClient(url, async (client) => {
    const manifest = await takeSnapshot(client, report);
    async function* rowsOf(table: Table): AsyncGenerator<Buffer> {
      const copy = client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
      // Closing the connection after a failure elsewhere fails the copy too, when nobody reads it any more.
      copy.on("error", () => {});
      yield* withProgress(copy, report, (bytes) => `${table.name}: ${describeSize(bytes)} read`);
      if (copy.rowCount > 0) report(describeRows(table.name, copy.rowCount));
    }
    return replaceFile(file, (output) => pipeline(encodeArchive(manifest, rowsOf), createGzip({ level: 3 }), output));
  });
}

async function takeSnapshot(client: pg.Client, report: Reporter): Promise<Omit<Manifest, "format">> {
  await client.query(SESSION_SETTINGS);
  const known = await readMigrations();
  const own = namesCreatedBy(known);
  const before = (await listTables(client)).map(({ name }) => name);
  if (!before.includes(migrationsTable) || !before.includes("SiteSettings")) {
    throw new Error("The database holds no Holdfast site to back up.");
  }

  await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
  // Lock before the first query takes the snapshot, or a table that a later migration rewrote would look empty.
  await client.query(`LOCK ${before.filter((name) => own.has(name)).map(quote)} IN ACCESS SHARE MODE`);
  const migrations = await appliedMigrations(client);
  matchMigrations(migrations, known);
  const tables = (await listTables(client)).filter(({ name }) => name !== migrationsTable);
  for (const { name } of tables) if (!own.has(name)) report(`Leaving out the table ${name}, which is not Holdfast's.`);
  const settings = await client.query<{ demo: boolean }>('SELECT demo FROM "SiteSettings"');
  return {
    release,
    createdAt: new Date().toISOString(),
    demo: settings.rows[0]?.demo ?? false,
    migrations,
    tables: tables.filter(({ name }) => own.has(name)),
    sequences: await listSequences(client),
  };
}
