import * as z from "zod/mini";
import { phraseKey } from "@/lib/content/search/words";
import type { Viewer } from "@/lib/publishing/access";
import { pathFromSegments } from "@/lib/publishing/addresses";
import { idSchema } from "@/lib/publishing/requests";
import { textSchema } from "@/lib/publishing/text";
import type { Context } from "../access/context";
import { pageFilter, pageWhere, shownVersionId } from "../access/filters";
import { requireAbility } from "../access/policy";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { Refusal } from "../refusal";
import { getSettings } from "../site/settings";
import { searchEvents } from "./events";
import { problemOf } from "./files/file-process";
import { countWaiting } from "./index/index-pages";

const MAX_GROUPS = 500;
const MAX_GROUP_SIZE = 20;

export const tuningSchema = z.discriminatedUnion("change", [
  z.object({ change: z.literal("addSynonyms"), words: textSchema("Words", 1000) }),
  z.object({ change: z.literal("removeSynonyms"), id: idSchema }),
  z.object({ change: z.literal("pin"), query: textSchema("Query", 200), address: textSchema("Address", 2000) }),
  z.object({ change: z.literal("unpin"), id: idSchema }),
]);

export type TuningChange = z.infer<typeof tuningSchema>;

async function addSynonyms(tx: Db, user: Viewer, list: string): Promise<void> {
  const typed = list.split(/[,，、;\n]/).map((word) => word.trim());
  const words = [...new Map(typed.map((word) => [phraseKey(word), word]))]
    .filter(([key]) => key)
    .map(([, word]) => word);
  if (words.length < 2 || words.length > MAX_GROUP_SIZE)
    throw new Refusal("malformed", `Give 2 to ${MAX_GROUP_SIZE} different words or phrases, with commas between them.`);
  if ((await tx.searchSynonyms.count()) >= MAX_GROUPS)
    throw new Refusal("malformed", `A site may have at most ${MAX_GROUPS} groups of synonyms. Remove one first.`);
  if (await tx.searchSynonyms.findFirst({ where: { words: { equals: words } } })) return;
  await tx.searchSynonyms.create({ data: { words } });
  await emit(tx, user, searchEvents.addSynonyms({ detail: words.join(", ") }));
}

async function pin(tx: Db, user: Viewer, query: string, address: string, homePageId: string | null): Promise<void> {
  const key = phraseKey(query);
  if (key === "") throw new Refusal("malformed", "Give the words that people search for.");
  const segments = address
    .replace(/^https?:\/\/[^/]+|[?#].*$/g, "")
    .split("/")
    .filter(Boolean);
  const which =
    address && segments.length === 0 ? { id: homePageId ?? "" } : { path: pathFromSegments(segments) ?? "" };
  const page = await tx.page.findFirst({
    where: { ...which, ...pageWhere(user, "read") },
    select: { id: true, path: true },
  });
  if (!page)
    throw new Refusal("malformed", `No page has the address “${address}”. Copy it from the page's address bar.`);
  const { count } = await tx.searchPin.createMany({ data: { query, key, pageId: page.id }, skipDuplicates: true });
  if (count > 0) await emit(tx, user, searchEvents.pin({ page, detail: query }));
}

/** Each change can be sent twice without harm. */
export async function tuneSearch({ user }: Context, input: TuningChange): Promise<undefined> {
  requireAbility(user, "administer");
  const { homePageId } = await getSettings();
  await db().$transaction(async (tx) => {
    if (input.change === "addSynonyms") return addSynonyms(tx, user, input.words);
    if (input.change === "pin") return pin(tx, user, input.query, input.address, homePageId);
    if (input.change === "removeSynonyms") {
      const [gone] = await tx.$queryRaw<
        { words: string[] }[]
      >`DELETE FROM "SearchSynonyms" WHERE id = ${input.id} RETURNING words`;
      if (gone) await emit(tx, user, searchEvents.removeSynonyms({ detail: gone.words.join(", ") }));
    } else {
      const [gone] = await tx.$queryRaw<
        { query: string }[]
      >`DELETE FROM "SearchPin" WHERE id = ${input.id} RETURNING query`;
      if (gone) await emit(tx, user, searchEvents.unpin({ detail: gone.query }));
    }
  });
}

export interface Tuning {
  synonyms: { id: string; words: string[] }[];
  pins: { id: string; query: string; path: string; title: string }[];
  /** Attachments whose text could not be read. */
  unread: { id: number; name: string; path: string; problem: string | undefined }[];
  waitingPages: number;
}

export async function loadTuning(user: Viewer): Promise<Tuning> {
  requireAbility(user, "administer");
  const [synonyms, pins, unread, waitingPages] = await Promise.all([
    db().searchSynonyms.findMany({ orderBy: { words: "asc" } }),
    db().$queryRaw<Tuning["pins"]>`
      SELECT pin.id, pin.query, p.path, v.title
      FROM "SearchPin" pin JOIN "Page" p ON p.id = pin."pageId" JOIN "PageVersion" v ON v.id = ${shownVersionId(user)}
      WHERE ${pageFilter(user, "read")} ORDER BY pin.key, p.path`,
    db().$queryRaw<{ id: number; name: string; path: string; state: string }[]>`
      SELECT a.number AS id, a.name, p.path, f.state
      FROM "SearchFile" f JOIN "SearchAttachment" a USING ("mediaId") JOIN "Page" p ON ${shownVersionId(user)} = a."versionId"
      WHERE f.state NOT IN ('waiting', 'read', 'unsupported') AND ${pageFilter(user, "read")} ORDER BY p.path, a.name LIMIT 100`,
    countWaiting(1_000_000),
  ]);
  return {
    synonyms,
    pins,
    unread: unread.map(({ state, ...file }) => ({ ...file, problem: problemOf(state) })),
    waitingPages,
  };
}
