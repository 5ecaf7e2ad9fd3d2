import { expect, test, vi } from "vitest";
import { systemClock } from "@/lib/autosave/clock";
import { UNREACHABLE } from "@/lib/autosave/results";
import { MAX_FILE_BYTES } from "@/lib/publishing/media";
import { UploadQueue } from "./queue";
import type { StoredUpload } from "./store";
import type { UploadProgress } from "./types";

const upload = (name: string) => ({ id: name, name, target: { kind: "any" }, after: "" }) as const;
const owner = { userId: "me", pageId: "page", editorId: "now" };

function setUp() {
  const world = {
    online: false,
    storedUpload: new Map<string, StoredUpload>(),
    events: [] as string[],
    uploads: [] as UploadProgress[],
  };
  const queue = new UploadQueue({
    owner,
    clock: systemClock,
    transport: { write: async () => (world.online ? ({ outcome: "ok", media: {} } as never) : UNREACHABLE) },
    fileStore: {
      put: async (entry) => void world.storedUpload.set(entry.upload.id, entry),
      remove: async (id) => void world.storedUpload.delete(id),
      all: async () => [...world.storedUpload.values()],
    },
    onChange: (uploads) => Object.assign(world, { uploads }),
    land: async ({ name }) => void world.events.push(`landed ${name}`),
    abandon: ({ name }, reason) => world.events.push(reason ?? `cancelled ${name}`),
  });
  return { world, queue };
}

test("files stay stored while the site is away, then land in order, except those cancelled or refused", async () => {
  const { world, queue } = setUp();
  for (const name of ["a", "b", "c"]) queue.add(upload(name), new Blob([name]));
  queue.add(upload("large"), new Blob([new Uint8Array(MAX_FILE_BYTES + 1)]));
  await vi.waitFor(() => expect(world.uploads[0]?.problem).toBe("The site cannot be reached."));
  await vi.waitFor(() => expect([...world.storedUpload.values()].map(({ file }) => file?.size)).toEqual([1, 1, 1]));
  world.online = true;
  queue.cancel("a");
  await vi.waitFor(() => expect(world.uploads).toEqual([]));
  expect(world.events).toEqual([expect.stringContaining("at most 25 MB"), "cancelled a", "landed b", "landed c"]);
  expect(world.storedUpload.size).toBe(0);
});

test("takes over only this user's uploads to this page from editors that have ended, and names one without bytes once", async () => {
  const { world, queue } = setUp();
  const ended = { ...owner, editorId: "ended", at: 1, file: new Blob(["x"]) };
  const entries = {
    mine: {},
    lost: { file: undefined },
    theirs: { userId: "other" },
    elsewhere: { pageId: "other" },
    open: { editorId: "live" },
  };
  for (const [name, change] of Object.entries(entries))
    world.storedUpload.set(name, { ...ended, upload: upload(name), ...change });
  const names = async () => (await queue.unfinished(new Set(["live"]))).map((entry) => entry.upload.name);
  expect(await names()).toEqual(["mine", "lost"]);
  expect(await names()).toEqual(["mine"]);
});
