import { byteLength } from "./transport";

const SMALL_BYTES = 4_000;
/** An upper bound on the size of a request without its fields. */
const ENVELOPE_BYTES = 1_000;

/**
 * True when content is best sent whole, which needs no base on the server. An unload request has no second try, so it
 * goes whole if it fits in the `room` that the browser has left for such requests.
 */
export function isSmall(json: string, room?: number): boolean {
  const limit = room === undefined ? SMALL_BYTES : room - ENVELOPE_BYTES;
  return json.length <= limit && byteLength(json) <= limit;
}
