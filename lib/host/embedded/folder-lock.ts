import { randomUUID } from "node:crypto";
import { linkSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { z } from "zod";
import { errorCode } from "../errors";
import { processIdentity } from "../processes";

const holderSchema = z.object({
  kind: z.enum(["site", "command"]),
  pid: z.number(),
  identity: z.string().nullable(),
  /** A copy of a running site's folder carries its lock file, but is not locked. */
  folder: z.string(),
  /** Set once the database accepts connections. */
  databasePort: z.number().optional(),
});

export type LockHolder = z.infer<typeof holderSchema>;
export type FolderLock = { announce(databasePort: number): void; release(): void };

/** Makes this process the one that runs a data folder's database, or names the live process that does. */
export function lockFolder(folder: string, kind: LockHolder["kind"]): { lock: FolderLock } | { owner: LockHolder } {
  const file = path.join(folder, "lock.json");
  const self = { kind, pid: process.pid, identity: processIdentity(process.pid), folder: realpathSync(folder) };
  // Written to a temporary file and then moved into place, so that nobody reads half a file.
  const write = (owner: LockHolder, move: (from: string, to: string) => void): void => {
    const draft = `${file}.${randomUUID()}`;
    try {
      writeFileSync(draft, JSON.stringify(owner));
      move(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  };

  for (;;) {
    try {
      write(self, linkSync);
      return {
        lock: {
          announce: (databasePort) => write({ ...self, databasePort }, renameSync),
          release: () => rmSync(file, { force: true }),
        },
      };
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
    }
    const owner = readHolder(file);
    if (owner?.folder === self.folder && processIdentity(owner.pid) === owner.identity) return { owner };
    rmSync(file, { force: true });
  }
}

function readHolder(file: string): LockHolder | null {
  try {
    return holderSchema.parse(JSON.parse(readFileSync(file, "utf8")));
  } catch (error) {
    if (errorCode(error) === "EACCES") throw error;
    return null;
  }
}
