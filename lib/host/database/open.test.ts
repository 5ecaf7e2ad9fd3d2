import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { db } from "@/lib/server/db";
import { withClient } from "@/lib/server/own-connection";
import { openEmbedded } from "../embedded/open";
import { withDatabase } from "./open";

const dataDir = mkdtempSync(path.join(tmpdir(), "holdfast-open-"));
afterAll(() => rmSync(dataDir, { recursive: true }));

test("a command starts a stopped site's database, and shares a running site's", async () => {
  await withDatabase({ dataDir, demo: true }, () => db().secret.create({ data: { name: "note", value: "kept" } }));
  const folder = path.join(dataDir, "demo");
  expect(existsSync(path.join(folder, "postgres", "postmaster.pid"))).toBe(false);

  const site = await openEmbedded({ folder, kind: "site" });
  try {
    // With no --demo: the demo is the only site in the folder.
    expect(await withDatabase({ dataDir }, () => db().secret.findMany())).toEqual([{ name: "note", value: "kept" }]);
    expect((await withClient(site.url, (client) => client.query('SELECT FROM "Secret"'))).rowCount).toBe(1);
  } finally {
    await site.close();
  }
});

test("a site that starts during a command waits for it, so that neither loses its database", async () => {
  const folder = path.join(dataDir, "demo");
  const command = await openEmbedded({ folder, kind: "command", durable: false });
  const starting = openEmbedded({ folder, kind: "site" });
  await withClient(command.url, (client) => client.query("SELECT 1"));
  await command.close();
  const site = await starting;
  try {
    expect((await withClient(site.url, (client) => client.query("SELECT 1"))).rowCount).toBe(1);
  } finally {
    await site.close();
  }
});
