import * as z from "zod/mini";
import type { Context } from "../access/context";
import { hasLevel } from "../access/policy";
import { db } from "../db";
import { emit } from "../events/emit";
import { readReviewStatus } from "../pages/queries/review-status";
import { holdLiveVersion } from "../pages/store/live-item";
import { Refusal } from "../refusal";
import { reviewEvents } from "./events";

export const confirmSchema = z.object({ major: z.int32("major must be the number of the published version") });

/** "Still correct": restarts the review period of the live version, without making a new one. */
export function confirmReview(
  { user }: Context,
  { major }: z.output<typeof confirmSchema>,
  pageId: string,
): Promise<undefined> {
  return db().$transaction(async (tx): Promise<undefined> => {
    const live = await holdLiveVersion(tx, user, pageId, major);
    const review = await readReviewStatus(tx, live.page);
    if (review?.owner?.id !== user.id && !hasLevel(user, live.page, "manage")) {
      throw new Refusal("forbidden", "Only the page's owner, or someone who manages it, can confirm it.");
    }
    await tx.$executeRaw`
      INSERT INTO "PageReview" ("pageId", "confirmedAt") VALUES (${pageId}, ${new Date()})
      ON CONFLICT ("pageId") DO UPDATE SET "confirmedAt" = excluded."confirmedAt"`;
    await emit(tx, user, reviewEvents.confirm(live));
  });
}
