import { ancestorPaths } from "@/lib/publishing/addresses";
import type { SectionRules } from "@/lib/publishing/permissions";
import type { Db } from "../../db";
import { Prisma } from "../../generated/client";

/** SQL for one row of `SectionRules`: those of the site and of the pages at these addresses, taken together. */
export function rulesOfPaths(paths: string[]): Prisma.Sql {
  // Unfiltered: a rule applies whoever asks.
  return Prisma.sql`
    SELECT COALESCE(bool_or("requireApproval"), false) OR (SELECT "requireApproval" FROM "SiteSettings" WHERE id = 1)
        AS "requireApproval",
      COALESCE(bool_or("forbidSelfApproval"), false) AS "forbidSelfApproval"
    FROM "Page" WHERE path = ANY(${paths}::text[])`;
}

/** The rules that a page at `path` inherits. */
export async function rulesAbove(tx: Db, path: string): Promise<SectionRules> {
  const [rules] = await tx.$queryRaw<[SectionRules]>(rulesOfPaths(ancestorPaths(path)));
  return rules;
}
