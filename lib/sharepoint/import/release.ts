/** Decides which version of a page readers may get, and when. */
import type { DateOrder } from "@/lib/publishing/imports";
import { readMoments } from "./dates";
import type { IdentifiedPage } from "./identify";
import { SourceError, type SourcePage } from "./source/record";

export interface Release {
  live?: { version: SourcePage; endAt: Date | null };
  /** For the latest version. */
  schedule?: { startAt: Date; endAt: Date | null };
  /** Why the latest version is neither live nor scheduled. */
  held?: string;
}

interface Rules {
  publishDrafts?: boolean;
  order?: DateOrder;
  timeZone: string;
  now: Date;
}

/** A time without a zone may be UTC or the site's. Use the reading that keeps the page live for less time. */
function timesOf({ start, end }: SourcePage, { order, timeZone }: Rules): { startAt: Date | null; endAt: Date | null } {
  return {
    startAt: start ? new Date(Math.max(...readMoments(start, order, timeZone))) : null,
    endAt: end ? new Date(Math.min(...readMoments(end, order, timeZone))) : null,
  };
}

function decide(page: IdentifiedPage, rules: Rules): Release {
  const release: Release = {};
  const versions = [page, ...(page.superseded ? [page.superseded] : (page.history ?? []).toReversed())];
  for (const version of versions) {
    const { startAt, endAt } = timesOf(version, rules);
    if (endAt && endAt <= rules.now) {
      return { ...release, held: release.held ?? `It expired on ${endAt.toISOString().slice(0, 10)}.` };
    }
    if (version.draft && !rules.publishDrafts) release.held ??= version.draft;
    else if (startAt && endAt && endAt <= startAt) release.held ??= "It ends before it starts.";
    else if (startAt && startAt > rules.now) {
      if (version === page) release.schedule = { startAt, endAt };
    } else if (version.isScheduled && !startAt)
      release.held ??= "It is scheduled in its source, which gives no start date.";
    else return { ...release, live: { version, endAt } };
  }
  return release;
}

export function releaseOf(page: IdentifiedPage, rules: Rules): Release {
  try {
    return decide(page, rules);
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { held: `Its start or end date cannot be read. ${error.message}` };
  }
}
