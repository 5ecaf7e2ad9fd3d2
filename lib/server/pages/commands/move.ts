import { slugify } from "@/lib/content/slug";
import type { Viewer } from "@/lib/publishing/access";
import { lastSegment } from "@/lib/publishing/addresses";
import { pageWhere, WITH_SCRATCH } from "../../access/filters";
import { refreshSections } from "../../access/sections";
import type { Db } from "../../db";
import { emit } from "../../events/emit";
import { pageEvents } from "../../events/page-events";
import { Refusal } from "../../refusal";
import { ancestorsAreLive } from "../queries/page-state";
import { placeById, requireMayBypassApproval, requireMayWiden } from "../queries/placement";
import { updateItem } from "../store/item";
import { addRedirects } from "../store/redirects";
import { freePath, MAX_PATH_BYTES, nextPosition, pathTooLong } from "../store/tree";
import type { LockedPage, PageCommand } from "./page-command";

/** Opens a gap after one sibling, or before them all. */
async function positionAfter(tx: Db, user: Viewer, parentId: string | null, afterId: string | null): Promise<number> {
  const after =
    afterId === null
      ? { position: -1 }
      : await tx.page.findFirst({
          where: { id: afterId, parentId, ...pageWhere(user, "read", WITH_SCRATCH) },
          select: { position: true },
        });
  if (!after) throw new Refusal("stale", "The page that this one should follow is no longer there. Choose again.");
  await tx.page.updateMany({
    where: { parentId, position: { gt: after.position } },
    data: { position: { increment: 1 } },
  });
  return after.position + 1;
}

/** Gives a whole branch its new addresses, and makes each old one a redirect. */
async function readdress(tx: Db, from: string, to: string): Promise<void> {
  // Unfiltered: the whole branch moves, whoever may see it.
  const branch = await tx.$queryRaw<{ id: string; path: string; isLive: boolean }[]>`
    SELECT id, path, "publishedVersionId" IS NOT NULL AS "isLive" FROM "Page"
    WHERE path = ${from} OR starts_with(path, ${`${from}/`}) ORDER BY path FOR UPDATE`;
  if (branch.some(({ path }) => Buffer.byteLength(to + path.slice(from.length)) > MAX_PATH_BYTES)) throw pathTooLong();
  if (branch.some(({ isLive }) => isLive) && !(await ancestorsAreLive(tx, to))) {
    throw new Refusal("unavailable", "A published page can go only under published pages. Publish those first.");
  }
  await addRedirects(tx, branch);
  await tx.$executeRaw`
    UPDATE "Page" SET path = ${to} || substr(path, char_length(${from}::text) + 1)
    WHERE id = ANY (${branch.map(({ id }) => id)}::text[])`;
}

async function newPath(
  { tx, user, item }: LockedPage,
  from: string,
  parentId: string | null,
  slug: string,
): Promise<string> {
  if (parentId === item.parentId && lastSegment(from) === slug) return from;
  const path = await freePath(tx, user, parentId, slug);
  if (path.startsWith(`${from}/`)) throw new Refusal("unavailable", "A page cannot go under itself.");
  if (lastSegment(path) !== slug) {
    throw new Refusal(
      "unavailable",
      `The address /${path.replace(/-\d+$/, "")} is taken. Choose another name, such as /${path}.`,
    );
  }
  return path;
}

/** Checks that the page may move under this parent. Returns a note for the audit log. */
async function checkNewPlace({ tx, user, item }: LockedPage, parentId: string | null, path: string): Promise<string> {
  const parent = await placeById(tx, user, parentId);
  // Unfiltered: the whole branch moves, whoever may see it.
  const [unreviewed] = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Page" WHERE (id = ${item.id} OR starts_with(path, ${`${item.path}/`}))
      AND (kind = 'wiki' OR COALESCE("publishedVersionId", "scheduledVersionId") IS NOT NULL) LIMIT 1`;
  if (unreviewed) await requireMayBypassApproval(tx, user, parent, path, "a wiki page or a published page");
  return requireMayWiden(tx, user, "move", item, parent);
}

/** Renames, moves or reorders a page at once. What the request leaves out stays as it is. */
export const move: PageCommand<"move"> = async ({ tx, user, item, state }, request) => {
  if (item.scratchKey !== null) throw new Refusal("unavailable", "A scratch page cannot be moved.");
  const { parentId = item.parentId, afterId } = request;
  const slug = request.slug === undefined ? lastSegment(state.path) : slugify(request.slug);
  const path = await newPath({ tx, user, item, state }, state.path, parentId, slug);
  const changesParent = parentId !== item.parentId;
  const note = changesParent ? await checkNewPlace({ tx, user, item, state }, parentId, path) : "";
  if (path !== state.path) await readdress(tx, state.path, path);

  let { position } = item;
  if (afterId !== undefined) position = await positionAfter(tx, user, parentId, afterId);
  else if (changesParent) position = await nextPosition(tx, parentId);
  const moved = await updateItem(tx, item, { parentId, position });
  if (changesParent) await refreshSections(tx, item.id);
  await emit(
    tx,
    user,
    path === state.path
      ? pageEvents.reorder({ page: moved })
      : pageEvents.move({ page: moved, detail: `From /${state.path}${note && `. ${note}`}` }),
  );
  return moved;
};
