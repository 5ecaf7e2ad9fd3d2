import { randomUUID } from "node:crypto";
import type { PageFields } from "@/lib/content/fields";
import { ancestorPaths } from "@/lib/publishing/addresses";
import type { PageReport } from "@/lib/publishing/imports";
import type { PageKind } from "@/lib/publishing/page-state";
import { FIRST_VERSION, nextMajor } from "@/lib/publishing/version-numbers";
import { audit } from "../audit";
import { type Context, requireRole } from "../context";
import { type Db, db } from "../db";
import { hashFields, serialiseFields } from "../store/fields";
import { type Item, lockItem, writeFields } from "../store/item";
import { recordMediaUses } from "../store/media-uses";
import { publishItem } from "../store/publication";
import { indexVersion } from "../store/search-index";
import { freePath, lockTree } from "../store/tree";
import { addDraft } from "../store/versions";
import { type KnownPage, knownPage, whyLeftAlone } from "./known-pages";

export interface IncomingPage {
  id: string;
  source: string;
  place: string;
  parentId: string | null;
  slug: string;
  kind: PageKind;
  /** These and `live` have passed `acceptFields`. */
  fields: PageFields;
  /** What readers should get, if the page is to be published. */
  live: PageFields | null;
  baseHash?: string;
  redirects: string[];
  /** For the history and the audit log. */
  comment: string;
}

export type Written = Pick<PageReport, "result" | "path" | "isLive" | "reason">;

/** What writing would do: the one decision behind both a dry run and a real one. */
export function foresee(
  page: IncomingPage,
  known: KnownPage | undefined,
  isUnderLivePages: boolean,
): Written & { publishes: boolean } {
  const wasLive = Boolean(known?.liveHash);
  const path = known?.path ?? undefined;
  const leftAlone = known && whyLeftAlone(known, page.baseHash);
  if (leftAlone) return { result: "left-alone", reason: leftAlone, path, isLive: wasLive, publishes: false };

  const isDue = page.live !== null && hashFields(page.live) !== known?.liveHash;
  let reason: string | undefined;
  if (isDue && known?.wasEverLive && !wasLive) reason = "It stays offline, because someone unpublished it.";
  else if (isDue && !isUnderLivePages) reason = "It stays a draft, because a page above it is not published.";
  const publishes = isDue && !reason;
  const isChanged = known?.fieldsHash !== hashFields(page.fields);
  const result = !known ? "created" : isChanged ? "updated" : publishes ? "published" : "unchanged";
  return { result, reason, path, isLive: wasLive || publishes, publishes };
}

async function isUnderLivePages(tx: Db, path: string): Promise<boolean> {
  const above = ancestorPaths(path);
  return (
    above.length === 0 || (await tx.page.count({ where: { path: { in: above }, publishedVersionId: null } })) === 0
  );
}

/** The page and its first version in one statement: `createPage`'s many are too slow for thousands of pages. */
async function insert(
  tx: Db,
  { user }: Context,
  page: IncomingPage,
  path: string,
  live: PageFields | null,
): Promise<void> {
  const fields = live ?? page.fields;
  const { json, hash } = serialiseFields(fields);
  const version = { id: randomUUID(), ...(live ? nextMajor(FIRST_VERSION) : FIRST_VERSION) };
  await tx.$executeRaw`
    WITH page AS (
      INSERT INTO "Page" (id, path, kind, "parentId", position, fields, "fieldsHash", "createdById", "modifiedById",
        "everCheckedIn", "latestVersionId", "publishedVersionId")
      VALUES (${page.id}, ${path}, ${page.kind}::"PageKind", ${page.parentId},
        1 + COALESCE(
          (SELECT max(position) FROM "Page" WHERE "parentId" = ${page.parentId}),
          (SELECT max(position) FROM "Page" WHERE "parentId" IS NULL AND ${page.parentId === null}::boolean), 0),
        ${json}::json, ${hash}, ${user.id}, ${user.id}, true, ${version.id}, ${live && version.id})
      RETURNING id, fields, "fieldsHash", version)
    INSERT INTO "PageVersion" (id, "pageId", major, minor, title, fields, "fieldsHash", "itemVersion", "authorId", comment, approval)
    SELECT ${version.id}, id, ${version.major}::int, ${version.minor}::int, ${fields.title}, fields, "fieldsHash", version,
      ${user.id}, ${page.comment}, ${live ? "approved" : "draft"}::"ApprovalState"
    FROM page`;
  await recordMediaUses(tx, version.id, fields);
  await indexVersion(tx, page.id, version, fields);
  const event = { page: { id: page.id, path }, version, detail: page.comment };
  await audit(tx, user, { action: "import", ...event });
  if (!live) return;
  await audit(tx, user, { action: "publish", ...event });
  // The triggers that announce changes to readers' caches watch only updates.
  await tx.$executeRaw`SELECT pg_notify('holdfast_site', '')`;
}

async function addVersion(
  tx: Db,
  { user }: Context,
  item: Item,
  version: { fields: PageFields; comment: string; isLive: boolean },
): Promise<Item> {
  const written = await writeFields(tx, item, { fields: version.fields, userId: user.id });
  const added = await (version.isLive ? publishItem : addDraft)(tx, written, {
    authorId: user.id,
    comment: version.comment,
  });
  const event = { page: item, version: added.row, detail: version.comment };
  if (written !== item) await audit(tx, user, { action: "import", ...event });
  if (version.isLive) await audit(tx, user, { action: "publish", ...event });
  return added.item;
}

async function remember(tx: Db, { id, source, place, fields, redirects }: IncomingPage): Promise<void> {
  await tx.$executeRaw`
    WITH redirects AS (
      INSERT INTO "Redirect" (path, "pageId") SELECT unnest(${redirects}::text[]), ${id} ON CONFLICT DO NOTHING)
    INSERT INTO "ImportedPage" ("pageId", source, place, "fieldsHash") VALUES (${id}, ${source}, ${place}, ${hashFields(fields)})
    ON CONFLICT ("pageId") DO UPDATE SET source = excluded.source, place = excluded.place, "fieldsHash" = excluded."fieldsHash"`;
}

/** Creates or updates one page, checked in, in one transaction. Whether anyone has touched it is judged under its lock. */
export async function writeImportedPage(context: Context, page: IncomingPage): Promise<Written> {
  requireRole(context.user, "admin");
  return db().$transaction(async (tx) => {
    await lockTree(tx);
    let item = (await knownPage(tx, page.id)) && (await lockItem(tx, page.id));
    const known = item && (await knownPage(tx, page.id));
    const path = known ? (known.path ?? "") : await freePath(tx, page.parentId, page.slug);
    const { publishes, ...written } = foresee(page, known, page.live === null || (await isUnderLivePages(tx, path)));
    if (written.result === "left-alone") return written;

    const { fields, comment } = page;
    const live = publishes ? page.live : null;
    if (!item) await insert(tx, context, page, path, live);
    else if (live) item = await addVersion(tx, context, item, { fields: live, comment, isLive: true });
    if (hashFields(fields) !== (item?.fieldsHash ?? hashFields(live ?? fields))) {
      await addVersion(tx, context, item ?? (await lockItem(tx, page.id)), { fields, comment, isLive: false });
    }
    await remember(tx, page);
    return { ...written, path };
  });
}
