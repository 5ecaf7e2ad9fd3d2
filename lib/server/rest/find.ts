import type { Viewer } from "@/lib/publishing/access";
import type { PageState } from "@/lib/publishing/page-state";
import type { VersionNumber } from "@/lib/publishing/version-numbers";
import { pageWhere, versionWhere, WITH_SCRATCH } from "../access/filters";
import { db } from "../db";
import { pageState } from "../pages/queries/page-state";
import { pageNotFound } from "../pages/store/item";

/** The id of the page, if the library lists it for this user. `formerPath` is an address that redirects to it. */
export async function findListedPage(
  user: Viewer,
  by: { id: string } | { number: number } | { path: string } | { formerPath: string },
): Promise<string | null> {
  const named = "formerPath" in by ? { redirects: { some: { path: by.formerPath } } } : by;
  const page = await db().page.findFirst({ where: { ...named, ...pageWhere(user, "read") }, select: { id: true } });
  return page?.id ?? null;
}

export function countListedPages(user: Viewer, only?: { parentId: null }): Promise<number> {
  return db().page.count({ where: { ...only, ...pageWhere(user, "read") } });
}

export async function currentState(user: Viewer, id: string): Promise<PageState> {
  const item = await db().page.findUnique({
    where: { id, ...pageWhere(user, "edit", WITH_SCRATCH) },
    omit: { fields: true },
  });
  if (!item) throw pageNotFound();
  return pageState(db(), item, user);
}

export async function findVersionId(user: Viewer, pageId: string, number: VersionNumber): Promise<string | null> {
  const row = await db().pageVersion.findFirst({
    where: { ...versionWhere(user, pageId), ...number },
    select: { id: true },
  });
  return row?.id ?? null;
}
