import { isReservedSlug } from "@/lib/content/slug";
import { can, type Viewer } from "@/lib/publishing/access";
import { pageWhere, WITH_SCRATCH } from "../../access/filters";
import { requireLevel } from "../../access/policy";
import { type Db, db } from "../../db";
import { Refusal } from "../../refusal";

const TREE_LOCK = 7_001;

/** Keeps an address well inside what an index, a browser and a proxy accept. */
export const MAX_PATH_BYTES = 1000;

export function pathTooLong(): Refusal {
  return new Refusal("malformed", "The page's address would be too long. Put it higher up in the site.");
}

/** Serialises changes to the page tree. Take it before any page's row lock. */
export async function lockTree(tx: Db): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(${TREE_LOCK})`;
}

/** A transaction that starts with `lockTree`. */
export function withTreeLock<T>(work: (tx: Db) => Promise<T>): Promise<T> {
  return db().$transaction(async (tx) => {
    await lockTree(tx);
    return work(tx);
  });
}

/** The address for `slug` under a parent that the viewer may edit, numbered if it is taken or reserved. */
export async function freePath(tx: Db, viewer: Viewer, parentId: string | null, slug: string): Promise<string> {
  const parent =
    parentId === null
      ? null
      : await tx.page.findUnique({
          where: { id: parentId, ...pageWhere(viewer, "read", WITH_SCRATCH) },
          select: { id: true, path: true, scratchKey: true, sectionId: true },
        });
  if (parent?.scratchKey)
    throw new Refusal("unavailable", "A scratch page cannot have pages under it. Choose another place.");
  if (parentId !== null && !parent?.path) throw new Refusal("not-found", "The parent page no longer exists.");
  if (parent) requireLevel(viewer, parent, "edit");
  else if (!can(viewer, "editTopLevel")) {
    throw new Refusal(
      "forbidden",
      "Only the site's authors can put a page at the top level. Choose a page that you may edit.",
    );
  }
  const wanted = parent ? `${parent.path}/${slug}` : slug;
  if (Buffer.byteLength(wanted) > MAX_PATH_BYTES) throw pathTooLong();
  const reserved = !parent && isReservedSlug(slug);
  if (!reserved && (await tx.page.count({ where: { path: wanted } })) === 0) return wanted;

  const similar = await tx.page.findMany({
    where: { parentId, path: { startsWith: `${wanted}-` } },
    select: { path: true },
  });
  const taken = new Set(similar.map(({ path }) => path));
  let suffix = 2;
  while (taken.has(`${wanted}-${suffix}`)) suffix += 1;
  return `${wanted}-${suffix}`;
}

export async function nextPosition(tx: Db, parentId: string | null): Promise<number> {
  const { _max } = await tx.page.aggregate({ where: { parentId }, _max: { position: true } });
  return (_max.position ?? 0) + 1;
}

/** The pages below the one at `path`, at any depth, those nearest first. */
export async function descendantIds(tx: Db, path: string): Promise<string[]> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Page" WHERE starts_with(path, ${`${path}/`}) ORDER BY length(path), id`;
  return rows.map(({ id }) => id);
}
