/** The import's side of the routes under /api/admin/imports. */
import * as z from "zod/mini";
import { cleanText } from "@/lib/content/format";
import {
  IMPORT_LIMITS,
  type ImportOptions,
  type ImportProgress,
  type ImportReport,
  importOptionsSchema,
  type UploadState,
} from "@/lib/publishing/imports";
import { idSchema } from "@/lib/publishing/requests";
import type { Context } from "@/lib/server/access/context";
import { type Incoming, readBody } from "@/lib/server/http/body";
import { addUploadFile, beginRun, setUploadState } from "@/lib/server/import/uploads";
import { startProgram } from "@/lib/server/programs";
import { Refusal } from "@/lib/server/refusal";
import { joinPaths } from "./source/addresses";
import { SourceError } from "./source/record";

const PROGRESS_EVERY_MS = 500;

export const runRequestSchema = z.object({ runId: idSchema, options: importOptionsSchema });

export async function receiveFile(
  context: Context,
  id: string,
  written: string,
  request: Incoming,
): Promise<undefined> {
  const name = joinPaths(cleanText(written));
  if (name === "" || Buffer.byteLength(name) > 1000)
    throw new Refusal("malformed", "A file needs a name of 1 to 1,000 bytes.");
  await addUploadFile(context, id, name, await readBody(request, IMPORT_LIMITS.uploadFileBytes));
}

export interface UploadTask {
  id: string;
  userId: string;
  options: ImportOptions;
}

/** A `problem` is a fault in the input. A `failure` is any other error. */
export type UploadMessage =
  { progress: ImportProgress } | { report: ImportReport } | { problem: string } | { failure: string };

/** Converting a large page takes seconds, and a large list much memory, so neither runs in the site's process. */
function importInOwnProcess(task: UploadTask, onProgress: (progress: ImportProgress) => void): Promise<ImportReport> {
  const child = startProgram("import-upload.js");
  return new Promise<ImportReport>((resolve, reject) => {
    child.on("message", (message: UploadMessage) => {
      if ("progress" in message) onProgress(message.progress);
      else if ("report" in message) resolve(message.report);
      else reject("problem" in message ? new SourceError(message.problem) : new Error(message.failure));
    });
    child.on("error", reject);
    child.on("close", (code, signal) => reject(new Error(`The import's process ended (${signal ?? code}).`)));
    child.send(task, () => {});
  }).finally(() => child.kill("SIGKILL"));
}

/** Progress and the report also go to the database, where a browser whose request a proxy cut off still finds them. */
export async function runUpload(
  context: Context,
  { runId, options }: z.output<typeof runRequestSchema>,
  id: string,
): Promise<{ state: UploadState }> {
  let state: UploadState = { status: "running", runId, progress: { step: "reading", done: 0, total: 0 } };
  await beginRun(context.user, id, state);
  let saving = Promise.resolve();
  const heartbeat = setInterval(() => {
    // A failure here fails the import's own queries too, which is where it is reported.
    saving = saving.then(() => setUploadState(id, state)).catch(() => {});
  }, PROGRESS_EVERY_MS);
  try {
    const report = await importInOwnProcess({ id, userId: context.user.id, options }, (progress) => {
      state = { status: "running", runId, progress };
    });
    state = { status: "done", runId, report };
  } catch (error) {
    const isOfInput = error instanceof SourceError;
    state = {
      status: "stopped",
      runId,
      message: isOfInput ? error.message : "The import failed part way. Run it again to finish it.",
    };
    if (!isOfInput) throw error;
  } finally {
    clearInterval(heartbeat);
    await saving;
    await setUploadState(id, state);
  }
  return { state };
}
