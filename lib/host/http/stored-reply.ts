import { createHash } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { LRUCache } from "lru-cache";

type Encoding = "identity" | "gzip" | "br";

interface Variant {
  body: Buffer;
  /** Names and values in turn: the form that Node writes fastest. */
  headers: string[];
}

/** A reply in each encoding, compressed once. */
export interface StoredReply {
  etag: string;
  variants: Record<Encoding, Variant>;
  bytes: number;
}

/** Holds the most recently used replies, up to a size. */
export function replyStore(megabytes: number): LRUCache<string, StoredReply> {
  const maxSize = megabytes * 2 ** 20;
  return new LRUCache({ maxSize, maxEntrySize: maxSize / 2, sizeCalculation: (reply) => reply.bytes });
}

const PER_CONNECTION = new Set([
  "connection",
  "keep-alive",
  "date",
  "transfer-encoding",
  "content-length",
  "etag",
  "vary",
  "set-cookie",
  "accept-ranges",
  "last-modified",
]);

export async function storeReply(body: Buffer, headers: OutgoingHttpHeaders): Promise<StoredReply> {
  // Weak, because it stands for all three encodings.
  const etag = `W/"${createHash("sha256").update(body).digest("base64url").slice(0, 22)}"`;
  const common = Object.entries(headers).flatMap(([name, value]) =>
    PER_CONNECTION.has(name) ? [] : [name, String(value)],
  );
  const variant = (encoding: Encoding, content: Buffer): Variant => ({
    // A copy of its own, so that a small body does not keep the compressor's larger buffer alive.
    body: Buffer.from(Uint8Array.from(content).buffer),
    headers: [
      ...common,
      ...["etag", etag, "vary", "Accept-Encoding", "content-length", String(content.length)],
      ...(encoding === "identity" ? [] : ["content-encoding", encoding]),
    ],
  });
  const [gzipped, brotli] = await Promise.all([
    promisify(gzip)(body),
    promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
  ]);
  return {
    etag,
    variants: { identity: variant("identity", body), gzip: variant("gzip", gzipped), br: variant("br", brotli) },
    bytes: body.length + gzipped.length + brotli.length + 4096,
  };
}

const ACCEPTS = { br: /\bbr\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/, gzip: /\bgzip\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/ };

export function accepts(asked: IncomingMessage["headers"], encoding: keyof typeof ACCEPTS): boolean {
  const accepted = asked["accept-encoding"];
  return accepted !== undefined && ACCEPTS[encoding].test(accepted);
}

export function sendStored(
  { etag, variants }: StoredReply,
  asked: IncomingMessage["headers"],
  response: ServerResponse,
): void {
  const { body, headers } = variants[accepts(asked, "br") ? "br" : accepts(asked, "gzip") ? "gzip" : "identity"];
  if (asked["if-none-match"]?.includes(etag.slice(2))) response.writeHead(304, headers).end();
  else response.writeHead(200, headers).end(body);
}
