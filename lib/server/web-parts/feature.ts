import { loadViewer } from "../access/load-viewer";
import type { Db } from "../db";
import type { Feature } from "../events/feature";
import { pageEvents } from "../events/page-events";
import { type Actor, on } from "../events/subscriber";
import { LOOP, makesLoop, reusedPageIds } from "../pages/web-parts/reuse";
import { Refusal } from "../refusal";
import { embedEvents } from "./embeds";

/** Two drafts can each be saved before the other is published, so a loop is looked for again here. */
async function refuseLoop(tx: Db, { page }: { page: { id: string } }, actor: Actor): Promise<void> {
  // Nobody would see a refusal during a scheduled run. The page then shows without the part that closes the loop.
  if (actor.id === null) return;
  // Unfiltered: the command has checked this page.
  const reuses = await tx.$queryRaw<{ sourceId: string }[]>`
    SELECT r."sourceId" FROM "Page" p JOIN "Reuse" r ON r."versionId" = p."latestVersionId" WHERE p.id = ${page.id}`;
  if (reuses.length === 0) return;
  const sourceIds = reuses.map(({ sourceId }) => sourceId);
  if (await makesLoop(tx, await loadViewer({ id: actor.id }, tx), page.id, sourceIds))
    throw new Refusal("malformed", LOOP);
}

export const webParts: Feature = {
  events: embedEvents,
  subscribers: [
    on(pageEvents.publish, refuseLoop),
    on(pageEvents.approve, refuseLoop),
    on(pageEvents.schedule, refuseLoop),
  ],
  async onVersionStored(tx, { id: versionId }, { content }) {
    const sourceIds = reusedPageIds(content);
    // A draft that is checked in over the last one keeps its id.
    await tx.reuse.deleteMany({ where: { versionId } });
    if (sourceIds.length > 0)
      await tx.reuse.createMany({ data: sourceIds.map((sourceId) => ({ versionId, sourceId })) });
  },
};
