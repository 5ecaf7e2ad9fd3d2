import { tagKey } from "@/lib/content/tags";
import type { Viewer } from "@/lib/publishing/access";
import { pageFilter, shownVersionId } from "../access/filters";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { escapeLike, type Paged, paged } from "../lists";
import { currentTags } from "../site/tag-names";

export interface TagCount {
  /** The tag's key. */
  id: string;
  name: string;
  pages: number;
}

function visibleTags(user: Viewer | null): Prisma.Sql {
  return Prisma.sql`
    SELECT t.key AS id, mode() WITHIN GROUP (ORDER BY t.name) AS name, count(*)::int AS pages
    FROM "Page" p JOIN "VersionTag" t ON t."versionId" = ${shownVersionId(user)}
    WHERE ${pageFilter(user, "read")} GROUP BY t.key`;
}

/** The tags of the pages that this user may see, by name. */
export async function listTags(user: Viewer | null, pageNumber: number, perPage?: number): Promise<Paged<TagCount>> {
  const [all] = await db().$queryRaw<
    { total: number }[]
  >`SELECT count(*)::int AS total FROM (${visibleTags(user)}) tags`;
  return paged(
    all?.total ?? 0,
    pageNumber,
    ({ skip, take }) => db().$queryRaw<TagCount[]>`${visibleTags(user)} ORDER BY t.key LIMIT ${take} OFFSET ${skip}`,
    perPage,
  );
}

const MAX_SUGGESTIONS = 8;

/** Tags that start with what was typed come first, and then the most used. */
export function suggestTags(user: Viewer, typed: string): Promise<TagCount[]> {
  const text = escapeLike(tagKey(typed));
  return db().$queryRaw<TagCount[]>`
    SELECT * FROM (${visibleTags(user)}) tags WHERE id LIKE ${`%${text}%`}
    ORDER BY id LIKE ${`${text}%`} DESC, pages DESC, id LIMIT ${MAX_SUGGESTIONS}`;
}

/** A tag as it is called now, if this user may see a page that has it. */
export async function findTag(user: Viewer | null, tag: string): Promise<TagCount | undefined> {
  const [name = ""] = await currentTags([tag]);
  const [found] = await db().$queryRaw<
    TagCount[]
  >`SELECT * FROM (${visibleTags(user)}) tags WHERE id = ${tagKey(name)}`;
  return found;
}

/** Returns only names that this user could find on some page. */
export async function renamedTags(user: Viewer, tags: string[]): Promise<{ key: string; name: string }[]> {
  if (tags.length === 0) return [];
  return db().$queryRaw`
    SELECT key, "newName" AS name FROM "TagRename"
    WHERE key = ANY(${tags.map(tagKey)}::text[]) AND "newKey" IN (SELECT id FROM (${visibleTags(user)}) tags)`;
}
