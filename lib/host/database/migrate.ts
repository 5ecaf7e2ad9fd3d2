import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import type pg from "pg";
import { withClient } from "@/lib/server/own-connection";
import { describeError, errorCode } from "../errors";
import { packageRoot } from "../package-root";

export type Migration = { name: string; sql: string };
export type AppliedMigration = { name: string; checksum: string };

export const migrationsFolder: string = path.join(packageRoot, "prisma", "migrations");
export const migrationsTable = "_holdfast_migrations";

/** PostgreSQL's `insufficient_privilege`. */
const NOT_PERMITTED = "42501";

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
    await lockMigrations(client);
    const applied = matchMigrations(await appliedMigrations(client), known);
    const pending = known.filter((migration) => !applied.includes(migration));
    for (const migration of pending) {
      await client.query("BEGIN");
      // After a failure the connection closes, which rolls the transaction back.
      await applyMigration(client, migration);
      await client.query("COMMIT");
    }
    return pending.map(({ name }) => name);
  });
}

/** Released when the connection closes, however this process ends. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query("SELECT pg_advisory_lock(hashtext($1))", [migrationsTable]);
}

export async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const table = await client.query("SELECT WHERE to_regclass($1) IS NOT NULL", [migrationsTable]);
  if (!table.rowCount) return [];
  return (await client.query<AppliedMigration>(`SELECT name, checksum FROM ${migrationsTable} ORDER BY name`)).rows;
}

/** The known migrations that `subject` has applied. Refuses a migration from a newer release, or from other code. */
export function matchMigrations(
  applied: AppliedMigration[],
  known: Migration[],
  subject = "The database",
): Migration[] {
  for (const row of applied) {
    const migration = known.find(({ name }) => name === row.name);
    if (!migration) {
      throw new Error(`${subject} has migration ${row.name}, which this Holdfast does not know. Upgrade Holdfast.`);
    }
    if (checksum(migration) !== row.checksum) {
      throw new Error(`Migration ${row.name} was edited after it was applied. Restore the original file.`);
    }
  }
  return known.filter(({ name }) => applied.some((row) => row.name === name));
}

/** Runs inside the caller's transaction. */
export async function applyMigration(client: pg.Client, migration: Migration): Promise<void> {
  try {
    await client.query(`CREATE TABLE IF NOT EXISTS ${migrationsTable} (
      name text PRIMARY KEY, checksum text NOT NULL, applied_at timestamptz NOT NULL DEFAULT now())`);
    await client.query(migration.sql);
    await client.query(`INSERT INTO ${migrationsTable} (name, checksum) VALUES ($1, $2)`, [
      migration.name,
      checksum(migration),
    ]);
  } catch (cause) {
    const remedy = errorCode(cause) === NOT_PERMITTED ? ". Make the user in DATABASE_URL the database's owner." : "";
    throw new Error(`Migration ${migration.name} failed and was undone: ${describeError(cause)}${remedy}`, { cause });
  }
}

/** Ignores line endings, which git may convert on checkout. */
function checksum({ sql }: Migration): string {
  return createHash("sha256").update(sql.replaceAll("\r\n", "\n")).digest("hex");
}
