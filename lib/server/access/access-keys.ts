import type { Viewer } from "@/lib/publishing/access";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { pageFilter, shownVersionId } from "./filters";

/** All that the filters read of a listed page `p`, as one number: twice its section's id, plus one if it is published. */
export const ACCESS_KEY = Prisma.sql`p."sectionId" * 2 + (p."publishedVersionId" IS NOT NULL)::int`;

type Shown = [accessKey: number, version: "live" | "latest"][];

/** Runs the filters on one sample page for each key. A filter that reads another column fails here. */
export async function shownTo(viewer: Viewer | null, accessKeys: number[]): Promise<Shown> {
  const [{ shown }] = await db().$queryRaw<[{ shown: Shown | null }]>`
    SELECT json_agg(json_build_array(access_key, ${shownVersionId(viewer)}) ORDER BY access_key) AS shown
    FROM (
      SELECT access_key, access_key >> 1 AS "sectionId", CASE WHEN access_key & 1 = 1 THEN 'live' END AS "publishedVersionId",
        'latest'::text AS "latestVersionId", ''::text AS path, NULL::text AS "scratchKey"
      FROM unnest(${`{${accessKeys.join()}}`}::int[]) access_key) p
    WHERE ${pageFilter(viewer, "read")}`;
  return shown ?? [];
}
