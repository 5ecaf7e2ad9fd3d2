import type { Viewer } from "@/lib/publishing/access";
import { requireAbility } from "../access/policy";
import { db } from "../db";

export const COUNTED_DAYS = 90;
const MAX_COUNTED_LENGTH = 200;
/** Anyone who may search adds rows, so the rarest are dropped past this many. */
const MAX_ROWS = 50_000;
const LISTED = 20;

export interface QueryCount {
  id: string;
  count: number;
}

/** It does not record who searched. */
export async function countSearch(query: string, foundNothing: boolean): Promise<void> {
  const text = query
    .toLowerCase()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, MAX_COUNTED_LENGTH)
    .toWellFormed();
  if (text === "") return;
  await db().$executeRaw`
    INSERT INTO "SearchCount" AS c (query, week, searches, misses)
    VALUES (${text}, date_trunc('week', now()), 1, ${Number(foundNothing)})
    ON CONFLICT (query, week) DO UPDATE SET searches = c.searches + 1, misses = c.misses + excluded.misses`;
}

export async function forgetOldCounts(now: Date): Promise<void> {
  await db().searchCount.deleteMany({ where: { week: { lt: new Date(now.getTime() - COUNTED_DAYS * 86_400_000) } } });
  await db().$executeRaw`
    DELETE FROM "SearchCount" WHERE (query, week) IN (
      SELECT query, week FROM "SearchCount" ORDER BY searches DESC, week DESC OFFSET ${MAX_ROWS})`;
}

export async function commonQueries(user: Viewer): Promise<{ common: QueryCount[]; missed: QueryCount[] }> {
  requireAbility(user, "administer");
  const [common, missed] = await Promise.all([
    db().$queryRaw<QueryCount[]>`
      SELECT query AS id, sum(searches)::int AS count FROM "SearchCount" GROUP BY query ORDER BY 2 DESC, 1 LIMIT ${LISTED}`,
    db().$queryRaw<QueryCount[]>`
      SELECT query AS id, sum(misses)::int AS count FROM "SearchCount" WHERE misses > 0 GROUP BY query ORDER BY 2 DESC, 1 LIMIT ${LISTED}`,
  ]);
  return { common, missed };
}
