import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { z } from "zod";
import { errorCode } from "../errors";
import { type Account, canAccess } from "./account";

const sharedCache = "/var/cache/holdfast";
const linksSchema = z.array(z.object({ source: z.string(), target: z.string() }));

/** The folder of PostgreSQL's programs, somewhere that `account` can run them. */
export function postgresPrograms(account: Account): string {
  const installed = platformPackage();
  restoreLinks(installed);
  const native = path.join(installed, "native");
  if (canAccess(account, "-x", path.join(native, "bin", "postgres"))) return path.join(native, "bin");

  const { version } = JSON.parse(readFileSync(path.join(installed, "package.json"), "utf8")) as { version: string };
  const copy = path.join(sharedCache, `postgres-${version}-${process.arch}`);
  if (!existsSync(copy)) copyForEveryone(native, copy);
  return path.join(copy, "bin");
}

function platformPackage(): string {
  const platform = `${process.platform === "win32" ? "windows" : process.platform}-${process.arch}`;
  try {
    return path.resolve(createRequire(import.meta.url).resolve(`@embedded-postgres/${platform}`), "../..");
  } catch (cause) {
    throw new Error(`No embedded PostgreSQL is installed for ${platform}. Set DATABASE_URL to use your own.`, {
      cause,
    });
  }
}

/** npm packages cannot hold symbolic links, and the install script that makes them may not have been allowed to run. */
function restoreLinks(installed: string): void {
  const list = path.join(installed, "native", "pg-symlinks.json");
  if (!existsSync(list)) return;
  for (const { source, target } of linksSchema.parse(JSON.parse(readFileSync(list, "utf8")))) {
    const link = path.join(installed, target);
    try {
      if (!existsSync(link)) symlinkSync(path.relative(path.dirname(target), source), link);
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
    }
  }
}

function copyForEveryone(source: string, target: string): void {
  if (mkdirSync(sharedCache, { recursive: true })) chmodSync(sharedCache, 0o755);
  const draft = mkdtempSync(`${target}.`);
  try {
    cpSync(source, draft, { recursive: true, verbatimSymlinks: true });
    for (const entry of ["", ...readdirSync(draft, { recursive: true, encoding: "utf8" })]) {
      const file = path.join(draft, entry);
      chmodSync(file, statSync(file).mode & 0o100 ? 0o755 : 0o644);
    }
    renameSync(draft, target);
  } catch (error) {
    // Another start may have finished the same copy first.
    if (!existsSync(target)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
