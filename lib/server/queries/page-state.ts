import { ancestorPaths } from "@/lib/publishing/addresses";
import type { PageState, VersionRef } from "@/lib/publishing/page-state";
import type { Person } from "@/lib/publishing/people";
import type { Db } from "../db";
import { getSettings } from "../site/settings";
import { type Item, isHeldByOther, pageNotFound } from "../store/item";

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

export async function pageState(tx: Db, item: Item, user: Person): Promise<PageState> {
  const ids = [item.latestVersionId, item.publishedVersionId].filter((id) => id !== null);
  const rows = await tx.pageVersion.findMany({
    where: { id: { in: ids } },
    select: { id: true, major: true, minor: true, itemVersion: true },
  });
  const ref = (id: string | null): VersionRef | null => {
    const row = rows.find((candidate) => candidate.id === id);
    return row ? { id: row.id, major: row.major, minor: row.minor } : null;
  };
  const latest = rows.find(({ id }) => id === item.latestVersionId);
  if (item.path === null || !latest) throw pageNotFound();
  const { requireCheckOut, requireApproval, homePageId } = await getSettings(tx);
  return {
    id: item.id,
    path: item.path,
    isHome: item.id === homePageId,
    kind: item.kind,
    version: isHeldByOther(item, user.id) ? latest.itemVersion : item.version,
    holder:
      item.checkedOutById && item.checkedOutAt
        ? { ...(await personById(tx, item.checkedOutById)), since: item.checkedOutAt.toISOString() }
        : null,
    latest: { id: latest.id, major: latest.major, minor: latest.minor },
    published: ref(item.publishedVersionId),
    ancestorsLive: await ancestorsAreLive(tx, item.path),
    rules: { requireCheckOut, requireApproval },
  };
}
