import { LRUCache } from "lru-cache";
import { type Db, db, NOT_PREPARED } from "../../db";
import { Prisma } from "../../generated/client";
import { type PostingVisitor, someNumber, unpack } from "../index/postings";
import type { Form } from "./vocabulary";

const MAX_CACHED_BYTES = 20_000_000;
/** A shorter row costs no more to fetch than to check. */
const CACHED_FROM_BYTES = 200;
const HEADER_BYTES = 16;

interface Row {
  block: number;
  /** The row's `xmin`, which changes whenever it does. */
  version: number;
  bytes: Buffer;
}

/** The long rows of common words, which would be most of a search's time on a large site. Each is checked before use. */
const caches = new WeakMap<Db, LRUCache<number, Row[]>>();

async function readRows(ids: number[]): Promise<Map<number, Row[]>> {
  const cache =
    caches.get(db()) ??
    new LRUCache<number, Row[]>({
      maxSize: MAX_CACHED_BYTES,
      sizeCalculation: (rows) => rows.reduce((sum, { bytes }) => sum + bytes.length + 200, 0),
    });
  caches.set(db(), cache);
  const known = new Map(
    ids.flatMap((id) => (cache.get(id) ?? []).map((row) => [`${id}.${row.block}.${row.version}`, row])),
  );
  // As one value: each row is its word, block and version, the length of its bytes, and those. A known row has none.
  const [{ hex }] = await db().$queryRaw<[{ hex: string | null }]>`
    ${Prisma.raw(NOT_PREPARED)}
    SELECT encode(string_agg(int4send("wordId") || int4send(block) || xidsend(xmin) ||
      CASE WHEN concat("wordId", '.', block, '.', xmin) IN (SELECT unnest(string_to_array(${[...known.keys()].join()}, ',')))
        THEN int4send(0) ELSE int4send(length(bytes)) || bytes END, ''), 'hex') AS hex
    FROM "SearchPosting" WHERE "wordId" = ANY(${ids}::int[])`;

  const found = new Map(ids.map((id): [number, Row[]] => [id, []]));
  const all = Buffer.from(hex ?? "", "hex");
  for (let at = 0; at < all.length;) {
    const [id, block, version] = [all.readInt32BE(at), all.readInt32BE(at + 4), all.readUInt32BE(at + 8)];
    const sent = all.subarray(at + HEADER_BYTES, at + HEADER_BYTES + all.readInt32BE(at + 12));
    at += HEADER_BYTES + sent.length;
    // A copy, so that the cache does not keep the whole answer alive.
    const bytes = sent.length < CACHED_FROM_BYTES ? sent : Buffer.alloc(sent.length, sent);
    found.get(id)?.push((sent.length === 0 && known.get(`${id}.${block}.${version}`)) || { block, version, bytes });
  }
  for (const [id, rows] of found) {
    const long = rows.filter(({ bytes }) => bytes.length >= CACHED_FROM_BYTES);
    if (long.length > 0) cache.set(id, long);
  }
  return found;
}

/** The postings that one search has read. */
export class Postings {
  private readonly byWord = new Map<number, Row[]>();

  async load(forms: Form[]): Promise<void> {
    const ids = [...new Set(forms.map(({ id }) => id))].filter((id) => !this.byWord.has(id));
    if (ids.length === 0) return;
    for (const [id, rows] of await readRows(ids)) this.byWord.set(id, rows);
  }

  some({ id }: Form, test: (number: number) => boolean): boolean {
    return (this.byWord.get(id) ?? []).some(({ block, bytes }) => someNumber(block, bytes, test));
  }

  visit({ id }: Form, visit: PostingVisitor): void {
    for (const { block, bytes } of this.byWord.get(id) ?? []) unpack(block, bytes, visit);
  }
}
