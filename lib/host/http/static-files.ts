import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { LRUCache } from "lru-cache";
import { packageRoot } from "../package-root";
import { scriptlessHeaders } from "./security-headers";
import type { Handler } from "./server";
import { bestEncoding, type StoredReply, sendStored, storeReply } from "./stored-reply";

const CACHE_BYTES = 8 * 2 ** 20;

const TYPES: Record<string, string> = {
  ".js": "application/javascript; charset=UTF-8",
  ".css": "text/css; charset=UTF-8",
  ".svg": "image/svg+xml",
};

/** A file whose address changes with its content, and the way to read it. */
type ImmutableFile = [address: string, read: () => Promise<Buffer>];

/**
 * Serves the listed files, and compresses each only once, whereas Next.js would do so for every request. Any other
 * address goes on to the next handler.
 */
export function immutableFiles(list: ImmutableFile[]): Handler {
  const files = new Map(list);
  const replies = new LRUCache<string, StoredReply>({ maxSize: CACHE_BYTES, sizeCalculation: ({ bytes }) => bytes });

  return ({ method, url = "", headers }, response) => {
    const address = url.split("?", 1)[0] ?? "";
    const read = files.get(address);
    if (!read || (method !== "GET" && method !== "HEAD")) return false;
    const encoding = bestEncoding(headers);
    const key = `${encoding} ${address}`;
    const known = replies.get(key);
    if (known) return sendStored(known, headers, response);
    const store = async (body: Buffer): Promise<boolean> => {
      const own = {
        "content-type": TYPES[path.extname(address)],
        "cache-control": "public, max-age=31536000, immutable",
      };
      const reply = await storeReply(body, { ...scriptlessHeaders(), ...own }, encoding);
      replies.set(key, reply);
      return sendStored(reply, headers, response);
    };
    // A later build may have removed it.
    return read().then(store, () => false);
  };
}

/** The files of Next.js's build. Addresses are looked up in this listing of `folder`, so none can lead out of it. */
export async function buildFiles(folder: string): Promise<ImmutableFile[]> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => path.extname(name) in TYPES);
  const addressOf = (name: string): string => encodeURI(`/_next/static/${name.replaceAll(path.sep, "/")}`);
  return names.map((name) => [addressOf(name), () => readFile(path.join(folder, name))]);
}

/** The styles that `ReaderDocument` imports. Bundling the host gathers them into one file. */
export async function readerStyles(): Promise<ImmutableFile> {
  const css = await readFile(path.join(packageRoot, "dist/host/cli.css"));
  return [`/_next/static/reader-${createHash("sha256").update(css).digest("hex").slice(0, 16)}.css`, async () => css];
}
