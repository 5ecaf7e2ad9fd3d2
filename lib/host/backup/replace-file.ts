import { randomBytes } from "node:crypto";
import { createWriteStream, existsSync, realpathSync, rmSync, statSync } from "node:fs";
import { open, rename } from "node:fs/promises";
import path from "node:path";
import type { Writable } from "node:stream";
import { errorCode } from "../errors";

const CAUSES: Record<string, string> = {
  ENOENT: "its folder does not exist",
  EACCES: "this account may not write there",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** Writes a private temporary file, and renames it once it is complete and on disk. Returns its size. */
export async function replaceFile(file: string, write: (output: Writable) => Promise<void>): Promise<number> {
  const target = existsSync(file) ? realpathSync(file) : file;
  if (existsSync(target) && !statSync(target).isFile()) {
    throw new Error(`${file} is a folder or a device. Name a file, such as site.holdfast.`);
  }
  const draft = `${target}.${randomBytes(4).toString("hex")}.partial`;
  const discard = (): void => rmSync(draft, { force: true });
  try {
    const output = createWriteStream("", { fd: await open(draft, "wx", 0o600) });
    process.once("exit", discard);
    try {
      await write(output);
      await flush(draft, "r+");
      await rename(draft, target);
    } finally {
      output.destroy();
      process.off("exit", discard);
      discard();
    }
  } catch (cause) {
    const known = CAUSES[errorCode(cause) ?? ""];
    throw known ? new Error(`Cannot write ${file}: ${known}.`, { cause }) : cause;
  }
  // Makes the rename durable too. Not every system can flush a folder.
  await flush(path.dirname(target), "r").catch(() => {});
  return statSync(target).size;
}

async function flush(file: string, flags: string): Promise<void> {
  const handle = await open(file, flags);
  await handle.sync().finally(() => handle.close());
}
