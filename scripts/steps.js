// What a clone needs before it can run. Plain JavaScript on Node's own modules, because nothing is installed yet.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { forgetBuildFolder, nameExternals } from "./externals.js";
import { writeRouteTypes } from "./route-types.js";

export const root = path.dirname(import.meta.dirname);

/** @type {(...parts: string[]) => string} */
export const inRoot = (...parts) => path.join(root, ...parts);

/** What an installed Holdfast loads at run time. Every other package is compiled into the build. */
const dependencies = Object.keys(JSON.parse(readFileSync(inRoot("package.json"), "utf8")).dependencies);

const recipes = ["scripts/steps.js", "scripts/externals.js"];
const hostSources = [
  "app",
  "components",
  "lib",
  "prisma/schema.prisma",
  "package-lock.json",
  "tsconfig.json",
  ...recipes,
];
const siteSources = [
  ...hostSources,
  "public",
  "next.config.js",
  "scripts/english-only.cjs",
  "scripts/no-markdown.cjs",
  "proxy.ts",
  "instrumentation.ts",
];
const notSource = /\.test\.tsx?$|(^|[\\/])(testing|generated)[\\/]/;

/** @type {(sources: string[], skip?: RegExp) => string} */
function fingerprint(sources, skip) {
  const hash = createHash("sha256");
  for (const source of sources.filter((name) => existsSync(inRoot(name)))) {
    const entries = statSync(inRoot(source)).isDirectory() ? readdirSync(inRoot(source), { recursive: true }) : [""];
    for (const file of entries.map((entry) => path.join(source, String(entry))).sort()) {
      if (notSource.test(file) || skip?.test(file) || !statSync(inRoot(file)).isFile()) continue;
      hash.update(`${file}\0`).update(readFileSync(inRoot(file)));
    }
  }
  return hash.digest("hex");
}

/**
 * Two commands started together in one clone must not install or build over each other. The lock is a listening
 * socket named after the clone, which the system frees however its holder ends. Only Linux and Windows have such names.
 * @type {(isDone: () => boolean, work: () => Promise<void>) => Promise<void>}
 */
async function doAlone(isDone, work) {
  const prefix = { linux: "\0", win32: "\\\\?\\pipe\\" }[process.platform];
  const name = `${prefix}holdfast-${createHash("sha256").update(root).digest("hex")}`;
  for (let waiting = false; !isDone(); waiting = true) {
    const lock = createServer();
    try {
      if (prefix) await once(lock.listen(name), "listening");
    } catch (error) {
      if (error.code === "EADDRINUSE") {
        if (!waiting) console.error("Waiting for another command that is installing or building here…");
        await delay(200);
        continue;
      }
    }
    try {
      if (!isDone()) await work();
      return;
    } finally {
      lock.close();
    }
  }
}

/**
 * Does `work` unless the stamp, which lies among its results, says that it was finished for the same sources.
 * @type {(stamp: string, current: string, work: () => void | Promise<void>) => Promise<void>}
 */
async function unlessDone(stamp, current, work) {
  const file = inRoot(stamp);
  await doAlone(
    () => existsSync(file) && readFileSync(file, "utf8") === current,
    async () => {
      rmSync(file, { force: true });
      await work();
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, current);
    },
  );
}

/**
 * Shows the program's output only if it fails. Progress goes to standard error, clear of a command's own output.
 * @type {(doing: string, program: string, args: string[], env?: Record<string, string>) => Promise<void>}
 */
export async function run(doing, program, args, env = {}) {
  console.error(`${doing}…`);
  const child = spawn(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
    shell: process.platform === "win32" && program === "npm",
  });
  const stopChild = () => child.kill();
  process.once("exit", stopChild);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const [status] = await once(child, "close").finally(() => process.off("exit", stopChild));
  if (status === 0) return;
  console.error(output);
  throw new Error(`${doing} failed; the cause is above.`);
}

/**
 * Asks the packages themselves, so that the developer's own `npm install` counts as done.
 * @type {() => boolean}
 */
function isInstalled() {
  /** @type {(file: string) => any} */
  const read = (file) => (existsSync(inRoot(file)) ? JSON.parse(readFileSync(inRoot(file), "utf8")) : undefined);
  // npm writes this file last, so an interrupted install has none.
  if (!existsSync(inRoot("node_modules/.package-lock.json"))) return false;
  return Object.entries(read("package-lock.json").packages).every(
    ([folder, { version, optional, peer }]) =>
      !folder || optional || peer || read(`${folder}/package.json`)?.version === version,
  );
}

/** @type {() => Promise<void>} */
export async function install() {
  // The build needs the development packages, whatever NODE_ENV says. No install script is needed, and Prisma's would
  // download a native engine.
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  await doAlone(isInstalled, () => run("Installing packages", "npm", ["ci", ...flags]));
}

/** @type {() => Promise<void>} */
export async function generate() {
  await install();
  writeRouteTypes(root);
  await unlessDone("lib/server/generated/.stamp", fingerprint(["prisma/schema.prisma", "package-lock.json"]), () =>
    // Generating never runs the native schema engine, but Prisma downloads it unless it is told of some executable.
    run("Generating the database client", process.execPath, ["node_modules/prisma/build/index.js", "generate"], {
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
      CHECKPOINT_DISABLE: "1",
    }),
  );
}

/** @type {(entry: string, outdir: string, options?: import("esbuild").BuildOptions) => Promise<void>} */
export async function bundle(entry, outdir, options = {}) {
  rmSync(inRoot(outdir), { recursive: true, force: true });
  const esbuild = await import("esbuild");
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: [entry],
    outdir,
    splitting: true,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node26",
    logLevel: "error",
    // Next.js has no export map, so Node finds its modules only by their full names.
    alias: Object.fromEntries(
      ["cache", "headers", "navigation", "server"].map((name) => [`next/${name}`, `next/${name}.js`]),
    ),
    ...options,
  });
}

/** @type {() => Promise<void>} */
export async function buildHost() {
  await generate();
  await unlessDone("dist/host/.stamp", fingerprint(hostSources), () =>
    bundle("lib/host/commands/cli.ts", "dist/host", {
      packages: "bundle",
      external: dependencies,
      // For the CommonJS packages among them.
      banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
    }),
  );
}

/** @type {() => Promise<void>} */
export async function buildSite() {
  await generate();
  await unlessDone(".next/.stamp", fingerprint(siteSources, /^lib[\\/]host[\\/]/), async () => {
    await run("Building the site", process.execPath, ["node_modules/next/dist/bin/next", "build"], {
      NODE_ENV: "production",
      NEXT_TELEMETRY_DISABLED: "1",
    });
    nameExternals(inRoot(".next"), dependencies);
    forgetBuildFolder(inRoot(".next"));
  });
}

/** @type {() => Promise<void>} */
export async function build() {
  await buildHost();
  await buildSite();
}
