import { mkdirSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { errorCode } from "../errors";
import { type Reporter, silent } from "../report";
import { databaseAccount } from "./account";
import { postgresPrograms } from "./binaries";
import {
  type Cluster,
  clusterFolder,
  clusterUrl,
  createCluster,
  ensureDatabase,
  hasCluster,
  notThisAccounts,
} from "./cluster";
import { type FolderLock, type LockHolder, lockFolder } from "./folder-lock";
import { startPostmaster } from "./postmaster";
import { supervise } from "./supervisor";

export type OpenDatabase = {
  url: string;
  /** Present when this process started the server; resolves if it has ended and will not start again. */
  failed?: Promise<Error>;
  close(): Promise<void>;
};

/** A restore is a command that must have the database to itself. */
export type Purpose = LockHolder["kind"] | "restore";

type Options = { folder: string; kind: Purpose; durable?: boolean; viaPgCtl?: boolean; report?: Reporter };

/**
 * Starts the PostgreSQL in a data folder, creating it on first use. A command shares a running site's server. If
 * another command holds the folder, this waits, because that command's server stops when it ends.
 */
export async function openEmbedded(options: Options): Promise<OpenDatabase> {
  const { folder, kind } = options;
  for (let waiting = false; ; waiting = true) {
    const claim = claimFolder(folder, kind === "site" ? "site" : "command");
    if ("lock" in claim) return start(options, claim.lock);
    const { owner } = claim;
    if (owner.kind === "site" && kind !== "command") {
      throw new Error(
        `Holdfast is already running on ${folder} (process ${owner.pid}). Stop it, or choose another --data-dir.`,
      );
    }
    if (owner.kind === "site" && owner.databasePort) {
      return { url: clusterUrl(folder, owner.databasePort), close: async () => {} };
    }
    if (!waiting) console.error(`Waiting for process ${owner.pid}, which is using ${folder}…`);
    await delay(100);
  }
}

function claimFolder(folder: string, kind: LockHolder["kind"]): ReturnType<typeof lockFolder> {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return lockFolder(folder, kind);
  } catch (cause) {
    if (errorCode(cause) === "ENOSPC") throw new Error(`The disk of ${folder} is full. Make room on it.`, { cause });
    const why = errorCode(cause) === "EEXIST" ? "it is a file" : errorCode(cause);
    throw new Error(`Cannot write to the data folder ${folder} (${why}). Choose another with --data-dir.`, { cause });
  }
}

async function start(options: Options, lock: FolderLock): Promise<OpenDatabase> {
  const { folder, durable = true, viaPgCtl = process.platform === "win32", report = silent } = options;
  try {
    const account = databaseAccount(clusterFolder(folder));
    const cluster: Cluster = { folder, account, durable, viaPgCtl, programs: postgresPrograms(account, folder) };
    if (!hasCluster(folder)) {
      report("Creating the database…");
      createCluster(cluster);
    }
    report(`Starting PostgreSQL, with its data in ${folder}`);
    const postmaster = await startPostmaster(cluster);
    const { failed, stop } = supervise(cluster, postmaster);
    const close = async (): Promise<void> => {
      await stop();
      lock.release();
    };
    try {
      if (viaPgCtl) await ensureDatabase(folder, postmaster.port);
      lock.announce(postmaster.port);
      return { url: clusterUrl(folder, postmaster.port), failed, close };
    } catch (error) {
      await stop();
      throw error;
    }
  } catch (error) {
    lock.release();
    throw errorCode(error) === "EACCES" ? notThisAccounts(folder, error) : error;
  }
}
