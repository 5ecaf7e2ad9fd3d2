import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { withClient } from "@/lib/server/own-connection";
import { errorCode } from "../errors";
import { changeOwner, giveToFolderOwner, type OsAccount, pathFromInside } from "./account";

export type Cluster = {
  /** The site's data folder. PostgreSQL's own files are in `clusterFolder(folder)`. */
  folder: string;
  programs: string;
  account: OsAccount;
  /** False skips every flush to disk: only for data that is thrown away. */
  durable: boolean;
  /**
   * For Windows. There `postgres` refuses to run for an administrator, and Node's signals kill it outright. pg_ctl and
   * initdb give up the administrator's rights, and pg_ctl can ask for a clean shutdown.
   */
  viaPgCtl?: boolean;
};

/**
 * Sorting and lower() use PostgreSQL's built-in Unicode rules, the same on every machine. Text search still asks the
 * operating system which characters are letters, so it gets the first of these that exists.
 */
const characterLocales = ["C.UTF-8", "en_US.UTF-8", "C"];

export const clusterFolder = (folder: string): string => path.join(folder, "postgres");
const passwordFile = (folder: string): string => path.join(folder, "postgres.password");

/** A folder that this account may not look into is not taken for an empty one. */
export function hasCluster(folder: string): boolean {
  try {
    statSync(clusterFolder(folder));
    return true;
  } catch (error) {
    if (errorCode(error) === "EACCES") throw notThisAccounts(folder, error);
    return false;
  }
}

export function notThisAccounts(folder: string, cause: unknown): Error {
  const remedy = "Run the command as the folder's owner, or give the folder to this account with chown -R.";
  return new Error(`This account may not use the files in ${folder}. ${remedy}`, { cause });
}

export function clusterUrl(folder: string, port: number): string {
  return `postgresql://holdfast:${readFileSync(passwordFile(folder), "utf8").trim()}@127.0.0.1:${port}/holdfast`;
}

/** Keeps the operator's PG* variables and locale away from the embedded server. */
export function programEnvironment(): NodeJS.ProcessEnv {
  const { PATH, SystemRoot, COMSPEC, NODE_ENV } = process.env;
  return { PATH, SystemRoot, COMSPEC, NODE_ENV, LC_ALL: "C", TZ: "UTC" };
}

/** Builds the cluster in a temporary folder and renames it, so that an interrupted start leaves no partial one. */
export function createCluster({ folder, programs, account, durable, viaPgCtl }: Cluster): void {
  const draft = `${clusterFolder(folder)}.new`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  changeOwner(draft, account);
  const data = pathFromInside(draft, account);
  const run = (program: string, args: string[], input = ""): string | null => {
    const options = { ...account, cwd: draft, env: programEnvironment(), input, encoding: "utf8" } as const;
    const result = spawnSync(path.join(programs, program), args, options);
    return result.status === 0 ? null : result.stderr || result.error?.message || `${program} was interrupted`;
  };

  const settings = ["--username=holdfast", "--auth=reject", "--encoding=UTF8", "--data-checksums"];
  const locale = ["--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  const initdb = (...more: string[]): string | null => {
    let failure: string | null = null;
    for (const name of characterLocales) {
      failure = run("initdb", [
        "-D",
        data,
        ...settings,
        ...locale,
        `--lc-ctype=${name}`,
        ...(durable ? [] : ["-N"]),
        ...more,
      ]);
      if (!failure?.includes("locale")) break;
    }
    return failure;
  };

  const password = randomBytes(24).toString("hex");
  const finishAlone = (): string | null =>
    run(
      "postgres",
      [
        "--single",
        "-D",
        data,
        "-c",
        "exit_on_error=on",
        "-c",
        "log_min_error_statement=panic",
        "-c",
        `fsync=${durable}`,
        "postgres",
      ],
      `ALTER ROLE holdfast PASSWORD '${password}'\nCREATE DATABASE holdfast\n`,
    );
  const failure = viaPgCtl
    ? inPrivateFile(password, account, (file) => initdb(`--pwfile=${file}`))
    : (initdb() ?? finishAlone());
  if (failure) throw new Error(`The database could not be created in ${folder}: ${failure}`);

  writeFileSync(path.join(draft, "pg_hba.conf"), "host all holdfast 127.0.0.1/32 scram-sha-256\n", { flush: true });
  writeFileSync(passwordFile(folder), password, { mode: 0o600, flush: true });
  giveToFolderOwner(passwordFile(folder));
  renameSync(draft, clusterFolder(folder));
}

function inPrivateFile<T>(text: string, account: OsAccount, use: (file: string) => T): T {
  const folder = mkdtempSync(path.join(tmpdir(), "holdfast-"));
  try {
    writeFileSync(path.join(folder, "text"), text, { mode: 0o600 });
    changeOwner(folder, account);
    return use(path.join(folder, "text"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** pg_ctl has no single-user mode, so a cluster made for it gets the site's database once it runs. */
export function ensureDatabase(folder: string, port: number): Promise<void> {
  return withClient(clusterUrl(folder, port).replace(/holdfast$/, "postgres"), async (client) => {
    const { rowCount } = await client.query("SELECT FROM pg_database WHERE datname = 'holdfast'");
    if (rowCount === 0) await client.query("CREATE DATABASE holdfast");
  });
}
