import type { DemoPage, Revision } from "./demo-page";
import { HOME } from "./home";
import { IT_HELP } from "./it-help";
import { NEWS } from "./news";
import { PEOPLE } from "./people";
import { WORKPLACE } from "./workplace";

/** In navigation order, parents first. */
export const DEMO_PAGES: DemoPage[] = [HOME, ...NEWS, ...PEOPLE, ...WORKPLACE, ...IT_HELP];

export interface Step {
  page: DemoPage;
  /** Null creates the page. */
  revision: Revision | null;
  /** How many versions the page has once this step is done. */
  versionCount: number;
  at: Date;
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const CREATED_DAYS_AGO = 42;

/** The site's past, oldest first. Every page is created at the outset, so that any revision can link to any page. */
export function demoTimeline(now: Date): Step[] {
  const midnight = Math.floor(now.getTime() / DAY) * DAY;
  const inOfficeHours = (daysAgo: number, minutes: number): Date =>
    new Date(midnight - daysAgo * DAY + (9 * 60 + (minutes % (8 * 60))) * MINUTE);
  return DEMO_PAGES.flatMap((page, position): Step[] => [
    { page, revision: null, versionCount: 1, at: inOfficeHours(CREATED_DAYS_AGO, 12 + position * 7) },
    ...page.revisions.map((revision, index) => ({
      page,
      revision,
      versionCount: index + 2,
      at: inOfficeHours(revision.daysAgo, revision.daysAgo * 97),
    })),
  ]).sort((a, b) => a.at.getTime() - b.at.getTime());
}
