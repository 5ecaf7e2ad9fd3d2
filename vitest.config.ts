import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig, type TestProjectConfiguration } from "vitest/config";

const root = import.meta.dirname;

const testsIn = (...folders: string[]): string[] =>
  folders
    .flatMap((folder) => readdirSync(`${root}/${folder}`, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => /\.test\.tsx?$/.test(file))
    .map((file) => file.replaceAll("\\", "/"));
const databaseTests = testsIn("app", "lib/server", "lib/host", "lib/sharepoint", "simulation");

/** Module mocks and browser globals would outlast their file, and the host must find no DATABASE_URL left by another. */
const needsOwnProcess = (file: string): boolean =>
  file.startsWith("lib/host/") ||
  /vi\.(mock|doMock)\(|@vitest-environment|fake-indexeddb\/auto/.test(readFileSync(`${root}/${file}`, "utf8"));

/** Loading the packages takes longer than most files' tests, so files share a process where they can. */
function projects(name: string, files: string[], globalSetup?: string): TestProjectConfiguration[] {
  const patterns = (own: boolean) =>
    files.filter((file) => needsOwnProcess(file) === own).map((file) => file.replace(/[()[\]]/g, "\\$&"));
  const setupFiles = "lib/host/testing/fresh-modules.ts";
  return [
    { extends: true, test: { name, include: patterns(false), globalSetup, isolate: false, setupFiles } },
    { extends: true, test: { name: `${name}, isolated`, include: patterns(true), globalSetup } },
  ];
}

// A site's DATABASE_URL in the developer's shell must never be written to by a test.
delete process.env.DATABASE_URL;

export default defineConfig({
  resolve: { alias: { "@": root } },
  test: {
    // Set by `npm test`, which leaves titles with "@full" to `npm run test:full`.
    testNamePattern: process.env.SHORT_TESTS ? /^(?!.*@full)/s : undefined,
    // By default a machine with two cores would get one.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Limits that catch a hang; speed is measured by the benchmarks.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      ...projects(
        "unit",
        testsIn("components", "lib", "scripts").filter((file) => !databaseTests.includes(file)),
      ),
      ...projects("database", databaseTests, "lib/host/testing/global-setup.ts"),
    ],
  },
});
