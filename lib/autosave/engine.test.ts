import { expect, test } from "vitest";
import { blankFields } from "@/lib/content/fields";
import type { SaveRequest } from "@/lib/publishing/requests";
import { EditorJournal } from "./editor-journal";
import { SaveEngine } from "./engine";
import type { SendOptions } from "./page-api";
import { type SaveResult, UNREACHABLE } from "./results";
import { saveStatus } from "./status";
import { FakeClock, settle } from "./testing/fake-clock";
import { MemoryStore } from "./testing/memory-store";
import { unsentEntries } from "./testing/unsent-entries";

function setUp() {
  const clock = new FakeClock();
  const store = new MemoryStore();
  const sent: { request: SaveRequest; options: SendOptions; reply: (result: SaveResult) => void }[] = [];
  const owner = { editorId: "e", userId: "u", pageId: "p", path: "p" };
  const journal = new EditorJournal({ owner, store, clock, useSnapshots: true, onChange() {} });
  const engine = new SaveEngine({
    editorId: "e",
    epoch: 1,
    base: { version: 1, fields: blankFields("") },
    clock,
    journal,
    send: (request, options) => new Promise((reply) => sent.push({ request, options, reply })),
    onChange() {},
  });
  const answer = (result: object, index = -1) => {
    const call = sent.at(index);
    call?.reply({
      message: "",
      sequence: call.request.sequence,
      version: call.request.baseVersion,
      ...result,
    } as SaveResult);
    return settle();
  };
  return {
    engine,
    clock,
    store,
    sent,
    answer,
    edit: (title: string) => engine.edit({ ...engine.fields, title }),
    succeed: (version: number, index = -1) => answer({ outcome: "saved", version }, index),
    fail: () => answer(UNREACHABLE),
    titles: () => sent.map(({ request }) => (request.fields as { title: string }).title),
    status: () => saveStatus(engine, {}, journal.works),
    journalled: async () =>
      (await unsentEntries(store, "u")).map(({ fields, base }) => `${fields.title} on ${base.version}`),
  };
}

test("opening, and an edit that changes nothing, send nothing", async () => {
  const { engine, edit, clock, sent, status } = setUp();
  edit("");
  await clock.advance(60_000);
  engine.sendOnExit();
  expect(await engine.flush({ intent: "save" })).toMatchObject({ outcome: "saved" });
  expect(sent).toEqual([]);
  expect(status().state).toBe("saved");
});

test("saves a second after the last key, and every five seconds while typing goes on", async () => {
  const { edit, clock, titles, succeed } = setUp();
  edit("a");
  await clock.advance(999);
  expect(titles()).toEqual([]);
  await clock.advance(1);
  await succeed(2);
  for (let key = 1; key <= 10; key++) {
    edit(`key ${key}`);
    await clock.advance(500);
  }
  expect(titles()).toEqual(["a", "key 10"]);
});

test("a reply neither erases nor marks as saved what was typed while it was in flight", async () => {
  const { engine, edit, clock, titles, succeed, status, journalled, sent } = setUp();
  edit("a");
  await clock.advance(1000);
  edit("ab");
  await clock.advance(3000);
  expect(titles()).toEqual(["a"]);
  await succeed(2);
  expect(engine.fields.title).toBe("ab");
  expect(status().state).toBe("unsaved");
  expect(await journalled()).toEqual(["ab on 2"]);
  await clock.advance(0);
  expect(sent[1]?.request).toMatchObject({ baseVersion: 2, fields: { title: "ab" } });
  expect(status().state).toBe("saving");
  await succeed(3);
  expect(status().state).toBe("saved");
  expect(await journalled()).toEqual([]);
});

test("retries back off, and only an exact repeat reuses a sequence", async () => {
  const { edit, clock, fail, sent, status } = setUp();
  edit("a");
  await clock.advance(1000);
  await fail();
  expect(status()).toMatchObject({ state: "offline", storedIn: "device" });
  await clock.advance(1000);
  await fail();
  edit("ab");
  await clock.advance(1999);
  expect(sent).toHaveLength(2);
  await clock.advance(1);
  expect(sent.map(({ request }) => request.sequence)).toEqual([1, 1, 2]);
});

test("content that is refused outright is not sent again until it changes", async () => {
  const { edit, clock, answer, titles, journalled } = setUp();
  edit("huge");
  await clock.advance(1000);
  await answer({ outcome: "too-large" });
  await clock.advance(60_000);
  expect(await journalled()).toEqual(["huge on 1"]);
  edit("small");
  await clock.advance(1000);
  expect(titles()).toEqual(["huge", "small"]);
});

