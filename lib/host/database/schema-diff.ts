import { readFile } from "node:fs/promises";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import { SchemaEngine } from "@prisma/schema-engine-wasm";
import pg from "pg";
import { packageRoot } from "../package-root";
import { migrationsTable } from "./migrate";

/** The engine reads catalogue columns of types "char" and name, which the adapter knows only as text. */
const textTypeIds: Record<number, number> = { 18: 25, 19: 25, 1002: 1009, 1003: 1009 };

export function readSchema(): Promise<string> {
  return readFile(path.join(packageRoot, "prisma", "schema.prisma"), "utf8");
}

/** The SQL that takes the database at `url` to the Prisma schema; empty when they match. It only reads. */
export async function diffAgainstSchema(url: string, schema: string): Promise<string> {
  const pool = catalogPool(url);
  try {
    const files = [{ path: "schema.prisma", content: schema }];
    const engine = await SchemaEngine.new(
      { datamodels: [["schema.prisma", schema]] },
      () => {},
      bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool)),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: packageRoot },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [`public.${migrationsTable}`], externalEnums: [] },
    });
    return exitCode === 0 ? "" : `${(stdout ?? "").trim()}\n`;
  } finally {
    await pool.end();
  }
}

function catalogPool(url: string): pg.Pool {
  const pool = new pg.Pool({ connectionString: url, max: 1 });
  pool.on("connect", (client) => {
    // Runs ahead of the client's own listener, so that values are parsed as the substituted type too.
    (client as pg.Client).connection.prependListener("rowDescription", ({ fields }: { fields: pg.FieldDef[] }) => {
      for (const field of fields) field.dataTypeID = textTypeIds[field.dataTypeID] ?? field.dataTypeID;
    });
  });
  return pool;
}
