import type { PageFields } from "@/lib/content/fields";
import { isReservedSlug } from "@/lib/content/slug";
import type { PageReport } from "@/lib/publishing/imports";
import type { PageKind } from "@/lib/publishing/page-state";
import type { Grant, SectionRules } from "@/lib/publishing/permissions";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { storeGrants } from "../access/sections";
import { SYSTEM_VIEWER } from "../access/system-user";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import { pageEvents } from "../events/page-events";
import { Prisma } from "../generated/client";
import { hashFields } from "../pages/store/fields";
import { insertPage } from "../pages/store/insert-page";
import { type Item, lockItem, updateItem, writeFields } from "../pages/store/item";
import { goLive, proposeItem, publishItem, scheduleDraft } from "../pages/store/publication";
import { freePath, lockTree, MAX_PATH_BYTES } from "../pages/store/tree";
import { addDraft } from "../pages/store/versions";
import { permissionEvents } from "../permissions/events";
import { parseGrants } from "../permissions/parse-grants";
import { storeRules } from "../permissions/set-permissions";
import { grantsOfSection, sameGrants } from "./grants";
import { type KnownPage, knownPage, whyLeftAlone } from "./known-pages";
import { type IncomingVersion, insertWithHistory } from "./write-history";

/** A page may bring thousands of versions. */
const LONGEST_MS = 5 * 60_000;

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
  /** When `live` goes offline. */
  endAt: Date | null;
  /** When `fields` are to go live. */
  schedule?: { startAt: Date; endAt: Date | null };
  /** Oldest first, and ending with `fields`. Only a new page takes them. */
  history: IncomingVersion[];
  /** Who may see it, if the source limits that. Their accounts and groups exist. */
  grants?: Grant[];
  /** Gives it the grants even if it would inherit the same. */
  needsOwnGrants?: boolean;
  /** Only a new page takes them, or the home page that a site starts with. */
  rules?: SectionRules;
  /** The REST id that a new page takes, if it is free. */
  number?: number;
  baseHash?: string;
  redirects: string[];
  /** For the history and the audit log. */
  comment: string;
}

export interface Written extends Pick<PageReport, "result" | "path" | "isLive" | "reason" | "startsAt"> {
  /** Of its nearest section afterwards. Null outside any. */
  grants: Grant[] | null;
  /** Set if its permissions here are not those of its source. */
  grantsDiffer?: boolean;
  number?: number;
}

/** What applies to a page at its place in the tree, present or planned. */
export interface Above {
  isUnderLivePages: boolean;
  /** What a new page would inherit. */
  inherited: Grant[] | null;
}

export function leftAlone(known: KnownPage, reason: string, wanted?: Grant[]): Written {
  const { path, liveHash, grants, number, publishAt } = known;
  const grantsDiffer = wanted !== undefined && !sameGrants(wanted, grants);
  const stands = {
    path: path ?? undefined,
    isLive: path !== null && liveHash !== null,
    startsAt: publishAt?.toISOString(),
  };
  return { result: "left-alone", reason, ...stands, grants, grantsDiffer, number };
}

/** What writing would do: the one decision behind both a dry run and a real one. */
export function planWrite(
  page: IncomingPage,
  known: KnownPage | undefined,
  { isUnderLivePages, inherited }: Above,
): { written: Written; publishes: boolean; restricts: boolean } {
  const skipReason = known && whyLeftAlone(known, page.baseHash);
  if (skipReason) return { written: leftAlone(known, skipReason, page.grants), publishes: false, restricts: false };

  const present = known ? known.grants : inherited;
  const differs = page.grants !== undefined && !sameGrants(page.grants, present);
  // Permissions that a page has of its own may be an admin's work.
  const restricts = !known?.hasOwnGrants && (differs || (page.grants !== undefined && page.needsOwnGrants === true));
  const grantsDiffer = differs && !restricts;

  const wasLive = Boolean(known?.liveHash);
  const isDue = page.live !== null && hashFields(page.live) !== known?.liveHash;
  const isWanted = isDue || page.schedule !== undefined;
  let reason: string | undefined;
  if (isWanted && known?.wasEverLive && !wasLive) reason = "It stays offline, because someone unpublished it.";
  else if (isWanted && grantsDiffer) reason = "It stays a draft, because its permissions here are not the source's.";
  const startsAt = reason ? undefined : page.schedule?.startAt.toISOString();
  if (isDue && !isUnderLivePages) reason ??= "It stays a draft, because a page above it is not published.";
  const publishes = isDue && !reason;
  const isChanged = known?.fieldsHash !== hashFields(page.fields) || restricts || startsAt !== undefined;
  const result = !known ? "created" : isChanged ? "updated" : publishes ? "published" : "unchanged";
  const grants = restricts ? (page.grants ?? []) : present;
  const stands = { path: known?.path ?? undefined, isLive: wasLive || publishes, number: known?.number };
  return { written: { result, reason, ...stands, startsAt, grants, grantsDiffer }, publishes, restricts };
}

