import type { output, ZodMiniType } from "zod/mini";
import { type PageFields, sameJson } from "@/lib/content/fields";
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

/** What `encodeBody` writes. */
const bodySchema = object({
  fields: looseObject({ title: string() }),
  blocks: array(union([tuple([int(), int()]), looseObject({ type: string() })])),
  base: optional(unknown()),
  knows: optional(array(string())),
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

/** Throws if the head's snapshot is gone, which happens when its editor has moved on since the head was read. */
async function decodeHead(
  { body, baseVersion, format: _format, ...head }: Head,
  store: JournalStore,
): Promise<JournalEntry> {
  const { fields, blocks, base: inline, knows = [] } = bodySchema.parse(JSON.parse(body));
  const stored = inline ?? JSON.parse(string().parse(await store.snapshot(head.editorId, baseVersion)));
  const base = baseSchema.parse(stored) as unknown as PageFields;
  const content = blocks.flatMap((block) => (Array.isArray(block) ? base.content.content.slice(...block) : [block]));
  return {
    ...head,
    knows,
    base: { version: baseVersion, fields: base },
    fields: { ...fields, content: { type: "doc", content } } as PageFields,
  };
}

/** A head that is damaged, has lost its snapshot, or is in a format that this code does not know. */
export type Unreadable = output<typeof anyHeadSchema>;

/** One user's unsent work in this browser, oldest first. Empty if the store cannot be read. */
export async function readJournal(
  store: JournalStore,
  userId: string,
): Promise<{ entries: JournalEntry[]; unreadable: Unreadable[] }> {
  const ownHeads = async (): Promise<Unreadable[]> =>
    (await store.heads().catch(() => []))
      .flatMap((head) => anyHeadSchema.safeParse(head).data ?? [])
      .filter((head) => head.userId === userId);
  const entries: JournalEntry[] = [];
  const failed: Unreadable[] = [];
  for (const head of await ownHeads()) {
    try {
      entries.push(await decodeHead(headSchema.parse(head), store));
    } catch {
      failed.push(head);
    }
  }
  // A head that has changed since belongs to a live editor, which moved to a newer snapshot while it was read.
  const now = failed.length > 0 ? await ownHeads() : [];
  return {
    entries: entries.sort((a, b) => a.at - b.at),
    unreadable: failed.filter((head) => now.some((other) => sameJson(other, head))),
  };
}
