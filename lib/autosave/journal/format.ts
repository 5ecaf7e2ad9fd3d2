import type { ZodMiniType } from "zod/mini";
import type { PageFields, RichNode } from "@/lib/content/fields";
import {
  array,
  boolean,
  int,
  literal,
  looseObject,
  number,
  object,
  optional,
  string,
  tuple,
  union,
  unknown,
} from "@/lib/publishing/small-zod";
import type { Head, JournalEntry, JournalStore } from "./types";

/**
 * A key-press must reach the disk at once even on a very large page, so a head holds only the blocks that differ from
 * its base; `[from, to]` stands for a run of the base's blocks. The base is a snapshot stored beforehand, or, until
 * that is on disk, travels in the head.
 */
const bodySchema = object({
  fields: looseObject({ title: string() }),
  blocks: array(union([tuple([int(), int()]), looseObject({ type: string() })])),
  base: optional(unknown()),
});

const baseSchema = looseObject({ content: looseObject({ content: array(unknown()) }) });

/** What a head has in every format. */
export const anyHeadSchema = looseObject({ editorId: string(), userId: string(), body: optional(unknown()) });

export const headSchema: ZodMiniType<Head> = object({
  format: literal(1),
  editorId: string(),
  userId: string(),
  pageId: string(),
  path: string(),
  sequence: int(),
  epoch: int(),
  displaces: boolean(),
  supersedes: optional(object({ id: string(), hash: string() })),
  baseVersion: int(),
  at: number(),
  body: string(),
});

const blockIndexes = new WeakMap<PageFields, Map<RichNode, number>>();

/** The editor hands out the same object for a block until that block changes. */
function indexOfBlocks(base: PageFields): Map<RichNode, number> {
  const index = blockIndexes.get(base) ?? new Map(base.content.content.map((block, position) => [block, position]));
  blockIndexes.set(base, index);
  return index;
}

export function encodeBody(
  { content, ...fields }: PageFields,
  base: PageFields,
  { withBase }: { withBase: boolean },
): string {
  const index = indexOfBlocks(base);
  const blocks: (RichNode | [number, number])[] = [];
  for (const block of content.content) {
    const position = index.get(block);
    const last = blocks.at(-1);
    if (position === undefined) blocks.push(block);
    else if (Array.isArray(last) && last[1] === position) last[1] += 1;
    else blocks.push([position, position + 1]);
  }
  return JSON.stringify({ fields, blocks, base: withBase ? base : undefined });
}

/** Throws if the head's snapshot is gone, which happens when its editor has moved on since the head was read. */
export async function decodeHead(
  { body, baseVersion, format: _format, ...head }: Head,
  store: JournalStore,
): Promise<JournalEntry> {
  const { fields, blocks, base: inline } = bodySchema.parse(JSON.parse(body));
  const stored = inline ?? JSON.parse(string().parse(await store.snapshot(head.editorId, baseVersion)));
  const base = baseSchema.parse(stored) as unknown as PageFields;
  const content = blocks.flatMap((block) => (Array.isArray(block) ? base.content.content.slice(...block) : [block]));
  return {
    ...head,
    base: { version: baseVersion, fields: base },
    fields: { ...fields, content: { type: "doc", content } } as PageFields,
  };
}

/** The passages of text in a body that cannot be decoded. They include all that was typed, which no snapshot holds. */
export function salvageText(body: unknown): string[] {
  const json = typeof body === "string" ? body : JSON.stringify(body ?? "");
  const strings = json.matchAll(/"(?:title|byline|summary|pictureCaption|text)":("(?:[^"\\]|\\.)+")/g);
  return Array.from(strings, ([, quoted = ""]) => {
    try {
      return String(JSON.parse(quoted));
    } catch {
      return quoted;
    }
  });
}
