import * as z from "zod/mini";
import type { Viewer } from "@/lib/publishing/access";
import { textSchema } from "@/lib/publishing/text";
import type { Context } from "../access/context";
import { pageWhere } from "../access/filters";
import { requireLevel, usersWith } from "../access/policy";
import { nameSubjects, usersReachedBy } from "../access/subjects";
import { SYSTEM_VIEWER } from "../access/system-user";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import type { OfVersion } from "../events/event-type";
import type { Actor } from "../events/subscriber";
import type { AcknowledgementRequest } from "../generated/client";
import { tell } from "../notices/tell";
import { lockListedItem, pageNotFound } from "../pages/store/item";
import { versionRow } from "../pages/store/versions";
import type { Subject } from "../permissions/find-subjects";
import { parseGrants } from "../permissions/parse-grants";
import { Refusal } from "../refusal";
import { acknowledgementEvents, acknowledgementNotices } from "./events";

const MAX_SUBJECTS = 200;

export const askSchema = z.object({
  /** Named as in a grant. Empty stops asking. */
  to: z.array(textSchema("To", 300)).check(z.maxLength(MAX_SUBJECTS, `Name at most ${MAX_SUBJECTS} groups or people`)),
  /** Also asks those who have acknowledged. */
  again: z._default(z.boolean(), false),
});

export function openRequest(tx: Db, pageId: string): Promise<AcknowledgementRequest | null> {
  return tx.acknowledgementRequest.findFirst({ where: { pageId, endedAt: null } });
}

/** Tells each person who is asked and may read the page, once, however many processes call this. */
async function notifyAsked(tx: Db, actorId: string | null, request: AcknowledgementRequest): Promise<void> {
  const { id, pageId, subjects, byName } = request;
  const page = await tx.page.findFirst({
    where: { id: pageId, publishedVersionId: { not: null }, ...pageWhere(SYSTEM_VIEWER, "read") },
    select: { id: true, sectionId: true, publishedVersionId: true, scratchKey: true },
  });
  if (!page) return;
  const unnotified = await tx.user.findMany({
    where: { AND: [usersReachedBy(subjects), usersWith("read", page)], acknowledgements: { none: { requestId: id } } },
    select: { id: true },
    orderBy: { id: "asc" },
  });
  if (unnotified.length === 0) return;
  const added = await tx.$queryRaw<{ userId: string }[]>`
    INSERT INTO "Acknowledgement" ("requestId", "userId") SELECT ${id}, unnest(${unnotified.map((user) => user.id)}::text[])
    ON CONFLICT DO NOTHING RETURNING "userId"`;
  const to = added.map(({ userId }) => userId);
  await tell(tx, { id: actorId, name: byName }, acknowledgementNotices.asked, { pageId, to });
}

/** Tells those who have since joined an asked group, or been let into the page. */
export async function notifyNewlyAsked(): Promise<void> {
  for (const request of await db().acknowledgementRequest.findMany({ where: { endedAt: null } })) {
    await db().$transaction((tx) => notifyAsked(tx, null, request));
  }
}

async function announce(tx: Db, actor: Actor, live: OfVersion, request: AcknowledgementRequest): Promise<void> {
  const names = [...(await nameSubjects(tx, request.subjects)).values()].map(({ name }) => name);
  await emit(tx, actor, acknowledgementEvents.ask({ ...live, detail: names.join(", ") }));
  await notifyAsked(tx, actor.id, request);
}

function endRequests(tx: Db, pageId: string): Promise<unknown> {
  return tx.acknowledgementRequest.updateMany({ where: { pageId, endedAt: null }, data: { endedAt: new Date() } });
}

/** Begins a new round, in which nobody has acknowledged. The page must be locked. */
export async function startRequest(
  tx: Db,
  actor: Actor,
  live: OfVersion,
  subjects: string[],
  byName = actor.name,
): Promise<void> {
  await endRequests(tx, live.page.id);
  const data = { pageId: live.page.id, major: live.version.major, subjects, byName };
  await announce(tx, actor, live, await tx.acknowledgementRequest.create({ data }));
}

/** Sets who is asked to acknowledge the live page. Without `again`, what has been acknowledged still counts. */
export function askToAcknowledge(
  { user }: Context,
  { to, again }: z.output<typeof askSchema>,
  pageId: string,
): Promise<undefined> {
  return db().$transaction(async (tx): Promise<undefined> => {
    const page = await lockListedItem(tx, user, pageId);
    requireLevel(user, page, "manage");
    const open = await openRequest(tx, pageId);
    if (to.length === 0) {
      await endRequests(tx, pageId);
      if (open) await emit(tx, user, acknowledgementEvents.stop({ page }));
      return;
    }
    const version = await versionRow(tx, page.publishedVersionId);
    if (!version) throw new Refusal("unavailable", "Publish the page first. Only a published version is acknowledged.");
    // Nobody can acknowledge without signing in.
    const grants = to.map((name) => ({ to: name === "everyone" ? "signed-in" : name, level: "read" as const }));
    const subjects = (await parseGrants(tx, grants)).map(({ subject }) => subject).sort();
    if (!open || again) await startRequest(tx, user, { page, version }, subjects);
    else if (subjects.join() !== open.subjects.join()) {
      const changed = await tx.acknowledgementRequest.update({ where: { id: open.id }, data: { subjects } });
      await announce(tx, user, { page, version }, changed);
    }
  });
}

/** A page whose requests and reports the viewer may see. */
export async function managedPage(
  viewer: Viewer,
  id: string,
): Promise<{ id: string; path: string; title: string; sectionId: number }> {
  const page = await db().page.findFirst({
    where: { id, ...pageWhere(viewer, "read") },
    select: { path: true, sectionId: true, latestVersion: { select: { title: true } } },
  });
  if (!page?.path) throw pageNotFound();
  requireLevel(viewer, { id, ...page }, "manage");
  return { id, path: page.path, sectionId: page.sectionId, title: page.latestVersion?.title ?? "" };
}

export interface Asking {
  to: Subject[];
  /** The version at which the open request began. */
  major: number | null;
  hasReport: boolean;
}

export async function readAsking(viewer: Viewer, pageId: string): Promise<Asking> {
  await managedPage(viewer, pageId);
  const last = await db().acknowledgementRequest.findFirst({ where: { pageId }, orderBy: { id: "desc" } });
  if (!last || last.endedAt) return { to: [], major: null, hasReport: last !== null };
  return { to: [...(await nameSubjects(db(), last.subjects)).values()], major: last.major, hasReport: true };
}
