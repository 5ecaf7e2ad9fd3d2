import type * as z from "zod/mini";
import { parseInput, Refusal } from "../refusal";

const MEGABYTE = 1024 * 1024;

/** Room for a page at its limit together with the base that a replay carries. */
export const PAGE_BODY_BYTES = 11 * MEGABYTE;
/** The same as `bodySizeLimit` in next.config.js. */
export const ACTION_BODY_BYTES = 12 * MEGABYTE;
export const SMALL_BODY_BYTES = 64 * 1024;

/** As much of a `Request` as a write needs. */
export interface Incoming {
  headers: Headers;
  body: AsyncIterable<Uint8Array> | null;
}

export function tooLarge(limit: number): Refusal {
  const size = limit >= MEGABYTE ? `${Math.round(limit / MEGABYTE)} MB` : `${Math.round(limit / 1024)} KB`;
  return new Refusal("too-large", `The request is larger than the limit of ${size}.`);
}

/** The body as it arrives. */
export async function* bodyChunks({ body }: Incoming): AsyncGenerator<Uint8Array> {
  // Not `for await`: leaving that early would cancel the stream, and with it the connection that must carry the refusal.
  const reader = body?.[Symbol.asyncIterator]();
  while (reader) {
    const { done, value } = await reader.next().catch(() => {
      throw new Refusal("malformed", "The request was cut off before its end.");
    });
    if (done) break;
    yield value;
  }
}

/** Stops at the limit instead of buffering past it. */
export async function readBody(request: Incoming, limit: number): Promise<Buffer> {
  if (Number(request.headers.get("content-length")) > limit) throw tooLarge(limit);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of bodyChunks(request)) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function parseJson(text: unknown): unknown {
  try {
    return text === "" ? {} : JSON.parse(String(text));
  } catch {
    throw new Refusal("malformed", "The request is not valid JSON.");
  }
}

export async function readJson<T>(request: Incoming, schema: z.core.$ZodType<T>, limit = SMALL_BODY_BYTES): Promise<T> {
  return parseInput(schema, parseJson((await readBody(request, limit)).toString()));
}
