// The developer's npm scripts: `node scripts/task.js NAME [ARGUMENTS]`.
import { pathToFileURL } from "node:url";
import { buildHost, buildSite, bundle, generate, inRoot, install } from "./steps.js";

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const tasks = {
  generate,
  async build() {
    await buildHost();
    await buildSite();
  },
  async migration([name]) {
    install();
    await bundle("scripts/migration.ts", "dist/migration.js");
    const { writeMigration } = await import(pathToFileURL(inRoot("dist/migration.js")).href);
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
