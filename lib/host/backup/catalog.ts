import pg from "pg";
import type { Migration } from "../database/migrate";
import type { Manifest, Table } from "./archive";

export const quote: (name: string) => string = pg.escapeIdentifier;

export const copyTarget = ({ name, columns }: Table): string => `${quote(name)} (${columns.map(quote).join(", ")})`;

/** Makes values read the same on any server, and lifts limits that an operator set with page requests in mind. */
export const SESSION_SETTINGS = `
  SET datestyle = ISO; SET intervalstyle = postgres; SET extra_float_digits = 3; SET row_security = off;
  SET statement_timeout = 0; SET lock_timeout = 0; SET idle_in_transaction_session_timeout = 0`;

const CREATION =
  /(?:CREATE\s+(?:OR REPLACE\s+|UNLOGGED\s+)?(?:TABLE|VIEW|TYPE|FUNCTION)(?:\s+IF NOT EXISTS)?|RENAME TO)\s+(?:"(\w+)"|(\w+))/gi;

/** Tells Holdfast's tables, views, types and functions from whatever else an operator keeps in the same database. */
export function namesCreatedBy(migrations: Migration[]): Set<string> {
  const creations = migrations.flatMap(({ sql }) => [...sql.matchAll(CREATION)]);
  return new Set(creations.map(([, quoted, bare = ""]) => quoted ?? bare.toLowerCase()));
}

/** Every table in the site's schema, but for those of extensions. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, ARRAY(
      SELECT attname::text FROM pg_attribute
      WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns
    FROM pg_class c
    WHERE relkind = 'r' AND relnamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
    ORDER BY relname`);
  return rows;
}

/** Sequences ignore snapshots, so a value read after the snapshot is at least as high as any number in it. */
export async function listSequences(client: pg.Client): Promise<Manifest["sequences"]> {
  const { rows } = await client.query<Manifest["sequences"][number]>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL`);
  return rows;
}
