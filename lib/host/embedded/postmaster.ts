import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import {
  chmodSync,
  closeSync,
  existsSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import path from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { errorCode } from "../errors";
import { freePort } from "../free-port";
import { hasProcfs, processIdentity } from "../processes";
import { changeOwner, giveToFolderOwner, pathFromInside } from "./account";
import { type Cluster, clusterFolder, programEnvironment } from "./cluster";
import { directGuard, type GuardJob, pgCtlGuard } from "./guards";

export type Postmaster = {
  port: number;
  /** Settles when PostgreSQL has ended, for whatever reason. */
  ended: Promise<void>;
  stop(): Promise<void>;
  /** What pg_ctl has said, which is not in the log. */
  errorOutput(): string;
};

const pollMs = 20;
const logLimitBytes = 5_000_000;

export const logFile = (folder: string): string => path.join(folder, "postgres.log");

/** The caller must hold the folder's lock. Without `port`, a free one is chosen. */
export async function startPostmaster(cluster: Cluster, port?: number): Promise<Postmaster> {
  const data = clusterFolder(cluster.folder);
  const log = logFile(cluster.folder);
  await clearPredecessor(cluster);
  changeOwner(data, cluster.account);
  // PostgreSQL refuses a folder that others can read, as a copied one often is.
  chmodSync(data, 0o700);
  if (existsSync(log) && statSync(log).size > logLimitBytes) renameSync(log, `${log}.old`);

  for (let attempt = 1; ; attempt++) {
    const logStart = existsSync(log) ? statSync(log).size : 0;
    const postmaster = launch(cluster, port ?? (await freePort()));
    if (await becomesReady(data, postmaster)) return postmaster;
    const output = existsSync(log) ? readFileSync(log).subarray(logStart).toString() : "";
    // Another program can take the port between our finding it free and PostgreSQL binding it.
    if (output.includes("could not bind") && attempt < 5) continue;
    const cause = /(?:FATAL|PANIC):\s*(.*)/.exec(output)?.[1] ?? (postmaster.errorOutput() || "it ended at once");
    throw new Error(`The embedded PostgreSQL did not start: ${cause}. See ${log}.`);
  }
}

function guard(script: string, job: GuardJob, errors: number | "pipe"): ChildProcess {
  // Detached, so that Ctrl-C reaches the site first and saves in flight still have their database.
  return spawn(process.execPath, ["--eval", script, JSON.stringify(job)], {
    detached: true,
    windowsHide: true,
    env: programEnvironment(),
    stdio: ["pipe", "ignore", errors],
  });
}

function guardPostgres({ folder, programs, account }: Cluster, flags: string[]): ChildProcess {
  const data = clusterFolder(folder);
  const args = ["-D", pathFromInside(data, account), ...flags];
  const log = openSync(logFile(folder), "a", 0o600);
  giveToFolderOwner(logFile(folder));
  const child = guard(
    directGuard,
    { program: path.join(programs, "postgres"), args, options: { ...account, cwd: data } },
    log,
  );
  closeSync(log);
  return child;
}

function pgCtlJob({ folder, programs, account }: Cluster, flags: string[] = []): Required<GuardJob> {
  const data = clusterFolder(folder);
  // pg_ctl waits a minute by default, and recovery can take longer.
  const common = ["-D", pathFromInside(data, account), "--wait", "--timeout=86400", "--silent"];
  return {
    program: path.join(programs, "pg_ctl"),
    // PostgreSQL must make the log itself: with its restricted token, it may be unable to write to an administrator's.
    args: ["start", ...common, "-l", logFile(folder), "-o", flags.join(" ")],
    stopArgs: ["stop", ...common, "--mode=fast"],
    options: { ...account, cwd: data, windowsHide: true },
  };
}

function launch(cluster: Cluster, port: number): Postmaster {
  const { durable, viaPgCtl } = cluster;
  const settings = {
    port,
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "",
    // The statement and the detail of an error would quote page content.
    log_error_verbosity: "terse",
    log_min_error_statement: "panic",
    ...(durable ? {} : { fsync: "off", full_page_writes: "off" }),
  };
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const child = viaPgCtl ? guard(pgCtlGuard, pgCtlJob(cluster, flags), "pipe") : guardPostgres(cluster, flags);
  let errorOutput = "";
  child.stderr?.on("data", (text) => (errorOutput += text));
  const ended = new Promise<void>((resolve) => child.once("exit", () => resolve()).once("error", () => resolve()));
  return {
    port,
    ended,
    errorOutput: () => errorOutput.trim().split(/\r?\n/, 1)[0] ?? "",
    stop: () => {
      child.stdin?.destroy();
      return ended;
    },
  };
}

/** Has no time limit, because recovery after a power cut can take any length of time. */
async function becomesReady(data: string, { port, ended }: Postmaster): Promise<boolean> {
  const failed = ended.then(() => true);
  do {
    const state = readPidFile(data);
    if (state?.port === port && state.status === "ready") return true;
  } while (!(await Promise.race([failed, delay(pollMs, false)])));
  return false;
}

/** The server of a site that was just killed may still be stopping, or may have lost its guard as well. */
async function clearPredecessor(cluster: Cluster): Promise<void> {
  const data = clusterFolder(cluster.folder);
  const pid = readPidFile(data)?.pid;
  if (!pid) return;
  const deadline = Date.now() + 60_000;
  if (cluster.viaPgCtl) {
    const { program, stopArgs, options } = pgCtlJob(cluster);
    if (runsIn(pid, data) !== "no")
      spawnSync(program, [...stopArgs, "--no-wait"], { ...options, env: programEnvironment() });
  } else if (runsIn(pid, data) === "yes") {
    try {
      process.kill(pid, "SIGINT");
    } catch (error) {
      if (errorCode(error) !== "ESRCH") throw error;
    }
  }
  while (readPidFile(data) && runsIn(pid, data) !== "no") {
    if (Date.now() > deadline) throw new Error(`PostgreSQL (process ${pid}) is still using ${data}. Stop it first.`);
    await delay(pollMs);
  }
  rmSync(path.join(data, "postmaster.pid"), { force: true });
}

function runsIn(pid: number, data: string): "yes" | "no" | "perhaps" {
  if (!processIdentity(pid)) return "no";
  if (!hasProcfs) return "perhaps";
  try {
    if (readFileSync(`/proc/${pid}/comm`, "utf8").trim() !== "postgres") return "no";
    return readlinkSync(`/proc/${pid}/cwd`) === realpathSync(data) ? "yes" : "no";
  } catch (error) {
    // Root in a container may not look into another account's process.
    return errorCode(error) === "EACCES" ? "perhaps" : "no";
  }
}

function readPidFile(data: string): { pid: number; port: number; status?: string } | null {
  try {
    const lines = readFileSync(path.join(data, "postmaster.pid"), "utf8").split("\n");
    return { pid: Number(lines[0]), port: Number(lines[3]), status: lines[7]?.trim() };
  } catch (error) {
    if (errorCode(error) === "ENOENT") return null;
    throw error;
  }
}
