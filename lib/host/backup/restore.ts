import { statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import type pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { HOLD_OUTBOX_SQL } from "@/lib/server/mail/hold";
import { withClient } from "@/lib/server/own-connection";
import { applyMigration, lockMigrations, type Migration, matchMigrations, readMigrations } from "../database/migrate";
import { describeError } from "../errors";
import type { Reporter } from "../report";
import { ArchiveReader, type Manifest, type Table } from "./archive";
import { copyTarget, listTables, quote, SESSION_SETTINGS } from "./catalog";
import { describeRows, withProgress } from "./progress";
import { clearTarget } from "./target";

export type CheckedArchive = { file: string; size: number; manifest: Manifest };

/** Reads all of a file, and refuses it unless it is a whole archive that this release can restore. */
export async function checkArchive(file: string, report: Reporter): Promise<CheckedArchive> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new Error(stats ? `${file} is not a file.` : `There is no file ${file}.`);
  const archive = new ArchiveReader(file);
  try {
    const manifest = await archive.manifest();
    const checked = { file, size: stats.size, manifest };
    async function* everything(): AsyncGenerator<Buffer> {
      for (const _table of manifest.tables) yield* archive.section();
    }
    for await (const _frame of withProgress(everything(), report, () => `${share(archive, checked)} checked`));
    await archive.end();
    matchMigrations(manifest.migrations, await readMigrations(), `${file}, made by Holdfast ${manifest.release},`);
    return checked;
  } finally {
    archive.close();
  }
}

function share(archive: ArchiveReader, { size }: CheckedArchive): string {
  return `${Math.floor((100 * archive.position) / size)}%`;
}

/** Builds the tables as they were when the archive was made, fills them, and migrates on, all in one transaction. */
export async function restore(url: string, checked: CheckedArchive, report: Reporter): Promise<void> {
  const known = await readMigrations();
  const then = matchMigrations(checked.manifest.migrations, known);
  const since = known.filter((migration) => !then.includes(migration));
  await withClient(url, async (client) => {
    await client.query(SESSION_SETTINGS);
    // A site that starts meanwhile waits for this lock.
    await lockMigrations(client);
    await client.query("BEGIN");
    await clearTarget(client, known);
    try {
      await applyAll(client, then);
      await withoutRules(client, checked.manifest.tables, () => load(client, checked, report));
      await applyAll(client, since);
      await client.query(HOLD_OUTBOX_SQL);
      if (since.length > 0) report(`Migrated it up to ${since.at(-1)?.name}`);
      await client.query(`ANALYZE ${(await listTables(client)).map(({ name }) => quote(name))}`);
    } catch (cause) {
      throw new Error(`The restore failed, and nothing was changed: ${describeError(cause)}`, { cause });
    }
    await client.query("COMMIT");
  });
}

async function applyAll(client: pg.Client, migrations: Migration[]): Promise<void> {
  for (const migration of migrations) await applyMigration(client, migration);
}

/**
 * Foreign keys form cycles, so no load order satisfies them; adding the keys back checks every row. The archived rows
 * already include the triggers' effects. None of this needs a superuser.
 */
async function withoutRules(client: pg.Client, tables: Table[], work: () => Promise<void>): Promise<void> {
  const names = tables.map(({ name }) => quote(name));
  const { rows: keys } = await client.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass AS owner, conname AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])`,
    [names],
  );
  for (const { owner, name } of keys) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${quote(name)}`);
  for (const name of names) await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER`);
  // A migration may have put rows in, which the archive has too.
  await client.query(`TRUNCATE ${names}`);
  await work();
  for (const name of names) await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`);
  for (const { owner, name, definition } of keys) {
    await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${quote(name)} ${definition}`);
  }
}

async function load(client: pg.Client, checked: CheckedArchive, report: Reporter): Promise<void> {
  const archive = new ArchiveReader(checked.file);
  try {
    const { tables, sequences, createdAt } = await archive.manifest();
    if (createdAt !== checked.manifest.createdAt) throw new Error(`${checked.file} was replaced meanwhile.`);
    for (const table of tables) {
      const copy = client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`));
      const describe = (): string => `${table.name}: ${share(archive, checked)} of the archive restored`;
      await pipeline(withProgress(archive.section(), report, describe), copy);
      if (copy.rowCount > 0) report(describeRows(table.name, copy.rowCount));
    }
    await archive.end();
    for (const { name, value } of sequences) {
      await client.query("SELECT setval(to_regclass($1), $2)", [quote(name), value]);
    }
  } finally {
    archive.close();
  }
}
