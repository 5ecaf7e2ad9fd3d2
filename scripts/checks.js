import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ensureBrowser, ensureFirefox, ensureWebKit, findFirefox } from "./browser.js";
import { buildRelease } from "./release.js";
import { build, generate, inRoot, root } from "./steps.js";

/** @typedef {{ passed: number, failed: number, note?: string }} Tally */

const NO_FIREFOX = "Firefox is not here and could not be installed. Install it, or set FIREFOX_PATH.";

/** @type {(program: string, args: string[], options?: import("node:child_process").SpawnOptions) => Promise<boolean>} */
async function succeeds(program, args, options) {
  const [status] = await once(spawn(program, args, { cwd: root, stdio: "inherit", ...options }), "close");
  return status === 0;
}

/** @type {(name: string, args: string[], env?: Record<string, string>) => Promise<boolean>} */
function tool(name, args, env = {}) {
  const options = { env: { ...process.env, NODE_ENV: "test", ...env }, shell: process.platform === "win32" };
  return succeeds(inRoot("node_modules", ".bin", name), args, options);
}

/** @type {(args: string[], env?: Record<string, string>) => Promise<boolean>} */
async function playwright(args, env) {
  const browser = await ensureBrowser();
  await build();
  return tool("playwright", ["test", ...args], { CHROMIUM_PATH: browser, ...env });
}

/** @type {(args: string[]) => Promise<void>} */
export async function e2e(args) {
  await generate();
  if (!(await playwright(args))) process.exitCode = 1;
}

/** @type {(args: string[]) => Promise<void>} */
export async function faults([rounds = "20", appRounds = rounds]) {
  await generate();
  const env = { FAULT_ROUNDS: rounds, FAULT_APP_ROUNDS: appRounds };
  if (!(await playwright(["e2e/faults.spec.ts"], env))) process.exitCode = 1;
}

/** @type {(args: string[]) => Promise<void>} */
export async function browsers(args) {
  await generate();
  const env = { FIREFOX_PATH: await ensureFirefox(), WEBKIT_DRIVER_PATH: await ensureWebKit() };
  if (!env.FIREFOX_PATH) throw new Error(NO_FIREFOX);
  if (!(await playwright(["e2e/browsers/", ...args], env))) process.exitCode = 1;
}

/** @type {(args: string[]) => Promise<void>} */
export async function installs(args) {
  await generate();
  if (!(await playwright(["--config=e2e/install", ...args]))) process.exitCode = 1;
}

/** @type {(args: string[]) => Promise<void>} */
export async function upgrade(args) {
  await generate();
  const env = { RELEASE_FOLDER: await buildRelease() };
  if (!(await playwright(["--config=e2e/upgrade", ...args], env))) process.exitCode = 1;
}

/** @type {(args: string[]) => Promise<void>} */
export async function simulate([seeds = "50", firstSeed = "1"]) {
  await generate();
  const env = { SIMULATION_SEEDS: seeds, SIMULATION_FIRST_SEED: firstSeed, SIMULATION_STEPS: "400" };
  if (!(await tool("vitest", ["run", "simulation/simulation.test.ts"], env))) process.exitCode = 1;
}

/**
 * A stage that fails without a failed test, by a crash or a lint error, counts as one failure.
 * @type {(succeeded: boolean, counts?: Tally) => Tally}
 */
function tally(succeeded, counts = { passed: succeeded ? 1 : 0, failed: 0 }) {
  return { passed: counts.passed, failed: Math.max(counts.failed, succeeded ? 0 : 1) };
}

/** @type {(file: string) => any} */
const readReport = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined);

/**
 * Installing the browsers and building the site each leave a core idle, so they run beside the earlier stages.
 * @type {() => Record<string, (reportFile: string) => Promise<Tally>>}
 */
function startStages() {
  // If either fails here, the browser tests try again and report why.
  const installing = ensureBrowser()
    .finally(ensureFirefox)
    .catch(() => {});
  let building;
  return {
    Lint: async () => tally(await tool("biome", ["check", "."])),
    Boundaries: async () => tally(await succeeds(process.execPath, [inRoot("scripts/boundaries.js")])),
    async Types() {
      // These come from the last build, and may name routes that are gone.
      rmSync(inRoot(".next/types"), { recursive: true, force: true });
      return tally(await tool("tsc", ["--noEmit"]));
    },
    async "Unit and database tests"(reportFile) {
      building = installing.then(build).catch(() => {});
      const reporters = ["--reporter=default", "--reporter=json", `--outputFile=${reportFile}`];
      const succeeded = await tool("vitest", ["run", ...reporters]);
      const report = readReport(reportFile);
      return tally(succeeded, report && { passed: report.numPassedTests, failed: report.numFailedTests });
    },
    async "Browser tests"(reportFile) {
      await building;
      const succeeded = await playwright(["--reporter=list,json"], { PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile });
      const stats = readReport(reportFile)?.stats;
      const note = findFirefox() ? undefined : `The Firefox tests were skipped. ${NO_FIREFOX}`;
      return { ...tally(succeeded, stats && { passed: stats.expected, failed: stats.unexpected }), note };
    },
  };
}

/**
 * Runs every stage, even after one fails, so that one run shows all that is wrong.
 * @type {(args: string[]) => Promise<void>}
 */
export async function test(args) {
  process.env.SHORT_TESTS = args.includes("--full") ? "" : "1";
  await generate();
  const reports = mkdtempSync(path.join(tmpdir(), "holdfast-reports-"));
  const results = [];
  for (const [name, stage] of Object.entries(startStages())) {
    console.log(`\n== ${name}`);
    const started = Date.now();
    const result = await stage(path.join(reports, `${results.length}.json`)).catch((error) => {
      console.error(error.message);
      return tally(false);
    });
    results.push({ name, seconds: Math.round((Date.now() - started) / 1000), ...result });
  }
  rmSync(reports, { recursive: true });

  console.log();
  for (const { name, failed, seconds } of results) console.log(`${failed ? "FAIL" : "ok  "} ${name} (${seconds} s)`);
  for (const { note } of results) if (note) console.log(note);
  if (process.env.SHORT_TESTS) console.log("Tests marked @full were left to npm run test:full.");
  const passed = results.reduce((sum, result) => sum + result.passed, 0);
  const failed = results.reduce((sum, result) => sum + result.failed, 0);
  console.log(`${passed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}
