import type { PageFields, RichNode } from "../fields";
import type { Piece } from "../patch";
import { cacheJson, fieldsJson, isTooLarge } from "../rules";
import { parseFields } from "./parse";

/** Quotes in text are escaped, so the first of these in stored JSON is the document's. */
const DOCUMENT_OPENS = '"content":{"type":"doc","content":[';

const lengths = new WeakMap<RichNode, number>();

/** With the comma that parts it from its neighbour. */
function lengthOf(block: RichNode): number {
  const length = lengths.get(block) ?? JSON.stringify(block).length + 1;
  lengths.set(block, length);
  return length;
}

/** How many of these blocks fit in `room`, and their length. The last block is always left out. */
function fitting(blocks: RichNode[], room: number): { count: number; length: number } {
  let [count, length] = [0, 0];
  while (count < blocks.length - 1 && length + lengthOf(blocks[count] as RichNode) <= room)
    length += lengthOf(blocks[count++] as RichNode);
  return { count, length };
}

function parseCanonical(json: string): PageFields | null {
  try {
    const parsed = parseFields(JSON.parse(json));
    return parsed.ok && fieldsJson(parsed.fields) === json ? parsed.fields : null;
  } catch {
    return null;
  }
}

/**
 * What `parseFields` would make of `json`, which `pieces` made from the JSON of the canonical `base`. It leaves unread
 * the blocks before the first change and after the last, since any valid block may follow any other. Null unless `json`
 * is valid and canonical: `parseFields` must then read all of it.
 */
export function parsePatched(base: PageFields, pieces: Piece[], json: string): PageFields | null {
  const baseJson = fieldsJson(base);
  const blocks = base.content.content;
  const start = baseJson.indexOf(DOCUMENT_OPENS) + DOCUMENT_OPENS.length;
  const end = blocks.reduce((at, block) => at + lengthOf(block), start - 1);
  const [first, last] = [pieces[0], pieces.length > 1 ? pieces.at(-1) : undefined];
  const sameUntil = Array.isArray(first) && first[0] === 0 ? first[1] : 0;
  const sameFrom = Array.isArray(last) && last[1] === baseJson.length ? last[0] : baseJson.length;
  const before = fitting(blocks, sameUntil - start);
  const after = fitting(blocks.slice(before.count).reverse(), end - sameFrom);

  const newEnd = json.length - (baseJson.length - end);
  const head = before.count > 0 ? json.slice(0, start) : "";
  const tail = after.count > 0 ? json.slice(newEnd) : "";
  const middle = json.slice(head.length + before.length, json.length - tail.length - after.length);
  const rest = parseCanonical(head + middle + tail);
  if (!rest) return null;
  const content = [
    ...blocks.slice(0, before.count),
    ...rest.content.content,
    ...blocks.slice(blocks.length - after.count),
  ];
  const fields: PageFields = { ...rest, content: { type: "doc", content } };
  cacheJson(fields, json);
  return isTooLarge(fields) ? null : fields;
}
