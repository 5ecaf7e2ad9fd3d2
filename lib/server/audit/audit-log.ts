import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import { pathFromSegments } from "@/lib/publishing/addresses";
import { idSchema } from "@/lib/publishing/requests";
import { ANYWHERE, pageFilter, pageWhere, WITH_SCRATCH } from "../access/filters";
import { requireAbility } from "../access/policy";
import { db } from "../db";
import { type AuditEvent, Prisma } from "../generated/client";
import { optionalFilter, ROWS_PER_PAGE, searchFilter } from "../lists";
import { getSettings } from "../site/settings";
import { startOfDay } from "../site/site-time";

const { sql, empty, join } = Prisma;

/** As the `person` filter, finds the events that have no actor. */
export const BY_SCHEDULE = "schedule";

const day = optionalFilter(z.iso.date().check(z.regex(/^[12]/)));
const eventId = optionalFilter(z.pipe(z.coerce.number(), z.int32().check(z.gte(1))));

export const auditFilterSchema = z.object({
  person: optionalFilter(idSchema),
  action: optionalFilter(idSchema),
  /** A page's address, present or past, as a path or as copied from the browser. */
  address: searchFilter,
  /** Days in the site's time zone, both included. */
  from: day,
  to: day,
  /** Paging goes by event, not by number, so that it costs the same at any depth and new events shift nothing. */
  before: eventId,
  after: eventId,
});
export type AuditFilter = z.output<typeof auditFilterSchema>;

export interface LoggedEvent extends AuditEvent {
  /** Where the event's page is now, unless it has been deleted. */
  currentPath: string | null;
}

async function aboutPage(user: Viewer, address: string, homePageId: string | null): Promise<Prisma.Sql> {
  const typed = /^https?:/i.test(address) && URL.canParse(address) ? new URL(address).pathname : address;
  const path = pathFromSegments(typed.split("/").filter(Boolean));
  if (path === null) return sql`false`;
  const id =
    path === ""
      ? homePageId
      : (
          await db().page.findUnique({
            where: { path, ...pageWhere(user, "manage", WITH_SCRATCH) },
            select: { id: true },
          })
        )?.id;
  return id ? sql`(e."pagePath" = ${path} OR e."pageId" = ${id})` : sql`e."pagePath" = ${path}`;
}

/** Checks the ability, and turns a filter into the condition that `readEvents` takes. */
export async function auditCondition(user: Viewer, filter: AuditFilter): Promise<Prisma.Sql> {
  requireAbility(user, "administer");
  const { person, action, address, from, to } = filter;
  const { timeZone, homePageId } = await getSettings();
  const parts = [sql`true`];
  if (person === BY_SCHEDULE) parts.push(sql`e."actorId" IS NULL`);
  else if (person) parts.push(sql`e."actorId" = ${person}`);
  if (action) parts.push(sql`e.action = ${action}`);
  if (address) parts.push(await aboutPage(user, address, homePageId));
  if (from) parts.push(sql`e.at >= ${startOfDay(from, timeZone).toISOString()}::timestamptz`);
  if (to) parts.push(sql`e.at < ${startOfDay(to, timeZone, 1).toISOString()}::timestamptz`);
  return join(parts, " AND ");
}

/** Up to `count` events, nearest first: those after one event, those before one, or the newest. */
export function readEvents(
  user: Viewer,
  condition: Prisma.Sql,
  { before, after }: Pick<AuditFilter, "before" | "after">,
  count: number,
): Promise<LoggedEvent[]> {
  const edge = after ?? before;
  const [beyond, order] = after ? [sql`>`, sql`ASC`] : [sql`<`, sql`DESC`];
  return db().$queryRaw<LoggedEvent[]>`
    SELECT e.*, (SELECT path FROM "Page" p WHERE p.id = e."pageId" AND ${pageFilter(user, "manage", ANYWHERE)}) AS "currentPath"
    FROM "AuditEvent" e
    WHERE ${condition}
      ${edge ? sql`AND (e.at, e.id) ${beyond} ((SELECT at FROM "AuditEvent" WHERE id = ${edge}), ${edge}::int)` : empty}
    ORDER BY e.at ${order}, e.id ${order} LIMIT ${count}`;
}

export interface AuditPage {
  /** Newest first. */
  events: LoggedEvent[];
  hasNewer: boolean;
  hasOlder: boolean;
}

export async function listAuditEvents(user: Viewer, filter: AuditFilter): Promise<AuditPage> {
  const found = await readEvents(user, await auditCondition(user, filter), filter, ROWS_PER_PAGE + 1);
  const events = found.slice(0, ROWS_PER_PAGE);
  const hasMore = found.length > ROWS_PER_PAGE;
  if (filter.after) return { events: events.reverse(), hasNewer: hasMore, hasOlder: true };
  return { events, hasNewer: filter.before !== undefined, hasOlder: hasMore };
}