interface Surroundings extends Above {
  exists: boolean;
  /** The address that a new page asks for, if it is free. */
  vacantPath: string | null;
}

/** One query, because round trips are most of the cost of importing a page. */
async function readSurroundings(tx: Db, { id, parentId, slug }: IncomingPage): Promise<Surroundings> {
  // Unfiltered: imports are for admins, and must know every page.
  const [found] = await tx.$queryRaw<Surroundings[]>`
    WITH RECURSIVE own AS (SELECT "parentId" FROM "Page" WHERE id = ${id}),
    above AS (
      SELECT "parentId", "publishedVersionId" FROM "Page"
      WHERE id = CASE WHEN EXISTS (SELECT FROM own) THEN (SELECT "parentId" FROM own) ELSE ${parentId} END
      UNION SELECT p."parentId", p."publishedVersionId" FROM above JOIN "Page" p ON p.id = above."parentId"),
    wanted AS (
      SELECT CASE WHEN ${parentId === null}::boolean THEN '' ELSE (SELECT path || '/' FROM "Page" WHERE id = ${parentId}) END
        || ${slug} AS path)
    SELECT EXISTS (SELECT FROM own) AS exists,
      (SELECT path FROM wanted WHERE NOT EXISTS (SELECT FROM "Page" WHERE path = wanted.path)) AS "vacantPath",
      (SELECT ${grantsOfSection(Prisma.sql`up."sectionId"`)} FROM "Page" up WHERE up.id = ${parentId}) AS inherited,
      NOT EXISTS (SELECT FROM above WHERE "publishedVersionId" IS NULL) AS "isUnderLivePages"`;
  return found as Surroundings;
}

async function newPath(tx: Db, { parentId, slug }: IncomingPage, vacant: string | null): Promise<string> {
  const isUsable = vacant !== null && !isReservedSlug(vacant) && Buffer.byteLength(vacant) <= MAX_PATH_BYTES;
  return isUsable ? vacant : freePath(tx, SYSTEM_VIEWER, parentId, slug);
}

async function insert(
  tx: Db,
  { user }: Context,
  page: IncomingPage,
  path: string,
  live: PageFields | null,
): Promise<void> {
  const { id, parentId, kind, comment } = page;
  if (page.history.length > 0) {
    const created = await insertWithHistory(tx, { id, path, parentId, kind, comment, authorId: user.id }, page.history);
    return emit(tx, user, pageEvents.import({ ...created, detail: comment, imported: true }));
  }
  const content = live
    ? ({ fields: live, state: "live" } as const)
    : ({ fields: page.fields, state: "checked-in" } as const);
  const created = await insertPage(tx, { id, path, parentId, kind, comment, authorId: user.id, ...content });
  const event = { ...created, detail: comment, imported: true };
  const published = live ? [pageEvents.publish({ ...event, previousVersionId: null })] : [];
  await emit(tx, user, pageEvents.import(event), ...published);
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
  const event = { page: item, version: added.row, detail: version.comment, imported: true };
  if (written !== item) await emit(tx, user, pageEvents.import(event));
  if (version.isLive)
    await emit(tx, user, pageEvents.publish({ ...event, previousVersionId: item.publishedVersionId }));
  return added.item;
}

/** Makes live a version that came with the page's history, under its own number. Null if it has none of this content. */
async function publishStored(
  tx: Db,
  { user }: Context,
  item: Item,
  page: IncomingPage,
  live: PageFields,
): Promise<Item | null> {
  if (item.publishedVersionId !== null) return null;
  // Unfiltered: the page is locked.
  const version = await tx.pageVersion.findFirst({
    where: {
      pageId: item.id,
      minor: 0,
      approval: "approved",
      fieldsHash: hashFields(live),
      searchEntry: { isNot: null },
    },
    orderBy: { major: "desc" },
    omit: { fields: true },
  });
  if (!version) return null;
  const published = await goLive(tx, item, version, page.endAt);
  const event = { page: item, version, detail: page.comment, imported: true, previousVersionId: null };
  await emit(tx, user, pageEvents.publish(event));
  return published.item;
}

