import { ancestorPaths } from "@/lib/publishing/addresses";
import type { PageState, VersionRef } from "@/lib/publishing/page-state";
import type { Person } from "@/lib/publishing/people";
import type { Db } from "../db";
import { getSettings } from "../site/settings";
import { type Item, isHeldByOther, overrideOf, pageNotFound } from "../store/item";

export const PERSON_COLUMNS = { id: true, name: true } as const;

export function personById(tx: Db, id: string): Promise<Person> {
  return tx.user.findUniqueOrThrow({ where: { id }, select: PERSON_COLUMNS });
}

export async function ancestorsAreLive(tx: Db, path: string): Promise<boolean> {
  const paths = ancestorPaths(path);
  return (
    paths.length === 0 || (await tx.page.count({ where: { path: { in: paths }, publishedVersionId: null } })) === 0
  );
}

const ref = ({ id, major, minor }: VersionRef): VersionRef => ({ id, major, minor });
const iso = (time: Date | null): string | null => time?.toISOString() ?? null;

export async function pageState(tx: Db, item: Item, user: Person): Promise<PageState> {
  const ids = [
    item.latestVersionId,
    item.publishedVersionId,
    item.pendingVersionId,
    item.scheduledVersionId,
    item.rejectedVersionId,
  ];
  const rows = await tx.pageVersion.findMany({
    where: { id: { in: ids.filter((id) => id !== null) } },
    omit: { fields: true },
  });
  const [latest, published, pending, scheduled, rejected] = ids.map((id) => rows.find((row) => row.id === id));
  const path = item.path;
  if (path === null || !latest) throw pageNotFound();
  const { requireCheckOut, requireApproval, homePageId, timeZone } = await getSettings(tx);
  return {
    id: item.id,
    path,
    isHome: item.id === homePageId,
    kind: item.kind,
    version: isHeldByOther(item, user.id) ? latest.itemVersion : item.version,
    holder:
      item.checkedOutById && item.checkedOutAt
        ? { ...(await personById(tx, item.checkedOutById)), since: item.checkedOutAt.toISOString() }
        : null,
    latest: ref(latest),
    published: published ? ref(published) : null,
    latestIsReplaceable: latest.minor > 0 && latest.authorId === user.id && latest.submittedAt === null,
    pending:
      pending?.submittedById && pending.submittedAt
        ? {
            ...ref(pending),
            by: await personById(tx, pending.submittedById),
            at: pending.submittedAt.toISOString(),
            comment: pending.submitComment,
            startAt: iso(pending.startAt),
            endAt: iso(pending.endAt),
          }
        : null,
    scheduled: scheduled?.startAt
      ? { ...ref(scheduled), startAt: scheduled.startAt.toISOString(), endAt: iso(scheduled.endAt) }
      : null,
    rejected: rejected?.reviewedById
      ? { ...ref(rejected), by: await personById(tx, rejected.reviewedById), reason: rejected.reviewComment }
      : null,
    unpublishAt: iso(item.unpublishAt),
    overridden: overrideOf(item, user.id),
    ancestorsLive: await ancestorsAreLive(tx, path),
    rules: { requireCheckOut, requireApproval },
    timeZone,
  };
}
