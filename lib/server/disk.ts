import { statfsSync } from "node:fs";
import { loggableError } from "./log";

/** PostgreSQL's log grows by files of 16 MB, and it stops if it cannot make the next. */
const LEAST_BYTES = 32 * 2 ** 20;
/** An editor whose save was refused tries again at least every 15 s, which renews this while the disk stays full. */
const REFUSAL_LASTS_MS = 30_000;
const DISK_FULL_STATE = "53100";

// The host and Next.js each bundle this module.
const shared = globalThis as { holdfastDataFolder?: string; holdfastDiskRefusedAt?: number };

/** Names the folder of the embedded database, whose disk can be measured. */
export function watchDisk(folder: string): void {
  shared.holdfastDataFolder = folder;
}

export function hasNoRoom(folder: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize < LEAST_BYTES;
  } catch {
    return false;
  }
}

/** For an external database, we know only whether it has just refused a write. */
export function diskIsFull(): boolean {
  const { holdfastDataFolder: folder, holdfastDiskRefusedAt: refusedAt = Number.NEGATIVE_INFINITY } = shared;
  return folder ? hasNoRoom(folder) : performance.now() - refusedAt < REFUSAL_LASTS_MS;
}

/** Whether a full disk explains this failure. A PostgreSQL that a full disk has stopped reports no reason. */
export function isDiskFullError(error: unknown): boolean {
  const { code, sqlState } = loggableError(error);
  if (sqlState === DISK_FULL_STATE) shared.holdfastDiskRefusedAt = performance.now();
  return sqlState === DISK_FULL_STATE || code === "ENOSPC" || diskIsFull();
}