test("kept content is journalled again when a flush cannot confirm that its copy still exists", async () => {
  const { engine, edit, clock, answer, fail, journalled } = setUp();
  edit("a");
  await clock.advance(1000);
  await answer({ outcome: "kept" });
  expect(await journalled()).toEqual([]);
  const flushed = engine.flush({ intent: "background" });
  await fail();
  await flushed;
  expect(await journalled()).toEqual(["a on 1"]);
});

test("a flush overtakes a save that hangs, whose late reply changes nothing", async () => {
  const { engine, edit, clock, sent, succeed } = setUp();
  edit("a");
  await clock.advance(1000);
  edit("ab");
  const flushed = engine.flush({ intent: "save" });
  expect(sent[0]?.options.signal?.aborted).toBe(true);
  await succeed(3);
  await succeed(2, 0);
  expect(await flushed).toMatchObject({ outcome: "saved", version: 3 });
  expect(engine.base).toMatchObject({ version: 3, fields: { title: "ab" } });
});

test("text typed after a chosen save goes in the background, also when that save failed", async () => {
  const { engine, edit, clock, sent, fail } = setUp();
  edit("a");
  void engine.flush({ intent: "save" });
  await fail();
  edit("ab");
  await clock.advance(1000);
  expect(sent.map(({ request }) => request.intent)).toEqual(["save", "background"]);
});

test("each sequence is sent once on exit", () => {
  const { engine, edit, sent } = setUp();
  edit("a");
  engine.sendOnExit();
  engine.sendOnExit();
  edit("ab");
  engine.sendOnExit();
  expect(sent.map(({ request, options }) => [request.sequence, options.keepalive])).toEqual([
    [1, true],
    [2, true],
  ]);
});

test("a copy kept for a conflict is followed by its base, and a reply from before a merge is void", async () => {
  const { engine, edit, clock, sent, answer, status, succeed } = setUp();
  edit("mine");
  await clock.advance(1000);
  await answer({ outcome: "conflict", version: 2 });
  await clock.advance(0);
  expect(sent[1]?.request.baseFields).toEqual(blankFields(""));
  expect(status().state).toBe("conflict");

  engine.sendOnExit();
  engine.rebase({ version: 2, fields: blankFields("theirs") }, blankFields("merged"), { displaces: true });
  await answer({ outcome: "conflict", version: 2 });
  expect(status().state).toBe("unsaved");
  await clock.advance(1000);
  expect(sent.at(-1)?.request).toMatchObject({ baseVersion: 2, displaces: true, fields: { title: "merged" } });
  await succeed(3);
  expect(status().state).toBe("saved");
});

test("with the journal full, saving goes on and the status admits where the text is", async () => {
  const { edit, clock, store, fail, succeed, status } = setUp();
  store.full = true;
  edit("a");
  await clock.advance(1000);
  await fail();
  expect(status()).toMatchObject({ state: "offline", text: "Offline: not saved", storedIn: "tab" });
  await clock.advance(1000);
  await succeed(2);
  expect(status().state).toBe("saved");
});

test("a retry that hangs is left to run, unless the author asks for another", async () => {
  const { engine, edit, clock, sent, fail, succeed, status } = setUp();
  edit("a");
  await clock.advance(1000);
  await fail();
  await clock.advance(1000);
  engine.retryNow();
  expect(sent).toHaveLength(2);
  engine.retryAfresh();
  expect(sent.map(({ options }) => options.signal?.aborted)).toEqual([false, true, false]);
  await succeed(2);
  expect(status().state).toBe("saved");
});

test("the journal names the kept copy that an editor reopened, so that a replay removes it too", async () => {
  const { engine, edit, store } = setUp();
  engine.supersedes = { id: "copy", hash: "abc" };
  edit("reopened");
  await settle();
  expect(await unsentEntries(store, "u")).toMatchObject([{ supersedes: { id: "copy", hash: "abc" } }]);
});

test("a Save is in the journal under its own sequence until it is answered, even if its text was already kept", async () => {
  const { engine, edit, clock, store, sent, answer, succeed } = setUp();
  const sequences = async () => (await unsentEntries(store, "u")).map(({ sequence }) => sequence);
  edit("a");
  await clock.advance(1_000);
  await answer({ outcome: "kept" });
  expect(await sequences()).toEqual([]);
  void engine.flush({ intent: "save" });
  await settle();
  expect(await sequences()).toEqual([sent[1].request.sequence]);
  await succeed(2);
  expect(await sequences()).toEqual([]);
});
