import { audit } from "../audit";
import { updateItem } from "../store/item";
import type { PageCommand } from "./page-command";
import { describeTimes, requestedTimes } from "./times";

/** Sets or removes the time at which the live version goes offline. */
export const setEndTime: PageCommand<"setEndTime"> = async (page, { endAt }) => {
  const { tx, user, item, state } = page;
  const times = requestedTimes(page, { endAt });
  await audit(tx, user, {
    action: "set-end-time",
    page: item,
    version: state.published ?? undefined,
    detail: describeTimes(times) || "None",
  });
  return updateItem(tx, item, { unpublishAt: times.endAt });
};
