import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { migrate, migrationsFolder, readMigrations } from "@/lib/host/database/migrate";
import { diffAgainstSchema, readSchema } from "@/lib/host/database/schema-diff";
import { openScratchServer } from "@/lib/host/embedded/scratch";

/** Writes the SQL that takes a database with every migration applied to prisma/schema.prisma. */
export async function writeMigration(name = ""): Promise<void> {
  if (!/^[a-z][a-z0-9_]*$/.test(name)) throw new Error("Name it in lower case: npm run migration -- add_page_tags");
  await mkdir(migrationsFolder, { recursive: true });
  const migrations = await readMigrations();
  const server = await openScratchServer();
  try {
    await migrate(server.url, migrations);
    const sql = await diffAgainstSchema(server.url, await readSchema());
    if (!sql) return console.log("The migrations already match the schema.");
    const number = Number.parseInt(migrations.at(-1)?.name ?? "0", 10) + 1;
    const file = path.join(migrationsFolder, `${String(number).padStart(4, "0")}_${name}`, "migration.sql");
    await mkdir(path.dirname(file));
    await writeFile(file, sql);
    console.log(`Wrote ${path.relative(process.cwd(), file)}. Read it: a rename comes out as a drop and an add.`);
  } finally {
    await server.close();
  }
}
