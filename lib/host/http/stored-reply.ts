import { createHash } from "node:crypto";
import type { IncomingHttpHeaders, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

const ENCODERS = {
  identity: async (body: Buffer) => body,
  gzip: (body: Buffer) => promisify(gzip)(body),
  br: (body: Buffer) => promisify(brotliCompress)(body, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } }),
};

export type Encoding = keyof typeof ENCODERS;

/** A reply that is ready to send. Nearly all browsers ask for the same encoding, so each is stored only when wanted. */
export interface StoredReply {
  etag: string;
  body: Buffer;
  /** Names and values in turn: the form that Node writes fastest. */
  headers: string[];
  bytes: number;
}

export async function storeReply(plain: Buffer, given: OutgoingHttpHeaders, encoding: Encoding): Promise<StoredReply> {
  // Weak, because it is the same in every encoding.
  const etag = `W/"${createHash("sha256").update(plain).digest("base64url").slice(0, 22)}"`;
  // A copy of its own, so that a small body does not keep the compressor's larger buffer alive.
  const body = Buffer.from(new Uint8Array(await ENCODERS[encoding](plain)).buffer);
  const headers = {
    ...given,
    etag,
    vary: "Accept-Encoding",
    "content-length": body.length,
    ...(encoding !== "identity" && { "content-encoding": encoding }),
  };
  return { etag, body, headers: Object.entries(headers).flat().map(String), bytes: body.length + 2048 };
}

const ACCEPTS = { br: /\bbr\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/, gzip: /\bgzip\b(?!\s*;\s*q=0(?![.\d]*[1-9]))/ };

export function accepts(asked: IncomingHttpHeaders, encoding: keyof typeof ACCEPTS): boolean {
  const accepted = asked["accept-encoding"];
  return accepted !== undefined && ACCEPTS[encoding].test(accepted);
}

export function bestEncoding(asked: IncomingHttpHeaders): Encoding {
  return accepts(asked, "br") ? "br" : accepts(asked, "gzip") ? "gzip" : "identity";
}

export function sendStored(
  { etag, body, headers }: StoredReply,
  asked: IncomingHttpHeaders,
  response: ServerResponse,
): true {
  if (asked["if-none-match"]?.includes(etag.slice(2))) response.writeHead(304, headers).end();
  else response.writeHead(200, headers).end(body);
  return true;
}