async function restrict(tx: Db, { user }: Context, { id, grants = [] }: IncomingPage, path: string): Promise<void> {
  await storeGrants(tx, id, await parseGrants(tx, grants));
  const detail = `Imported: ${grants.map(({ to, level }) => `${to} ${level}`).join(", ") || "admins only"}`;
  await emit(tx, user, permissionEvents.setPermissions({ page: { id, path }, detail, imported: true }));
}

async function schedule(tx: Db, { user }: Context, item: Item, page: IncomingPage): Promise<void> {
  if (!page.schedule) return;
  const proposed = await proposeItem(tx, item, { authorId: user.id, comment: page.comment }, page.schedule);
  await emit(
    tx,
    user,
    pageEvents.schedule({ page: item, version: proposed.row, detail: page.comment, imported: true }),
  );
  await scheduleDraft(tx, proposed.item, proposed.row);
}

/** Returns the number that the page ends up with. */
async function takeNumber(tx: Db, id: string, wanted: number): Promise<number | undefined> {
  // Unfiltered: numbers are unique among all pages.
  const [page] = await tx.$queryRaw<{ number: number }[]>`
    UPDATE "Page" SET number = CASE WHEN EXISTS (SELECT FROM "Page" WHERE number = ${wanted}) THEN number ELSE ${wanted} END
    WHERE id = ${id} RETURNING number`;
  return page?.number;
}

/** `offlineMajor` is null to keep it as it is. */
async function remember(
  tx: Db,
  { id, source, place, fields, redirects }: IncomingPage,
  offlineMajor: number | null,
): Promise<void> {
  await tx.$executeRaw`
    WITH redirects AS (
      INSERT INTO "Redirect" (path, "pageId") SELECT unnest(${redirects}::text[]), ${id} ON CONFLICT DO NOTHING)
    INSERT INTO "ImportedPage" ("pageId", source, place, "fieldsHash", "offlineMajor")
    VALUES (${id}, ${source}, ${place}, ${hashFields(fields)}, ${offlineMajor ?? 0})
    ON CONFLICT ("pageId") DO UPDATE SET source = excluded.source, place = excluded.place, "fieldsHash" = excluded."fieldsHash",
      "offlineMajor" = COALESCE(${offlineMajor}::int, "ImportedPage"."offlineMajor")`;
}

/**
 * Creates or updates one page, checked in. Its text and its grants are one transaction, so nobody sees the one without
 * the other. Whether anyone has touched it is judged under its lock.
 */
export async function writeImportedPage(context: Context, page: IncomingPage): Promise<Written> {
  requireAbility(context.user, "administer");
  return db().$transaction(
    async (tx) => {
      await lockTree(tx);
      const { exists, vacantPath, ...above } = await readSurroundings(tx, page);
      let item = exists ? await lockItem(tx, context.user, page.id) : undefined;
      const locked = async (): Promise<Item> => item ?? lockItem(tx, context.user, page.id);
      const known = item && (await knownPage(tx, page.id));
      const path = known ? (known.path ?? "") : await newPath(tx, page, vacantPath);
      const { written, publishes, restricts } = planWrite(page, known, above);
      if (written.result === "left-alone") return written;

      const { fields, comment, history, endAt } = page;
      const live = publishes ? page.live : null;
      if (!known) await insert(tx, context, page, path, live);
      if (!known && page.number) written.number = await takeNumber(tx, page.id, page.number);
      if (restricts) await restrict(tx, context, page, path);
      if (page.rules && (!known || known.isStarterHome))
        await storeRules(tx, context.user, { id: page.id, path }, page.rules);
      if (live && (known || history.length > 0)) {
        item = await locked();
        item =
          (await publishStored(tx, context, item, page, live)) ??
          (await addVersion(tx, context, item, { fields: live, comment, isLive: true }));
      }
      if (hashFields(fields) !== (item?.fieldsHash ?? hashFields(live ?? fields))) {
        item = await addVersion(tx, context, await locked(), { fields, comment, isLive: false });
      }
      if (endAt && written.isLive && (live || !item?.unpublishAt)) {
        item = await updateItem(tx, await locked(), { unpublishAt: endAt });
      }
      if (written.startsAt) await schedule(tx, context, await locked(), page);
      await remember(tx, page, live ? 0 : known ? null : (history.at(-1)?.major ?? 0));
      return { ...written, path };
    },
    { timeout: LONGEST_MS },
  );
}
