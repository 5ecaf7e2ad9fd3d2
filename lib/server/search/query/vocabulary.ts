import { db } from "../../db";

/** A word of the index. It may occur only in texts that the viewer cannot see. */
export interface Form {
  id: number;
  term: string;
  spelling: string;
}

/** Words that have `key`, are `LIKE` the pattern, and have a length in the range. The shortest come first. */
export interface Lookup {
  key: string;
  like?: string;
  shortest?: number;
  longest?: number;
  /** Use it through `Matching.lookUp`, or hidden words could fill the limit. */
  most?: number;
}

export async function lookUp(lookups: Lookup[]): Promise<Map<Lookup, Form[]>> {
  const found = new Map(lookups.map((lookup): [Lookup, Form[]] => [lookup, []]));
  if (lookups.length === 0) return found;
  const wanted = lookups.map((lookup, n) => ({ like: "%", shortest: 0, longest: 100, ...lookup, n }));
  const [{ rows }] = await db().$queryRaw<[{ rows: [number, number, string, string][] | null }]>`
    SELECT json_agg(json_build_array(n, id, term, spelling)) AS rows
    FROM json_to_recordset(${JSON.stringify(wanted)}::json) AS q (n int, key text, "like" text, shortest int, longest int, most int),
      LATERAL (
        SELECT id, term, spelling FROM "SearchWord"
        WHERE keys @> ARRAY[q.key] AND term LIKE q."like" AND length(term) BETWEEN shortest AND longest
        ORDER BY length(term), spelling COLLATE "C", language LIMIT most) w`;
  for (const [n, id, term, spelling] of rows ?? []) found.get(lookups[n] as Lookup)?.push({ id, term, spelling });
  return found;
}

/** The dictionaries that any text was indexed with. */
export async function languagesInUse(): Promise<string[]> {
  const rows = await db().$queryRaw<{ language: string }[]>`
    WITH RECURSIVE used AS (
      SELECT min(language) AS language FROM "SearchWord"
      UNION ALL
      SELECT (SELECT min(language) FROM "SearchWord" WHERE language > used.language) FROM used WHERE language IS NOT NULL)
    SELECT language FROM used WHERE language IS NOT NULL`;
  return rows.map(({ language }) => language);
}
