/** An uploaded import lives in the database, so that any process can take its next request. */

import type { Viewer } from "@/lib/publishing/access";
import { IMPORT_LIMITS, type UploadState, uploadLimitError } from "@/lib/publishing/imports";
import type { Context } from "../access/context";
import { requireAbility } from "../access/policy";
import { type Db, db } from "../db";
import type { Prisma } from "../generated/client";
import { Refusal } from "../refusal";

/** A run writes its progress far more often than this, unless its process has died. */
const SILENCE_MS = 2 * 60_000;
const SLICE_BYTES = 2 * 1024 * 1024;
const RUNS_LOCK = 7_004;

export async function startUpload({ user }: Context): Promise<{ id: string }> {
  requireAbility(user, "administer");
  return db().importUpload.create({ data: { userId: user.id }, select: { id: true } });
}

export async function uploadState(user: Viewer, id: string): Promise<UploadState> {
  requireAbility(user, "administer");
  const upload = await db().importUpload.findFirst({ where: { id, userId: user.id } });
  if (!upload) throw new Refusal("not-found", "This upload is gone. Choose the files again.");
  const state = (upload.state ?? { status: "waiting" }) as UploadState;
  if (state.status !== "running" || Date.now() - upload.updatedAt.getTime() < SILENCE_MS) return state;
  return { status: "stopped", runId: state.runId, message: "The import was interrupted. Run it again to finish it." };
}

export async function setUploadState(id: string, state: UploadState, tx: Db = db()): Promise<void> {
  await tx.importUpload.updateMany({ where: { id }, data: { state: state as unknown as Prisma.InputJsonValue } });
}

/** A run can take hundreds of megabytes, so a site has one at a time, whichever of its processes is asked. */
export async function beginRun(user: Viewer, id: string, state: UploadState): Promise<void> {
  await uploadState(user, id);
  await db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${RUNS_LOCK})`;
    const [running] = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM "ImportUpload"
      WHERE state->>'status' = 'running' AND "updatedAt" > ${new Date(Date.now() - SILENCE_MS)}`;
    if (running?.id === id) throw new Refusal("unavailable", "These files are being imported already.");
    if (running) throw new Refusal("unavailable", "Another import is running. Try again when it has finished.");
    await setUploadState(id, state, tx);
  });
}

/** The same name again replaces the file, so a repeat is harmless. */
export async function addUploadFile(
  { user }: Context,
  uploadId: string,
  name: string,
  bytes: Uint8Array,
): Promise<void> {
  await uploadState(user, uploadId);
  await db().$transaction(async (tx) => {
    await tx.importUpload.updateMany({ where: { id: uploadId }, data: { updatedAt: new Date() } });
    await tx.importFile.deleteMany({ where: { uploadId, name } });
    const { _count, _sum } = await tx.importFile.aggregate({ where: { uploadId }, _count: true, _sum: { size: true } });
    const error = uploadLimitError({
      count: _count + 1,
      bytes: (_sum.size ?? 0) + bytes.length,
      largest: bytes.length,
    });
    if (error) throw new Refusal("too-large", error);
    await tx.importFile.createMany({ data: { uploadId, name, size: bytes.length, bytes: new Uint8Array(bytes) } });
  });
}

export function listUploadFiles(uploadId: string): Promise<{ name: string; size: number }[]> {
  return db().importFile.findMany({
    where: { uploadId },
    select: { name: true, size: true },
    take: IMPORT_LIMITS.uploadFiles,
  });
}

/** In slices, because the driver decodes a whole value in one go, while other requests wait. */
export async function* streamUploadFile(uploadId: string, name: string, size: number): AsyncGenerator<Buffer> {
  for (let at = 0; at < size; at += SLICE_BYTES) {
    const [row] = await db().$queryRaw<{ slice: Uint8Array }[]>`
      SELECT substring(bytes FROM ${at + 1}::int FOR ${SLICE_BYTES}::int) AS slice
      FROM "ImportFile" WHERE "uploadId" = ${uploadId} AND name = ${name}`;
    if (!row) throw new Refusal("not-found", "This upload is gone. Choose the files again.");
    yield Buffer.from(row.slice);
  }
}

export async function removeUpload({ user }: Context, id: string): Promise<undefined> {
  requireAbility(user, "administer");
  await db().importUpload.deleteMany({ where: { id, userId: user.id } });
}
