import { spawnSync } from "node:child_process";
import { lchownSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { hasProcfs } from "../processes";

/** Whom PostgreSQL runs as. Empty for the current user; root must hand over, because PostgreSQL refuses it. */
export type Account = { uid?: number; gid?: number };

const nobody = 65534;

export function databaseAccount(dataFolder: string): Account {
  if (process.getuid?.() !== 0) return {};
  // A command run with sudo must not take the files away from their owner.
  const owner = statSync(dataFolder, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const id = (flag: string): number => Number(spawnSync("id", [flag, "postgres"], { encoding: "utf8" }).stdout);
  return { uid: id("-u") || nobody, gid: id("-g") || nobody };
}

export function canAccess(account: Account, test: "-x" | "-w", target: string, cwd = "/"): boolean {
  if (account.uid === undefined) return true;
  return spawnSync("/bin/sh", ["-c", 'test "$0" "$1"', test, target], { ...account, cwd }).status === 0;
}

export function handOver(folder: string, { uid, gid }: Account): void {
  if (uid === undefined || gid === undefined || statSync(folder).uid === uid) return;
  for (const entry of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    lchownSync(path.join(folder, entry), uid, gid);
  }
  // Last, so that an interrupted hand-over is repeated.
  lchownSync(folder, uid, gid);
}

/**
 * The path by which a process of `account`, started inside `folder`, reaches it. Under a private folder such as /root
 * that is its working directory's entry in /proc, so the data stays where it was asked for and no folder is opened up.
 */
export function pathFromInside(folder: string, account: Account): string {
  if (canAccess(account, "-w", folder)) return folder;
  if (hasProcfs && canAccess(account, "-w", "/proc/self/cwd", folder)) return "/proc/self/cwd";
  throw new Error(
    `PostgreSQL cannot run as root, and no other account can reach ${folder}. Run as an ordinary user, or choose another --data-dir.`,
  );
}
