import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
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
  await loadEngine();
  const pool = catalogPool(url);
  try {
    const files = [{ path: "schema.prisma", content: schema }];
    const engine = await bindings.SchemaEngine.new(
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

let loading: Promise<void> | undefined;

/** The package's entry imports its .wasm file as a module, which Node 20 cannot do. */
function loadEngine(): Promise<void> {
  loading ??= (async () => {
    const entry = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm");
    const bytes = await readFile(path.join(path.dirname(entry), "schema_engine_bg.wasm"));
    const glue = bindings as unknown as WebAssembly.ModuleImports & { __wbg_set_wasm(exports: unknown): void };
    const { instance } = await WebAssembly.instantiate(bytes, { "./schema_engine_bg.js": glue });
    glue.__wbg_set_wasm(instance.exports);
    (instance.exports.__wbindgen_start as () => void)();
  })();
  return loading;
}
