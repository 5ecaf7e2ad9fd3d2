import { type Blame, blameNext } from "@/lib/content/compare/blame";
import type { Viewer } from "@/lib/publishing/access";
import type { VersionNumber } from "@/lib/publishing/version-numbers";
import { ANYWHERE, pageFilter, versionWhere } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { fromStored } from "../pages/store/fields";

/** How many page bodies are in memory at once. */
const BATCH = 20;

export interface Origin extends VersionNumber {
  authorName: string;
  createdAt: Date;
  /** Retention has removed what came before, so the paragraph may be older. */
  orEarlier: boolean;
}

/** For each paragraph of a version, in reading order, the version that last changed it. */
export async function paragraphOrigins(
  user: Viewer,
  pageId: string,
  { major, minor }: VersionNumber,
): Promise<Origin[]> {
  requireAbility(user, "editPages");
  const rows = await db().$queryRaw<(Origin & { id: string; content: string })[]>`
    SELECT v.id, v.major, v.minor, v."createdAt", u.name AS "authorName", v."itemVersion" || v."fieldsHash" AS content
    FROM "PageVersion" v JOIN "User" u ON u.id = v."authorId" JOIN "Page" p ON p.id = v."pageId"
    WHERE v."pageId" = ${pageId} AND (v.major, v.minor) <= (${major}, ${minor}) AND ${pageFilter(user, "edit", ANYWHERE)}
    ORDER BY v.major, v.minor`;

  // Approving a draft and carrying a later one over make copies. A copy gets the same origins as its source.
  const firstWith = new Map(rows.map((row, index) => [row.content, index] as const).reverse());
  const lastWith = new Map(rows.map((row, index) => [row.content, index]));
  const awaited = new Map<string, Blame>();
  let blame: Blame = { versions: 0, paragraphs: [] };

  for (let start = 0; start < rows.length; start += BATCH) {
    const batch = rows.slice(start, start + BATCH);
    const ids = batch.filter((row, offset) => firstWith.get(row.content) === start + offset).map(({ id }) => id);
    const bodies = await db().pageVersion.findMany({
      where: { ...versionWhere(user, pageId), id: { in: ids } },
      select: { id: true, fields: true },
    });
    for (const [offset, { id, content }] of batch.entries()) {
      const versions = start + offset;
      const body = bodies.find((body) => body.id === id);
      blame = body
        ? blameNext({ ...blame, versions }, fromStored(body.fields).content)
        : (awaited.get(content) ?? blame);
      if (lastWith.get(content) === versions) awaited.delete(content);
      else awaited.set(content, blame);
    }
  }
  const origins = rows.map(({ major, minor, authorName, createdAt }, index) => {
    const before = rows[index - 1] ?? { major: 0, minor: 0 };
    // Every page has a 0.1, and minors count up by one. Drafts removed before a major leave no gap to detect.
    const follows =
      minor > 0 ? before.major === major && before.minor === minor - 1 : index > 0 && before.major === major - 1;
    return { major, minor, authorName, createdAt, orEarlier: !follows };
  });
  return blame.paragraphs.map(({ version }) => origins[version] as Origin);
}
