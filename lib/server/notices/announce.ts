import type { PageFields } from "@/lib/content/fields";
import { ancestorPaths } from "@/lib/publishing/addresses";
import { usersWith } from "../access/policy";
import { type Db, db } from "../db";
import type { Announcement, Frequency } from "../generated/client";
import { log, loggableError } from "../log";
import { fromStored } from "../pages/store/fields";
import { getSettings } from "../site/settings";
import { describeChanges } from "./changes";
import { tryLockNotices } from "./gather";
import { ALERT } from "./kinds";
import { MAIL_TYPE, mailTime } from "./mail-time";

const PAGES_A_RUN = 100;

interface Follower {
  userId: string;
  alertPageId: string;
  frequency: Frequency;
}

async function fieldsOf(tx: Db, id: string): Promise<PageFields | null> {
  // Unfiltered: only the live version is quoted, to those who may read it.
  const version = await tx.pageVersion.findUnique({ where: { id }, select: { fields: true } });
  return version && fromStored(version.fields);
}

/** The page's followers, each with their alert on the nearest page. */
function followersOf(tx: Db, path: string, since: Date): Promise<Follower[]> {
  // Unfiltered: the caller asks the policy about each follower.
  return tx.$queryRaw<Follower[]>`
    SELECT DISTINCT ON (a."userId") a."userId", a."pageId" AS "alertPageId", a.frequency
    FROM "Alert" a JOIN "Page" p ON p.id = a."pageId"
    WHERE p.path = ANY(${[...ancestorPaths(path), path]}) AND a."createdAt" <= ${since}
    ORDER BY a."userId", length(p.path) DESC`;
}

async function tellFollowers(tx: Db, pageId: string, news: Announcement[], now: Date): Promise<void> {
  const [first, last] = [news[0], news.at(-1)];
  // Unfiltered: the page is read to ask the policy about it.
  const page = await tx.page.findUnique({ where: { id: pageId }, omit: { fields: true } });
  if (!first || !last || !page?.path || !page.publishedVersionId) return;
  const following = await followersOf(tx, page.path, last.createdAt);
  const live = following.length > 0 && (await fieldsOf(tx, page.publishedVersionId));
  if (!live) return;
  const readers = await tx.user.findMany({
    where: { AND: [usersWith("read", page), { alerts: { some: {} } }] },
    select: { id: true },
  });
  const mayRead = new Set(readers.map(({ id }) => id));
  const followers = following.filter(({ userId }) => mayRead.has(userId) && news.some((n) => n.actorId !== userId));

  // Replace an unmailed notice with one that covers both publications.
  const replaced = await tx.$queryRaw<{ userId: string; ref: string; count: number }[]>`
    DELETE FROM "Notice" WHERE "pageId" = ${pageId} AND kind = ${ALERT.name} AND "mailAt" IS NOT NULL AND NOT held
      AND "userId" = ANY(${followers.map(({ userId }) => userId)})
    RETURNING "userId", ref, count`;
  const earlier = new Map(replaced.map((notice) => [notice.userId, notice]));
  const refOf = ({ userId }: Follower): string => earlier.get(userId)?.ref ?? first.previousVersionId ?? "";
  const { timeZone } = await getSettings(tx);

  for (const ref of new Set(followers.map(refOf))) {
    const before = ref === "" ? null : await fieldsOf(tx, ref);
    const detail = ref !== "" && !before ? "The earlier version is no longer kept." : describeChanges(before, live);
    for (const frequency of new Set(followers.map((follower) => follower.frequency))) {
      const group = followers.filter((follower) => follower.frequency === frequency && refOf(follower) === ref);
      await tx.$executeRaw`
        INSERT INTO "Notice"
          ("userId", "alertPageId", count, "pageId", kind, "actorName", detail, ref, "createdAt", "mailAt", "mailType")
        SELECT unnest(${group.map(({ userId }) => userId)}::text[]),
          unnest(${group.map(({ alertPageId }) => alertPageId)}::text[]),
          unnest(${group.map(({ userId }) => (earlier.get(userId)?.count ?? 0) + news.length)}::int[]),
          ${pageId}, ${ALERT.name}, ${last.actorName}, ${detail}, ${ref}, ${now},
          ${mailTime(frequency, now, timeZone)}, ${MAIL_TYPE[frequency]}::"MailType"`;
    }
  }
}

/** Tells followers of what has been published. It is a job, so that publishing takes as long for thousands as for none. */
export async function announce(now = new Date()): Promise<void> {
  const pages = await db().$queryRaw<{ pageId: string }[]>`
    SELECT "pageId" FROM "Announcement" WHERE NOT held GROUP BY "pageId" ORDER BY min(id) LIMIT ${PAGES_A_RUN}`;
  for (const { pageId } of pages) {
    await db()
      .$transaction(async (tx) => {
        if (!(await tryLockNotices(tx))) return;
        const news = await tx.announcement.findMany({ where: { pageId, held: false }, orderBy: { id: "asc" } });
        await tellFollowers(tx, pageId, news, now);
        await tx.announcement.deleteMany({ where: { id: { in: news.map(({ id }) => id) } } });
      })
      // One page's failure must not hold up the rest; it is tried again.
      .catch((error) => log.error({ pageId, error: loggableError(error) }, "announcing failed"));
  }
}
