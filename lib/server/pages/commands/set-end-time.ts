import { emit } from "../../events/emit";
import { pageEvents } from "../../events/page-events";
import { updateItem } from "../store/item";
import type { PageCommand } from "./page-command";
import { describeTimes, requestedTimes } from "./times";

/** Sets or removes the time at which the live version goes offline. */
export const setEndTime: PageCommand<"setEndTime"> = async (page, { endAt }) => {
  const { tx, user, item, state } = page;
  const times = requestedTimes(page, { endAt });
  await emit(
    tx,
    user,
    pageEvents.setEndTime({
      page: item,
      version: state.published ?? undefined,
      detail: describeTimes(times) || "None",
    }),
  );
  // A waiting version that inherited the old end time gets the new one, or going live would bring the old one back.
  for (const waiting of [state.pending, state.scheduled]) {
    if (!waiting || waiting.endAt !== state.unpublishAt) continue;
    const endsBeforeStart = times.endAt && waiting.startAt && times.endAt <= new Date(waiting.startAt);
    await tx.pageVersion.updateMany({
      where: { id: waiting.id },
      data: { endAt: endsBeforeStart ? null : times.endAt },
    });
  }
  return updateItem(tx, item, { unpublishAt: times.endAt });
};
