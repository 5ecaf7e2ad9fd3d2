import { sha256 } from "@noble/hashes/sha2.js";
import type { PageFields } from "@/lib/content/fields";
import { canonicalFields } from "@/lib/content/format";
import { MAX_PIECES, makePatch } from "@/lib/content/patch";
import type { SaveRequest } from "@/lib/publishing/requests";
import { isSmall } from "./small-page";

export type WholeSave = SaveRequest & { fields: PageFields };

const hashes = new WeakMap<PageFields, string>();

/** The JSON that the server stores for these fields. */
function storedText(fields: PageFields): string {
  return JSON.stringify(canonicalFields(fields));
}

function base64Url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

/** Web Crypto is not used: it is missing on plain HTTP and answers too late for a page that is unloading. */
export function storedHash(fields: PageFields, text?: string): string {
  const hash = hashes.get(fields) ?? base64Url(sha256(new TextEncoder().encode(text ?? storedText(fields))));
  hashes.set(fields, hash);
  return hash;
}

/** The save with only its changes in it, or the same save where that would gain nothing. */
export function shorten(request: WholeSave, bases: PageFields[], unloadRoom?: number): SaveRequest {
  const { fields, baseFields, ...rest } = request;
  if (bases.length === 0) return request;
  const text = storedText(fields);
  if (isSmall(text, unloadRoom)) return request;
  // The server can verify that it has `baseFields` only by rebuilding from the acknowledged base.
  const patches = (baseFields === undefined ? bases : bases.slice(0, 1)).map((base) => ({
    base: storedHash(base),
    pieces: makePatch(storedText(base), text),
  }));
  const gains =
    patches.every(({ pieces }) => pieces.length <= MAX_PIECES) && JSON.stringify(patches).length < text.length;
  return gains ? { ...rest, changes: { hash: storedHash(fields, text), patches } } : request;
}
