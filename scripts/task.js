// The developer's npm scripts: `node scripts/task.js NAME [ARGUMENTS]`.
import "../bin/node-version.js";
import { pathToFileURL } from "node:url";
import { ensureBrowser } from "./browser.js";
import { browsers, e2e, faults, installs, simulate, test, upgrade } from "./checks.js";
import { build, buildHost, bundle, generate, inRoot, install } from "./steps.js";

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const tasks = {
  generate,
  test,
  e2e,
  simulate,
  faults,
  browsers,
  installs,
  upgrade,
  build,
  async dev(args) {
    // HOLDFAST_DEBUG lets Next.js print its compile errors as they are.
    Object.assign(process.env, { NODE_ENV: "development", NEXT_TELEMETRY_DISABLED: "1", HOLDFAST_DEBUG: "1" });
    globalThis.holdfastBin = inRoot("bin");
    await buildHost();
    const { main } = await import(pathToFileURL(inRoot("dist/host/cli.js")).href);
    await main([process.execPath, "holdfast", "start", "--demo", ...args], {});
  },
  async bench(names) {
    await build();
    await bundle("bench/run.ts", "dist/bench");
    const { runBenchmarks } = await import(pathToFileURL(inRoot("dist/bench/run.js")).href);
    await runBenchmarks(names, await ensureBrowser());
  },
  async migration([name]) {
    await install();
    await bundle("scripts/migration.ts", "dist/scripts");
    const { writeMigration } = await import(pathToFileURL(inRoot("dist/scripts/migration.js")).href);
    await writeMigration(name);
    await generate();
  },
};

const [name, ...args] = process.argv.slice(2);
try {
  await tasks[name](args);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
