import type { Feature } from "../events/feature";
import { pageEvents } from "../events/page-events";
import { on } from "../events/subscriber";
import { acknowledgementEvents, acknowledgementNotices } from "./events";
import { notifyNewlyAsked, openRequest, startRequest } from "./requests";

export const acknowledgements: Feature = {
  events: acknowledgementEvents,
  noticeKinds: acknowledgementNotices,
  subscribers: [
    on(pageEvents.publish, async (tx, { page, version, askAgain }, actor) => {
      const open = askAgain ? await openRequest(tx, page.id) : null;
      // The schedule has no name that would mean anything to those asked.
      if (open) await startRequest(tx, actor, { page, version }, open.subjects, actor.id ? actor.name : open.byName);
    }),
  ],
  jobs: [{ name: "acknowledgements", everyMs: 5 * 60_000, run: notifyNewlyAsked }],
};
