import { emit } from "../../events/emit";
import { pageEvents, publication } from "../../events/page-events";
import { releaseCheckOut } from "../store/item";
import { proposeItem, publishItem, scheduleDraft, withdrawSchedule } from "../store/publication";
import type { PageCommand } from "./page-command";
import { describeTimes, requestedTimes } from "./times";

/** Publishes now or, given a start time, schedules exactly this content. */
export const publish: PageCommand<"publish"> = async (page, request) => {
  const { tx, user, item } = page;
  const { askAgain } = request;
  const times = requestedTimes(page, request);
  const by = { authorId: user.id, comment: request.comment };
  const detail = describeTimes(times, request.comment);
  if (times.startAt) {
    const proposed = await proposeItem(tx, await withdrawSchedule(tx, item), by, { ...times, askAgain });
    await emit(tx, user, pageEvents.schedule({ page: item, version: proposed.row, detail }));
    return scheduleDraft(tx, proposed.item, proposed.row);
  }
  const published = await publishItem(tx, item, by, times.endAt);
  await emit(tx, user, publication(item, published.row, { detail, askAgain }));
  return releaseCheckOut(tx, published.item);
};
