import { existsSync, readFileSync } from "node:fs";
import { errorCode } from "./errors";

export const hasProcfs: boolean = existsSync("/proc/self/stat");

/**
 * Identifies a running process, or is null if there is none. An id alone is not enough: a restarted container hands
 * out the same ids again, and keeps dead processes listed when nothing reaps them.
 */
export function processIdentity(pid: number): string | null {
  try {
    if (!hasProcfs) {
      process.kill(pid, 0);
      return String(pid);
    }
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    const [state, startTime] = [fields[0], fields[19]];
    return state === "Z" ? null : `${pid}@${startTime}`;
  } catch (error) {
    return errorCode(error) === "EPERM" ? String(pid) : null;
  }
}

/** If this process was started through `sh -c`, the process that ran the shell. */
export function parentShellOwner(): number | null {
  if (!hasProcfs || !process.ppid) return null;
  const match = /^\d+ \((?:ba|da)?sh\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, "utf8"));
  return match ? Number(match[1]) : null;
}
