import { hasRole, type User } from "@/lib/publishing/people";
import { db } from "../db";

/** Where the page that was once at `path` is now, if this user may see it. */
export async function movedPath(user: User | null, path: string | null): Promise<string | null> {
  if (path === null) return null;
  const redirect = await db().redirect.findUnique({
    where: { path },
    select: { page: { select: { path: true, publishedVersionId: true } } },
  });
  const page = redirect?.page;
  return page && page.path !== path && (page.publishedVersionId !== null || hasRole(user, "author")) ? page.path : null;
}
