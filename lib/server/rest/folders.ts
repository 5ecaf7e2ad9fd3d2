import type { Viewer } from "@/lib/publishing/access";
import { pageWhere } from "../access/filters";
import { db } from "../db";
import { escapeLike } from "../lists";

/** A page, as the folder that holds the pages below it. */
export interface PageFolder {
  id: string;
  path: string;
  parentId: string | null;
  /** Of the pages directly below it that this user may see. */
  itemCount: number;
}

async function findFolders(user: Viewer, by: { id: string } | { parentId: string | null }): Promise<PageFolder[]> {
  const pages = await db().page.findMany({
    where: {
      ...by,
      ...("parentId" in by && { children: { some: pageWhere(user, "read") } }),
      ...pageWhere(user, "read"),
    },
    select: {
      id: true,
      path: true,
      parentId: true,
      _count: { select: { children: { where: pageWhere(user, "read") } } },
    },
    orderBy: { path: "asc" },
  });
  return pages.map(({ id, path, parentId, _count }) => ({
    id,
    path: path ?? "",
    parentId,
    itemCount: _count.children,
  }));
}

export async function folderOfPage(user: Viewer, id: string): Promise<PageFolder | undefined> {
  return (await findFolders(user, { id }))[0];
}

/** Only pages below which this user sees others are listed, so that a hidden page makes no folder appear. */
export function foldersUnder(user: Viewer, parentId: string | null): Promise<PageFolder[]> {
  return findFolders(user, { parentId });
}

/** The pages below this one that have permissions of their own, and that this user manages. The deepest come first. */
export async function managedSectionsUnder(user: Viewer, path: string): Promise<string[]> {
  const pages = await db().page.findMany({
    where: { path: { startsWith: `${escapeLike(path)}/` }, ownSection: { isNot: null }, ...pageWhere(user, "manage") },
    select: { id: true },
    orderBy: { path: "desc" },
  });
  return pages.map(({ id }) => id);
}
