import type { Viewer } from "@/lib/publishing/access";
import { pageFilter } from "../../access/filters";
import type { Db } from "../../db";
import { Refusal } from "../../refusal";
import { pageNotFound } from "./item";

export interface LiveItem {
  page: { id: string; path: string; sectionId: number };
  version: { id: string; major: number; minor: 0 };
}

/**
 * For a reader's statement about the live version, which they saw as `major`. Checks that this version is still live,
 * and keeps it live until the transaction ends. The lock is shared, so readers do not block each other.
 */
export async function holdLiveVersion(tx: Db, viewer: Viewer, id: string, major: number): Promise<LiveItem> {
  const [found] = await tx.$queryRaw<(LiveItem["page"] & { versionId: string | null })[]>`
    SELECT id, path, "sectionId", "publishedVersionId" AS "versionId"
    FROM "Page" p WHERE id = ${id} AND ${pageFilter(viewer, "read")} FOR SHARE`;
  if (!found) throw pageNotFound();
  const { versionId, ...page } = found;
  if (versionId === null) throw new Refusal("unavailable", "This page is not published.");
  if ((await tx.pageVersion.count({ where: { id: versionId, major } })) === 0) {
    throw new Refusal("stale", "A newer version has been published since you opened this page. Read that one first.");
  }
  return { page, version: { id: versionId, major, minor: 0 } };
}
