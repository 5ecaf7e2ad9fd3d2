import * as z from "zod/mini";
import type { PageFields, RichNode } from "@/lib/content/fields";
import { isId } from "@/lib/content/format";
import { fragmentsOf, headingsOf } from "@/lib/content/fragments";
import { layoutOf } from "@/lib/content/layouts";
import type { Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import { type LinkTarget, type LinkTargets, MAX_OUTLINES, type Outline } from "@/lib/publishing/link-targets";
import { hasLevelSql, pageFilter, shownTitle, shownVersionId, WITH_BIN } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { Prisma } from "../generated/client";
import { parseInput, Refusal } from "../refusal";
import { pagesTitled } from "../search/query/titles";
import { getSettings } from "../site/settings";

const MAX_SUGGESTIONS = 6;
const MAX_LINKS = 20_000;

const text = (max: number): z.ZodMiniString<string> =>
  z.string().check(
    z.maxLength(max, `Use at most ${max} characters.`),
    z.refine((value) => !value.includes("\0"), "Text cannot hold a NUL character."),
  );

export const linkTargetsSchema = z.object({
  ids: z.optional(z.array(z.string().check(z.refine(isId, "That is not a page id."))).check(z.maxLength(MAX_LINKS))),
  paths: z.optional(z.array(text(8192)).check(z.maxLength(MAX_LINKS))),
  outlines: z.optional(z.boolean()),
});

/** Titles are those that the author would see on opening each page. `rest` is a condition and any later clauses. */
async function selectTargets(user: Viewer, rest: (homeId: string) => Prisma.Sql): Promise<LinkTargets> {
  requireAbility(user, "editPages");
  const homeId = (await getSettings()).homePageId ?? "";
  const rows = await db().$queryRaw<Omit<LinkTarget, "href">[]>`
    WITH pages AS (
      SELECT p.id, COALESCE(p.path, p."deletedPath", '') AS path, v."createdAt",
        ${shownTitle(user)} AS title,
        CASE WHEN p.path IS NULL THEN 'deleted' WHEN p."publishedVersionId" IS NULL THEN 'unpublished' ELSE 'live' END AS state
      FROM "Page" p JOIN "PageVersion" v ON v.id = ${shownVersionId(user)} WHERE ${pageFilter(user, "read", WITH_BIN)}
    )
    SELECT id, path, title, state, ARRAY(SELECT r.path FROM "Redirect" r WHERE r."pageId" = pages.id) AS "formerPaths"
    FROM pages WHERE ${rest(homeId)}`;
  return {
    targets: rows.map((row) => ({
      ...row,
      href: row.state === "deleted" ? null : pageHref({ path: row.path, isHome: row.id === homeId }),
    })),
  };
}

function shownContent({ layout, content }: PageFields): RichNode {
  return layoutOf(layout).fields.includes("content") ? content : { type: "doc" };
}

async function outlineOf(user: Viewer, pageId: string): Promise<Outline | undefined> {
  const [page] = await db().$queryRaw<{ seen: PageFields; live: PageFields | null }[]>`
    SELECT CASE WHEN p."checkedOutById" = ${user.id} AND ${hasLevelSql(user, "edit")} THEN p.fields ELSE v.fields END AS seen,
      live.fields AS live
    FROM "Page" p JOIN "PageVersion" v ON v.id = ${shownVersionId(user)}
      LEFT JOIN "PageVersion" live ON live.id = p."publishedVersionId"
    WHERE p.id = ${pageId} AND ${pageFilter(user, "read")}`;
  if (!page) return undefined;
  const fragments = new Set(fragmentsOf(shownContent(page.live ?? page.seen)));
  const headings = headingsOf(shownContent(page.seen));
  for (const { ids } of headings) ids.sort((a, b) => Number(fragments.has(b)) - Number(fragments.has(a)));
  return { headings, fragments: [...fragments] };
}

/** The pages with these ids or paths, past or present, those in the recycle bin included. The path "" is the home page. */
export async function linkTargets(
  user: Viewer,
  { ids = [], paths = [], outlines }: z.infer<typeof linkTargetsSchema>,
): Promise<LinkTargets> {
  if (outlines && ids.length + paths.length > MAX_OUTLINES) {
    throw new Refusal("too-large", `Ask for the headings of at most ${MAX_OUTLINES} pages at a time.`);
  }
  const { targets } = await selectTargets(user, (homeId) => {
    const wanted = paths.includes("") ? [...ids, homeId] : ids;
    // Unfiltered: `selectTargets` adds the filter.
    return Prisma.sql`(id = ANY(${wanted}::text[]) OR path = ANY(${paths}::text[])
      OR id IN (SELECT r."pageId" FROM "Redirect" r WHERE r.path = ANY(${paths}::text[])))`;
  });
  // One at a time, since each is a whole page.
  for (const target of outlines ? targets : []) {
    if (target.state !== "deleted") target.outline = await outlineOf(user, target.id);
  }
  return { targets };
}

/** Pages whose title or path has every word, whatever its case and accents. With no words, the latest changed. */
export async function suggestLinkTargets(user: Viewer, query: string): Promise<LinkTargets> {
  const typed = parseInput(text(255), query.trim());
  requireAbility(user, "editPages");
  const held = await db().$queryRaw<{ id: string; title: string }[]>`
    SELECT p.id, p.fields->>'title' AS title FROM "Page" p WHERE p."checkedOutById" = ${user.id} AND ${pageFilter(user, "edit")}`;
  const ids = await pagesTitled(user, typed, new Map(held.map(({ id, title }) => [id, title])), MAX_SUGGESTIONS);
  return selectTargets(
    user,
    () => Prisma.sql`id = ANY(${ids}::text[]) AND state <> 'deleted' ORDER BY array_position(${ids}::text[], id)`,
  );
}
