import { chownSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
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

test.runIf(process.getuid?.() === 0)("what root makes in a service account's folder is that account's", async () => {
  const folder = path.join(dataDir, "service");
  mkdirSync(folder);
  chownSync(folder, 65534, 65534);
  await (await openEmbedded({ folder, kind: "restore", durable: false })).close();
  const owners = readdirSync(folder).map((name) => [name, statSync(path.join(folder, name)).uid]);
  expect(Object.fromEntries(owners)).toEqual({ postgres: 65534, "postgres.log": 65534, "postgres.password": 65534 });
});

test.runIf(process.getuid?.() === 0)("root can start in a mounted folder whose owner has no account here", async () => {
  const folder = path.join(dataDir, "volume");
  mkdirSync(folder);
  chownSync(folder, 54321, 54321);
  const site = await openEmbedded({ folder, kind: "site", durable: false });
  try {
    expect((await withClient(site.url, (client) => client.query("SELECT 1"))).rowCount).toBe(1);
  } finally {
    await site.close();
  }
});
