import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { LRUCache } from "lru-cache";
import { scriptlessHeaders } from "./security-headers";
import type { Handler } from "./server";
import { bestEncoding, type StoredReply, sendStored, storeReply } from "./stored-reply";

const CACHE_BYTES = 8 * 2 ** 20;

const TYPES: Record<string, string> = {
  ".js": "application/javascript; charset=UTF-8",
  ".css": "text/css; charset=UTF-8",
  ".svg": "image/svg+xml",
};

/** Serves files whose address changes with their content, compressing each once. `files` reads them, by address. */
export function immutableFiles(files: Map<string, () => Promise<Buffer>>): Handler {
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

/**
 * Serves the build's files, which Next.js would compress for every request. Addresses are looked up in a listing of
 * `folder`, so none can lead out of it. Any other address goes on to Next.js.
 */
export async function staticFiles(folder: string): Promise<Handler> {
  const names = (await readdir(folder, { recursive: true })).filter((name) => path.extname(name) in TYPES);
  const addressOf = (name: string): string => encodeURI(`/_next/static/${name.replaceAll(path.sep, "/")}`);
  return immutableFiles(new Map(names.map((name) => [addressOf(name), () => readFile(path.join(folder, name))])));
}
