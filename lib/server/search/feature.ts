import type { Feature } from "../events/feature";
import { forgetOldCounts } from "./counts";
import { searchEvents } from "./events";
import { indexFiles } from "./files/index-files";
import { indexPages } from "./index/index-pages";
import { sweepIndex } from "./index/sweep";
import { allItems } from "./query/all-items";
import { forgetOldChanges } from "./query/changes";
import { forgetSupersededVersions, indexVersion } from "./search-index";

export const searchFeature: Feature = {
  events: searchEvents,
  onVersionStored: indexVersion,
  onWentLive: forgetSupersededVersions,
  jobs: [
    { name: "search index", everyMs: 1_000, run: indexPages },
    { name: "search attachments", everyMs: 1_000, run: indexFiles },
    // Loaded ahead of time, so that no search has to wait for a full load.
    { name: "search inventory", everyMs: 10 * 60_000, run: allItems },
  ],
  sweep: (now) => Promise.all([sweepIndex(), forgetOldCounts(now), forgetOldChanges(now)]),
};
