import { pageWhere, WITH_SCRATCH } from "../../access/filters";
import { SYSTEM_VIEWER } from "../../access/system-user";
import { type Db, db } from "../../db";
import { emit } from "../../events/emit";
import { pageEvents, publication } from "../../events/page-events";
import { log, loggableError } from "../../log";
import { ancestorsAreLive } from "../queries/page-state";
import { type Item, lockItem } from "../store/item";
import { publishDraft, takeOffline } from "../store/publication";
import { versionRow } from "../store/versions";

const SCHEDULER = { id: null, name: "Schedule" };

const PARENT_NOT_LIVE = "A page above it is not published. It will go live as soon as that one does.";
const FAULT = "Something went wrong, and Holdfast keeps trying. The site's log has the cause.";

/** Records a missed schedule once, though it is retried every second. */
async function miss(tx: Db, item: Item, detail: string, now: Date): Promise<void> {
  const starts = item.publishAt !== null && item.publishAt <= now;
  const due = starts ? item.publishAt : item.unpublishAt;
  const said = { pageId: item.id, action: pageEvents.missSchedule.action, detail, at: { gte: due ?? now } };
  if (!due || (await tx.auditEvent.count({ where: said })) > 0) return;
  const version = await versionRow(tx, starts ? item.scheduledVersionId : item.publishedVersionId);
  if (!version) return;
  const plannerIds = [version.submittedById ?? version.authorId, version.reviewedById ?? []].flat();
  await emit(tx, SCHEDULER, pageEvents.missSchedule({ page: item, version, plannerIds, detail }));
}

async function start(tx: Db, item: Item, now: Date): Promise<Item> {
  const draft = item.publishAt && item.publishAt <= now ? await versionRow(tx, item.scheduledVersionId) : null;
  if (!draft || item.path === null) return item;
  if (!(await ancestorsAreLive(tx, item.path))) {
    await miss(tx, item, PARENT_NOT_LIVE, now);
    return item;
  }
  const published = await publishDraft(tx, item, draft);
  await emit(tx, SCHEDULER, publication(item, published.row, { askAgain: draft.askAgain }));
  return published.item;
}

async function end(tx: Db, item: Item, now: Date): Promise<void> {
  if (item.unpublishAt === null || item.unpublishAt > now) return;
  const version = (await versionRow(tx, item.publishedVersionId)) ?? undefined;
  await emit(tx, SCHEDULER, pageEvents.unpublish({ page: item, version }));
  await takeOffline(tx, item);
}

/**
 * Carries out every start and end that is due, however long ago. Each is decided anew under the page's lock, so it
 * happens once however many processes call this. Parents go first, so that a section can start as a whole.
 */
export async function runSchedules(now = new Date()): Promise<void> {
  const due = await db().page.findMany({
    where: {
      ...pageWhere(SYSTEM_VIEWER, "manage", WITH_SCRATCH),
      OR: [{ publishAt: { lte: now } }, { unpublishAt: { lte: now } }],
    },
    select: { id: true },
    orderBy: { path: "asc" },
  });
  for (const { id } of due) {
    await db()
      .$transaction(async (tx) => end(tx, await start(tx, await lockItem(tx, SYSTEM_VIEWER, id), now), now))
      // One page's failure must not hold up the rest; it stays due and is tried again.
      .catch(async (error) => {
        log.error({ pageId: id, error: loggableError(error) }, "schedule failed");
        await db()
          .$transaction(async (tx) => miss(tx, await lockItem(tx, SYSTEM_VIEWER, id), FAULT, now))
          .catch(() => undefined);
      });
  }
}
