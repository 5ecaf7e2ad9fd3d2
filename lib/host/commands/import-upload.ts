import { loadViewer } from "@/lib/server/access/load-viewer";
import { installFeatures } from "@/lib/server/events/feature";
import { isRefusal } from "@/lib/server/refusal";
import { runImport } from "@/lib/sharepoint/import/run-import";
import { SourceError } from "@/lib/sharepoint/import/source/record";
import type { UploadMessage, UploadTask } from "@/lib/sharepoint/import/upload";
import { uploadedFiles } from "@/lib/sharepoint/import/uploaded-files";
import { describeError } from "../errors";
import { keepMemorySmall } from "../memory";

const send = (message: UploadMessage): unknown => process.send?.(message);

export async function importUpload({ id, userId, options }: UploadTask): Promise<UploadMessage> {
  try {
    installFeatures((await import("@/lib/server/features")).FEATURES);
    const context = { user: await loadViewer({ id: userId }) };
    return { report: await runImport(context, await uploadedFiles(id), options, (progress) => send({ progress })) };
  } catch (error) {
    return error instanceof SourceError || isRefusal(error)
      ? { problem: error.message }
      : { failure: describeError(error) };
  }
}

/** The process that a site starts for one upload. It has the site's environment, and so its database. */
export function serveUpload(): void {
  keepMemorySmall();
  process.once("disconnect", () => process.exit(1));
  process.once("message", async (task: UploadTask) => send(await importUpload(task)));
}
