import type { Viewer } from "@/lib/publishing/access";
import type { Context } from "../access/context";
import { pageWhere } from "../access/filters";
import { subjectsOf } from "../access/levels";
import { loadMember } from "../access/load-viewer";
import { type Db, db } from "../db";
import { emit } from "../events/emit";
import type { Prisma } from "../generated/client";
import { type WorkList, workList } from "../my-work/list";
import { holdLiveVersion } from "../pages/store/live-item";
import { Refusal } from "../refusal";
import { acknowledgementEvents } from "./events";

async function requestsTo(tx: Db, viewer: Viewer): Promise<Prisma.AcknowledgementRequestWhereInput> {
  const subjects = subjectsOf(await loadMember(tx, viewer));
  return { endedAt: null, subjects: { hasSome: [...subjects] } };
}

export interface OwnAnswer {
  byName: string;
  /** Null while it is awaited. */
  given: { at: Date; major: number } | null;
}

/** Null if the request is not to this viewer. */
export async function ownAnswer(viewer: Viewer, requestId: number): Promise<OwnAnswer | null> {
  const request = await db().acknowledgementRequest.findFirst({
    where: { id: requestId, ...(await requestsTo(db(), viewer)) },
    select: {
      byName: true,
      answers: { where: { userId: viewer.id }, select: { at: true, version: { select: { major: true } } } },
    },
  });
  if (!request) return null;
  const { at, version } = request.answers[0] ?? {};
  return { byName: request.byName, given: at && version ? { at, major: version.major } : null };
}

/** Records that the user has read the live version, which they saw as `major`. A repeat changes nothing. */
export function acknowledge({ user }: Context, pageId: string, major: number): Promise<undefined> {
  return db().$transaction(async (tx): Promise<undefined> => {
    const live = await holdLiveVersion(tx, user, pageId, major);
    const request = await tx.acknowledgementRequest.findFirst({ where: { pageId, ...(await requestsTo(tx, user)) } });
    if (!request) throw new Refusal("unavailable", "You are not asked to acknowledge this page.");
    const written = await tx.$executeRaw`
      INSERT INTO "Acknowledgement" AS a ("requestId", "userId", "versionId", at)
      VALUES (${request.id}, ${user.id}, ${live.version.id}, ${new Date()})
      ON CONFLICT ("requestId", "userId") DO UPDATE SET "versionId" = excluded."versionId", at = excluded.at
      WHERE a.at IS NULL`;
    if (written > 0) await emit(tx, user, acknowledgementEvents.acknowledge(live));
  });
}

export interface AwaitedPage {
  id: number;
  path: string;
  title: string;
  byName: string;
  since: Date;
}

/** The live pages that the viewer has yet to acknowledge, oldest request first. */
export async function awaitedOf(viewer: Viewer, pageNumber: number): Promise<WorkList<AwaitedPage>> {
  const where = {
    ...(await requestsTo(db(), viewer)),
    page: { publishedVersionId: { not: null }, ...pageWhere(viewer, "read") },
    answers: { none: { userId: viewer.id, at: { not: null } } },
  };
  return workList(await db().acknowledgementRequest.count({ where }), pageNumber, async (range) => {
    const requests = await db().acknowledgementRequest.findMany({
      ...range,
      where,
      orderBy: { id: "asc" },
      include: { page: { select: { path: true, publishedVersion: { select: { title: true } } } } },
    });
    return requests.flatMap(({ id, byName, createdAt: since, page: { path, publishedVersion } }) =>
      path && publishedVersion ? { id, byName, since, path, title: publishedVersion.title } : [],
    );
  });
}
