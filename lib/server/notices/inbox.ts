import * as z from "zod/mini";
import { LEVELS, type Viewer } from "@/lib/publishing/access";
import { pageHref } from "@/lib/publishing/addresses";
import type { Context } from "../access/context";
import { pageFilter, shownVersionId } from "../access/filters";
import { db, NOT_PREPARED } from "../db";
import { type Notice, Prisma } from "../generated/client";
import { type Paged, paged } from "../lists";
import { ALERT, declaredKinds } from "./kinds";

const { sql, join, raw } = Prisma;

type Row = Pick<Notice, "id" | "pageId" | "kind" | "detail" | "count" | "createdAt" | "readAt" | "alertPageId">;

export interface ShownNotice extends Row {
  headline: string;
  href: string;
}

/** The viewer's notices `n` on pages where they still have the level that each kind takes. */
function visible(viewer: Viewer, condition: Prisma.Sql): Prisma.Sql {
  const kinds = [ALERT, ...declaredKinds()];
  const allowed = LEVELS.map((level) => {
    const names = kinds.filter((kind) => kind.level === level).map(({ name }) => name);
    return sql`(n.kind = ANY(${names}::text[]) AND ${pageFilter(viewer, level)})`;
  });
  // An alert is about the live page, even for someone who may see its drafts.
  return sql`FROM "Notice" n JOIN "Page" p ON p.id = n."pageId"
    JOIN "PageVersion" v
      ON v.id = CASE WHEN n.kind = ${ALERT.name} THEN p."publishedVersionId" ELSE ${shownVersionId(viewer)} END
    WHERE n."userId" = ${viewer.id} AND ${condition} AND (${join(allowed, " OR ")})`;
}

async function read(viewer: Viewer, condition: Prisma.Sql, range = Prisma.empty): Promise<ShownNotice[]> {
  const kinds = new Map([ALERT, ...declaredKinds()].map((kind) => [kind.name, kind]));
  const rows = await db().$queryRaw<(Row & { actor: string; ref: string; path: string; title: string })[]>`
    SELECT n.id, n."pageId", n.kind, n.detail, n.count, n."createdAt", n."readAt", n."alertPageId",
      n."actorName" AS actor, n.ref, p.path, v.title
    ${raw(NOT_PREPARED)} ${visible(viewer, condition)} ORDER BY n."createdAt" DESC, n.id DESC ${range}`;
  return rows.map(({ actor, title, path, ref, ...row }) => {
    const kind = kinds.get(row.kind) ?? ALERT;
    return {
      ...row,
      headline: kind.headline({ actor, title }),
      href: kind.link?.({ path, ref }) ?? pageHref({ path }),
    };
  });
}

export async function readInbox(viewer: Viewer, pageNumber = 1): Promise<Paged<ShownNotice>> {
  const [all] = await db().$queryRaw<{ total: number }[]>`
    SELECT count(*)::int AS total ${raw(NOT_PREPARED)} ${visible(viewer, sql`true`)}`;
  return paged(all?.total ?? 0, pageNumber, ({ skip, take }) =>
    read(viewer, sql`true`, sql`LIMIT ${take} OFFSET ${skip}`),
  );
}

/** Those of a mail's notices that the viewer may still see, and still wants by mail. */
export function noticesOfMail(viewer: Viewer, mailId: string): Promise<ShownNotice[]> {
  return read(
    viewer,
    sql`n."mailId" = ${mailId}
      AND NOT EXISTS (SELECT FROM "MutedKind" k WHERE k."userId" = n."userId" AND k.kind = n.kind)
      AND (n."alertPageId" IS NULL
        OR EXISTS (SELECT FROM "Alert" a WHERE a."userId" = n."userId" AND a."pageId" = n."alertPageId"))`,
  );
}

const noticeId = z.optional(z.pipe(z.coerce.number(), z.int32()));

/** One notice, or all up to the newest that was on the screen. */
export const markReadSchema = z.object({ id: noticeId, upTo: noticeId });

export async function markRead({ user }: Context, { id, upTo }: z.output<typeof markReadSchema>): Promise<undefined> {
  await db().notice.updateMany({
    where: { userId: user.id, readAt: null, id: id ?? { lte: upTo ?? 0 } },
    data: { readAt: new Date() },
  });
}

/** Where a notice leads. Following it counts as reading it. Null if the viewer has no such notice. */
export async function openNotice(viewer: Viewer, id: number): Promise<string | null> {
  const [notice] = await read(viewer, sql`n.id = ${id}`);
  if (notice) await markRead({ user: viewer }, { id });
  return notice?.href ?? null;
}

const UNREAD = sql`n."readAt" IS NULL`;

export async function newestUnread(viewer: Viewer): Promise<number | null> {
  const [row] = await db().$queryRaw<{ id: number | null }[]>`
    SELECT max(n.id) AS id ${raw(NOT_PREPARED)} ${visible(viewer, UNREAD)}`;
  return row?.id ?? null;
}

/** It runs for each page that someone with an unread notice opens, so it is prepared and stops at the first. */
export async function showsUnread(viewer: Viewer): Promise<boolean> {
  return (await db().$queryRaw<unknown[]>`SELECT n.id ${visible(viewer, UNREAD)} LIMIT 1`).length > 0;
}
