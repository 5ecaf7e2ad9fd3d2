import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import type pg from "pg";
import { describeError } from "../errors";
import { packageRoot } from "../package-root";
import { withClient } from "./client";

export type Migration = { name: string; sql: string };

export const migrationsFolder: string = path.join(packageRoot, "prisma", "migrations");
export const migrationsTable = "_holdfast_migrations";

export async function readMigrations(): Promise<Migration[]> {
  const entries = await readdir(migrationsFolder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => ({
      name,
      sql: await readFile(path.join(migrationsFolder, name, "migration.sql"), "utf8"),
    })),
  );
}

/** Applies the migrations that the database lacks, and returns their names. Safe to run from several processes. */
export async function migrate(url: string, migrations?: Migration[]): Promise<string[]> {
  const known = migrations ?? (await readMigrations());
  return withClient(url, async (client) => {
    // Released when the connection closes, however this process ends.
    await client.query("SELECT pg_advisory_lock(hashtext($1))", [migrationsTable]);
    const pending = await findPending(client, known);
    for (const migration of pending) await apply(client, migration);
    return pending.map(({ name }) => name);
  });
}

async function findPending(client: pg.Client, known: Migration[]): Promise<Migration[]> {
  await client.query(`CREATE TABLE IF NOT EXISTS ${migrationsTable} (
    name text PRIMARY KEY, checksum text NOT NULL, applied_at timestamptz NOT NULL DEFAULT now())`);
  const { rows } = await client.query<{ name: string; checksum: string }>(
    `SELECT name, checksum FROM ${migrationsTable} ORDER BY name`,
  );
  for (const row of rows) {
    const migration = known.find(({ name }) => name === row.name);
    if (!migration) {
      throw new Error(`The database has migration ${row.name}, which this Holdfast does not know. Upgrade Holdfast.`);
    }
    if (checksum(migration) !== row.checksum) {
      throw new Error(`Migration ${row.name} was edited after this database applied it. Restore the original file.`);
    }
  }
  return known.filter(({ name }) => !rows.some((row) => row.name === name));
}

async function apply(client: pg.Client, migration: Migration): Promise<void> {
  try {
    await client.query("BEGIN");
    await client.query(migration.sql);
    await client.query(`INSERT INTO ${migrationsTable} (name, checksum) VALUES ($1, $2)`, [
      migration.name,
      checksum(migration),
    ]);
    await client.query("COMMIT");
  } catch (cause) {
    // The caller closes the connection, which rolls the transaction back.
    throw new Error(`Migration ${migration.name} failed and was undone: ${describeError(cause)}`, { cause });
  }
}

/** Ignores line endings, which git may convert on checkout. */
function checksum({ sql }: Migration): string {
  return createHash("sha256").update(sql.replaceAll("\r\n", "\n")).digest("hex");
}
