import { expect, inject, onTestFinished, test } from "vitest";
import { withClient } from "@/lib/server/own-connection";
import { createDatabase } from "../testing/databases";
import { migrate } from "./migrate";
import { diffAgainstSchema, readSchema } from "./schema-diff";

const first = { name: "0001_first", sql: "CREATE TABLE one (note text DEFAULT 'a;b');\n" };
const second = { name: "0002_second", sql: "CREATE TABLE two ();" };

async function emptyDatabase() {
  const database = await createDatabase(inject("postgresUrl"));
  onTestFinished(database.drop);
  return database.url;
}

test("the migrations match the schema (if not: npm run migration -- NAME)", async () => {
  const url = await emptyDatabase();
  await migrate(url);
  const schema = await readSchema();
  expect(await diffAgainstSchema(url, schema)).toBe("");
  expect(await diffAgainstSchema(url, `${schema}\nmodel Extra {\n id Int @id\n}`)).toContain('CREATE TABLE "Extra"');
});

test("each migration is applied once, even by processes that start together", async () => {
  const url = await emptyDatabase();
  const runs = await Promise.all([1, 2, 3, 4].map(() => migrate(url, [first])));
  expect(runs.flat()).toEqual([first.name]);
  expect(await migrate(url, [first, second])).toEqual([second.name]);
});

test("a failed migration is undone whole", async () => {
  const url = await emptyDatabase();
  const broken = { ...second, sql: `${second.sql} SELECT 1 / 0;` };
  await expect(migrate(url, [first, broken])).rejects.toThrow(/0002_second failed.*division by zero/);
  expect(await migrate(url, [first, second])).toEqual([second.name]);
});

test("a newer database and an edited migration are refused, but changed line endings are not", async () => {
  const url = await emptyDatabase();
  await migrate(url, [first, second]);
  await expect(migrate(url, [first])).rejects.toThrow(/0002_second, which this Holdfast does not know/);
  await expect(migrate(url, [first, { ...second, sql: "SELECT 1" }])).rejects.toThrow(/0002_second was edited/);
  expect(await migrate(url, [{ ...first, sql: first.sql.replace("\n", "\r\n") }, second])).toEqual([]);
});

test("letter case and text search work beyond ASCII", async () => {
  const { rows } = await withClient(await emptyDatabase(), (client) =>
    client.query("SELECT lower('ÉCOLE Привет') AS lower, to_tsvector('simple', '«ÉCOLE»—Привет')::text AS words"),
  );
  expect(rows).toEqual([{ lower: "école привет", words: "'école':1 'привет':2" }]);
});
