import { EventEmitter } from "node:events";
import { beforeEach, expect, test, vi } from "vitest";
import { importOptionsSchema } from "@/lib/publishing/imports";
import { db } from "@/lib/server/db";
import { addUploadFile, setUploadState, startUpload, uploadState } from "@/lib/server/import/uploads";
import { Refusal } from "@/lib/server/refusal";
import { setUpAuthors, users } from "@/lib/server/testing/authors";
import { runImport } from "@/lib/sharepoint/import/run-import";
import { runUpload, type UploadTask } from "@/lib/sharepoint/import/upload";
import { importUpload } from "./import-upload";

vi.mock("@/lib/sharepoint/import/run-import", { spy: true });
vi.mock("@/lib/server/programs", () => ({ startProgram: () => childInThisProcess() }));

/** The child's own code, which would otherwise need a build. It begins once `held` has settled. */
function childInThisProcess() {
  const child = new EventEmitter();
  const send = async (task: UploadTask) => {
    await held;
    child.emit("message", await importUpload(task));
  };
  return Object.assign(child, { send, kill: () => true });
}

let held: Promise<void> | undefined;
setUpAuthors();
beforeEach(async () => {
  held = undefined;
  await db().importUpload.deleteMany();
});

async function upload() {
  const { id } = await startUpload({ user: users.admin });
  await addUploadFile({ user: users.admin }, id, "a.html", Buffer.from("<title>A</title><p>Text</p>"));
  return id;
}

const options = importOptionsSchema.parse({ dryRun: true });
const run = (id: string) => runUpload({ user: users.admin }, { runId: "run", options }, id);

test("a refusal in the import's process is shown in its own words, and any other error is not", async () => {
  const id = await upload();
  const message = "The parent page no longer exists.";
  vi.mocked(runImport).mockRejectedValueOnce(new Refusal("not-found", message));
  expect((await run(id)).state).toEqual({ status: "stopped", runId: "run", message });

  vi.mocked(runImport).mockRejectedValueOnce(new Error("An internal detail"));
  await expect(run(id)).rejects.toThrow();
  expect(await uploadState(users.admin, id)).toMatchObject({ message: expect.stringContaining("failed part way") });
});

test("of two uploads that start together one is refused, and can run afterwards", async () => {
  const ids = [await upload(), await upload()];
  let release = () => {};
  held = new Promise((resolve) => {
    release = resolve;
  });
  const runs = ids.map(run);
  await expect(Promise.race(runs)).rejects.toThrow("Another import is running");
  release();
  const ends = await Promise.allSettled(runs);
  expect(ends.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  for (const id of ids) expect((await run(id)).state.status).toBe("done");
});

test("a run whose process has died stops holding others back", async () => {
  const [dead, next] = [await upload(), await upload()];
  await setUploadState(dead, { status: "running", runId: "old", progress: { step: "reading", done: 0, total: 0 } });
  await expect(run(dead)).rejects.toThrow("being imported already");
  await expect(run(next)).rejects.toThrow("Another import is running");
  await db().importUpload.update({ where: { id: dead }, data: { updatedAt: new Date(Date.now() - 3 * 60_000) } });
  expect((await run(next)).state.status).toBe("done");
});
