import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test as base, expect } from "playwright/test";
import { clusterUrl } from "@/lib/host/embedded/cluster";
import { processIdentity } from "@/lib/host/processes";
import { withClient } from "@/lib/server/own-connection";
import { holdfast, type Run } from "./cli";

type Fixtures = {
  /** Mode 700, which is the hard case when the tests run as root. */
  folder: string;
  start(flags?: string[], env?: Record<string, string>): Run;
};

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  folder: async ({}, provide) => {
    const folder = mkdtempSync(path.join(tmpdir(), "holdfast start "));
    await provide(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  start: async ({ folder }, provide) => {
    const runs: Run[] = [];
    await provide((flags = [], env = {}) => {
      const run = holdfast(["start", "--port", "0", "--data-dir", folder, ...flags], env);
      runs.push(run);
      return run;
    });
    await Promise.all(runs.map((run) => run.signal("SIGINT")));
  },
});

export function postgresIn(folder: string) {
  const lines = readFileSync(path.join(folder, "postgres", "postmaster.pid"), "utf8").split("\n");
  const pid = Number(lines[0]);
  const url = clusterUrl(folder, Number(lines[3]));
  return {
    pid,
    url,
    isRunning: () => processIdentity(pid) !== null,
    sql: (text: string, values?: unknown[]) =>
      withClient(url, async (client) => (await client.query(text, values)).rows),
  };
}

export async function expectRefusal(run: Run, message: RegExp) {
  expect(await run.ended).toBe(1);
  expect(run.stderr().trim().split("\n")).toEqual([expect.stringMatching(message)]);
}
