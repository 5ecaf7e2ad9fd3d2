import { ACCESS_KEY } from "../../access/access-keys";
import { pageFilter } from "../../access/filters";
import { SYSTEM_VIEWER } from "../../access/system-user";
import { type Db, db, NOT_PREPARED } from "../../db";
import { Prisma } from "../../generated/client";
import { processWide } from "../../process-wide";
import { changesSince, type Mark } from "./changes";

/** Something that a search can find: a version of a page, or a file under one of its names in that version. */
export interface SearchItem {
  pageId: string;
  path: string;
  title: string;
  /** Filled when a title is first sought. */
  foldedTitle: string | undefined;
  accessKey: number;
  isLive: boolean;
  isLatest: boolean;
  /** When the page's version was made, in seconds since 1970. */
  time: number;
  /** The first segment of `path`. */
  section: string;
  tags: readonly { key: string; name: string }[];
  /** In words. */
  length: number;
  /** The number of the page's text, or of the file's name. Undefined while a page waits to be indexed. */
  number: number | undefined;
  file: { mediaId: string; name: string; number: number | undefined } | undefined;
}

/** Every item of the site, whoever may see it. Only `visibleItems` may read it. It is replaced, never changed. */
export interface AllItems {
  /** By path, and a page before its files. */
  items: SearchItem[];
  accessKeys: number[];
}

// Thousands of rows arrive several times faster as one string.
const [ROW, FIELD, TAG] = ["\x1e", "\x1f", "\x1d"];

async function loadItems(pageIds: string[] | "all"): Promise<SearchItem[]> {
  // `visibleItems` narrows this down to what each viewer may see.
  const [{ pages, files }] = await db().$queryRaw<[{ pages: string | null; files: string | null }]>`
    ${Prisma.raw(NOT_PREPARED)}
    WITH versions AS MATERIALIZED (
      SELECT v.id AS "versionId", concat(s.number, E'\x1f', s.length, E'\x1f', p.id, E'\x1f', p.path, E'\x1f',
        translate(v.title, E'\x1e\x1f', ''), E'\x1f', ${ACCESS_KEY}, E'\x1f',
        v.id = p."publishedVersionId", E'\x1f', v.id = p."latestVersionId", E'\x1f',
        date_part('epoch', v."createdAt"), E'\x1f',
        (SELECT string_agg(key || E'\x1d' || name, E'\x1d') FROM "VersionTag" WHERE "versionId" = v.id)) AS page
      FROM "Page" p
        CROSS JOIN LATERAL (VALUES (p."latestVersionId"), (nullif(p."publishedVersionId", p."latestVersionId"))) shown (id)
        JOIN "PageVersion" v ON v.id = shown.id JOIN "SearchEntry" s ON s."versionId" = shown.id
      WHERE ${pageFilter(SYSTEM_VIEWER, "manage")}
        ${pageIds === "all" ? Prisma.empty : Prisma.sql`AND p.id = ANY(${pageIds}::text[])`}
    )
    SELECT (SELECT string_agg(page, E'\x1e') FROM versions) AS pages, (
      SELECT string_agg(concat(page, E'\x1f', a.number, E'\x1f', f.number, E'\x1f', f.length, E'\x1f', a."mediaId", E'\x1f',
        translate(a.name, E'\x1e\x1f', '')), E'\x1e' ORDER BY a.name)
      FROM "SearchAttachment" a JOIN versions USING ("versionId") JOIN "SearchFile" f USING ("mediaId")
        JOIN "MediaUse" u USING ("versionId", "mediaId")
      WHERE u.shown AND u.allowed) AS files`;

  const numberIn = (field = ""): number | undefined => (field === "" ? undefined : Number(field));
  const tagsIn = shared((field) =>
    field.split(TAG).flatMap((name, at, all) => (at % 2 ? { key: all[at - 1] as string, name } : [])),
  );
  const sectionNamed = shared((name) => name);
  return [pages, files]
    .flatMap((rows) => rows?.split(ROW) ?? [])
    .map((row) => {
      const [number, length, pageId = "", path = "", title = "", accessKey, live, latest, time, tags = "", ...file] =
        row.split(FIELD);
      const [nameNumber, textNumber, textLength, mediaId, name = ""] = file;
      return {
        pageId,
        path,
        title,
        foldedTitle: undefined,
        accessKey: Number(accessKey),
        isLive: live === "t",
        isLatest: latest === "t",
        time: Number(time),
        section: sectionNamed(path.split("/", 1)[0] as string),
        tags: tagsIn(tags),
        length: Number(mediaId ? textLength : length),
        number: numberIn(mediaId ? nameNumber : number),
        file: mediaId ? { mediaId, name, number: numberIn(textNumber) } : undefined,
      };
    });
}

/** Many items have equal sections and tags, and can share one copy. */
function shared<T>(make: (text: string) => T): (text: string) => T {
  const made = new Map<string, T>();
  return (text) => made.get(text) ?? (made.set(text, make(text)).get(text) as T);
}

const byPath = (a: SearchItem, b: SearchItem): number => (a.path < b.path ? -1 : Number(a.path > b.path));

/** Both lists are in order. Comparing paths is slow, so each new item's place is found by halving. */
function merged(kept: SearchItem[], added: SearchItem[]): SearchItem[] {
  const items: SearchItem[] = [];
  let from = 0;
  for (const item of added) {
    let [low, high] = [from, kept.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (byPath(kept[middle] as SearchItem, item) < 0) low = middle + 1;
      else high = middle;
    }
    while (from < low) items.push(kept[from++] as SearchItem);
    items.push(item);
  }
  return items.concat(kept.slice(from));
}

interface Known {
  mark: Mark;
  all: AllItems;
}

async function refreshed(known: Known | undefined): Promise<Known> {
  const { mark, pageIds } = await changesSince(known?.mark);
  if (known && pageIds !== "all" && pageIds.length === 0) return { mark, all: known.all };
  const added = (await loadItems(pageIds)).sort(byPath);
  const changed = new Set(pageIds === "all" ? [] : pageIds);
  const kept = pageIds === "all" ? [] : (known?.all.items.filter(({ pageId }) => !changed.has(pageId)) ?? []);
  const items = merged(kept, added);
  const accessKeys = new Set<number>();
  for (const { accessKey } of items) accessKeys.add(accessKey);
  return { mark, all: { items, accessKeys: [...accessKeys] } };
}

/** `last` never rejects. `next` has not started yet. */
type State = { last?: Promise<Known | undefined>; next?: Promise<Known> };

const states = processWide("holdfastSearchItems", new WeakMap<Db, State>());

/** Has every change that was committed before the call. Callers that arrive during one refresh share the next. */
export async function allItems(): Promise<AllItems> {
  const state = states.get(db()) ?? {};
  states.set(db(), state);
  if (!state.next) {
    const before = Promise.resolve(state.last);
    state.next = before.then((known) => {
      state.next = undefined;
      return refreshed(known);
    });
    state.last = state.next.catch(() => before);
  }
  return (await state.next).all;
}
