import { pageDescription } from "@/lib/content/description";
import type { PageFields, RichNode } from "@/lib/content/fields";
import { layoutOf } from "@/lib/content/layouts";
import type { ListedPage, LivePage, PageQuery } from "@/lib/content/web-parts/define/kind";
import type { Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import { pageFilter } from "../../access/filters";
import { db } from "../../db";
import { Prisma } from "../../generated/client";
import type { SiteSettings } from "../../site/settings";
import { hasTagSql } from "../../site/tag-names";
import { dependsOn, topics } from "../../site/topics";

const { sql, join } = Prisma;

const PARAGRAPH = '@.type == "paragraph" && exists(@.content[*].text ? (@ like_regex "[^[:space:]]"))';
const SECTION = '@.type == "columns" || @.type == "callout" || @.type == "collapsible"';
/** The first paragraph with words, or the first section that holds one. */
const OPENING = `$.content.content[*] ? ((${PARAGRAPH}) || ((${SECTION}) && exists(@.** ? (${PARAGRAPH}))))`;

interface Row extends Pick<PageFields, "title" | "layout" | "summary" | "picture" | "articleDate"> {
  language: string | null;
  id: string;
  path: string;
  createdAt: Date;
  opening: RichNode | null;
  total: number;
}

/** Those of these pages that are published and that the viewer may read, with their published titles. */
export async function livePages(viewer: Viewer | null, settings: SiteSettings, ids: string[]): Promise<LivePage[]> {
  if (ids.length === 0) return [];
  dependsOn(ids.map(topics.title));
  const rows = await db().$queryRaw<{ id: string; path: string; title: string; isPublic: boolean }[]>`
    SELECT p.id, p.path, v.title, ${pageFilter(null, "read")} AS "isPublic"
    FROM "Page" p JOIN "PageVersion" v ON v.id = p."publishedVersionId"
    WHERE p.id = ANY(${ids}::text[]) AND ${pageFilter(viewer, "read")}`;
  return rows.map(({ path, ...page }) => ({
    ...page,
    href: pageHref({ path, isHome: page.id === settings.homePageId }),
  }));
}

/** The whole site counts as the home page's section. */
function placeSql({ under, childrenOnly }: PageQuery, { homePageId }: SiteSettings): Prisma.Sql {
  if (!under || under === homePageId) {
    const home = homePageId ?? "";
    return childrenOnly
      ? sql`p.id <> ${home} AND (p."parentId" IS NULL OR p."parentId" = ${home})`
      : sql`p.id <> ${home}`;
  }
  // Unfiltered: only the section's path is read, and the pages below it are filtered.
  // A range can use an index, where `starts_with` cannot. In the order of bytes, "0" follows "/".
  return childrenOnly
    ? sql`p."parentId" = ${under}`
    : sql`p.path ~>~ (SELECT path || '/' FROM "Page" WHERE id = ${under})
        AND p.path ~<~ (SELECT path || '0' FROM "Page" WHERE id = ${under})`;
}

export interface ListRange {
  limit: number;
  offset?: number;
  /** A page to leave out. */
  except?: string;
}

/** Published pages as the viewer may read them. `total` is 0 if the range starts past the last page. */
export async function listPages(
  viewer: Viewer | null,
  settings: SiteSettings,
  query: PageQuery,
  { limit, offset = 0, except = "" }: ListRange,
): Promise<{ pages: ListedPage[]; total: number }> {
  dependsOn([query.under && query.under !== settings.homePageId ? topics.below(query.under) : topics.anything]);
  const conditions = [placeSql(query, settings), sql`p.id <> ${except}`];
  if (query.tags?.length) conditions.push(hasTagSql(query.tags));
  if (query.layout) conditions.push(sql`v.fields->>'layout' = ${query.layout}`);
  const publishedDay = sql`to_char(v."createdAt" AT TIME ZONE 'UTC', 'YYYY-MM-DD')`;
  const order = {
    newest: sql`v."createdAt" DESC`,
    date: sql`COALESCE(NULLIF(v.fields->>'articleDate', ''), ${publishedDay}) DESC, v."createdAt" DESC`,
    title: sql`lower(v.title)`,
    position: sql`cardinality(string_to_array(p.path, '/')), regexp_replace(p.path, '[^/]*$', ''), p.position`,
  }[query.sort ?? "newest"];
  // The rows are picked first, and OFFSET 0 has each body parsed once. Only its opening block leaves the database.
  const rows = await db().$queryRaw<Row[]>`
    SELECT picked.id, path, total, v.title, v."createdAt", body->>'layout' AS layout, body->>'summary' AS summary,
      body->'picture' AS picture, body->>'articleDate' AS "articleDate",
      body->>'language' AS language, jsonb_path_query_first(body, ${OPENING}::jsonpath) AS opening
    FROM (
      SELECT p.id, p.path, v.id AS "versionId", count(*) OVER ()::int AS total, row_number() OVER (ORDER BY ${order}, p.path) AS place
      FROM "Page" p JOIN "PageVersion" v ON v.id = p."publishedVersionId"
      WHERE ${join(conditions, " AND ")} AND ${pageFilter(viewer, "read")}
      ORDER BY place LIMIT ${limit} OFFSET ${offset}
    ) picked JOIN "PageVersion" v ON v.id = picked."versionId", LATERAL (SELECT v.fields::jsonb AS body OFFSET 0) parsed
    ORDER BY place`;
  // Canadian English writes a date as YYYY-MM-DD.
  const days = new Intl.DateTimeFormat("en-CA", { timeZone: settings.timeZone });
  const pages = rows.map(
    ({ id, path, title, createdAt, layout, summary, picture, articleDate, language, opening }): ListedPage => {
      const shown = layoutOf(layout).fields;
      return {
        id,
        href: pageHref({ path }),
        title,
        language: language || settings.language,
        summary: pageDescription({ summary, content: { type: "doc", content: opening ? [opening] : [] } }),
        picture: shown.includes("picture") ? picture : null,
        publishedAt: createdAt.toISOString(),
        day: (shown.includes("articleDate") && articleDate) || days.format(createdAt),
      };
    },
  );
  return { pages, total: rows[0]?.total ?? 0 };
}

/** Writes `YYYY-MM-DD` in the site's language. */
export function dayFormat({ language }: SiteSettings): (day: string) => string {
  let format: Intl.DateTimeFormat | undefined;
  return (day) => {
    format ??= new Intl.DateTimeFormat(language === "en" ? "en-GB" : language, { dateStyle: "long", timeZone: "UTC" });
    return format.format(new Date(day));
  };
}
