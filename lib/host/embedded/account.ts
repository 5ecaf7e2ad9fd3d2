import { spawnSync } from "node:child_process";
import { lchownSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { hasProcfs } from "../processes";

/** The account that PostgreSQL runs as. Empty for the current user. PostgreSQL refuses to run as root. */
export type OsAccount = { uid?: number; gid?: number };

const nobody = 65534;

/** 0 for a user that the system does not know. */
const idOf = (flag: "-u" | "-g", user: string): number =>
  Number(spawnSync("id", [flag, user], { encoding: "utf8" }).stdout);

/** Chosen by the owner of the cluster or, if there is none yet, of the data folder. */
export function databaseAccount(cluster: string): OsAccount {
  if (process.getuid?.() !== 0) return {};
  // A command run with sudo must not take the files away from their owner.
  const existing = statSync(cluster, { throwIfNoEntry: false });
  const owner = existing ?? statSync(path.dirname(cluster));
  // A volume from another machine may have an owner that is unknown here. initdb will not run as such a user.
  const isUsable = owner.uid !== 0 && (existing || idOf("-u", String(owner.uid)) !== 0);
  if (isUsable) return { uid: owner.uid, gid: owner.gid };
  return { uid: idOf("-u", "postgres") || nobody, gid: idOf("-g", "postgres") || nobody };
}

/** A file that root makes in another account's data folder must still open for that account. */
export function giveToFolderOwner(file: string): void {
  const { uid, gid } = statSync(path.dirname(file));
  if (process.getuid?.() === 0 && uid !== 0) lchownSync(file, uid, gid);
}

export function canAccess(account: OsAccount, test: "-x" | "-w", target: string, cwd = "/"): boolean {
  if (account.uid === undefined) return true;
  return spawnSync("/bin/sh", ["-c", 'test "$0" "$1"', test, target], { ...account, cwd }).status === 0;
}

export function changeOwner(folder: string, { uid, gid }: OsAccount): void {
  if (uid === undefined || gid === undefined || statSync(folder).uid === uid) return;
  for (const entry of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    lchownSync(path.join(folder, entry), uid, gid);
  }
  // Done last, so that an interrupted change of owner is repeated.
  lchownSync(folder, uid, gid);
}

/**
 * The path by which a process of `account`, started inside `folder`, reaches it. Under a private folder such as /root
 * that is its working directory's entry in /proc, so the data stays where it was asked for and no folder is opened up.
 */
export function pathFromInside(folder: string, account: OsAccount): string {
  if (canAccess(account, "-w", folder)) return folder;
  if (hasProcfs && canAccess(account, "-w", "/proc/self/cwd", folder)) return "/proc/self/cwd";
  throw new Error(
    `PostgreSQL cannot run as root, and no other account can reach ${folder}. Run as an ordinary user, or choose another --data-dir.`,
  );
}
