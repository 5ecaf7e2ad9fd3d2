import { expect, test } from "vitest";
import { doc, p } from "@/lib/content/build";
import { blankFields } from "@/lib/content/fields";
import { EditorJournal } from "../editor-journal";
import { FakeClock, settle } from "../testing/fake-clock";
import { MemoryStore } from "../testing/memory-store";
import { unsentEntries } from "../testing/unsent-entries";
import { salvageText } from "./format";
import { readJournal } from "./read";

const blocks = Array.from({ length: 2000 }, (_, index) => p(`Paragraph ${index}`));
const base = { version: 7, fields: { ...blankFields("Large"), content: doc(...blocks) } };
const [first, ...rest] = base.fields.content.content;
const fields = { ...base.fields, content: { ...base.fields.content, content: [p("New"), ...rest, first ?? p()] } };
const edit = { sequence: 3, epoch: 1, displaces: false, base, fields };

function open(store: MemoryStore, useSnapshots = true) {
  const owner = { editorId: "e", userId: "u", pageId: "p", path: "large" };
  const journal = new EditorJournal({ owner, store, clock: new FakeClock(), useSnapshots, onChange() {} });
  journal.setBase(base, { ownSave: false });
  return journal;
}

test("an edit is readable at every moment, and small once its base is on disk", async () => {
  const store = new MemoryStore();
  open(store).record(edit);
  expect(JSON.parse(store.headsById.get("e")?.body ?? "").base).toEqual(base.fields);
  await settle();
  expect(store.headsById.get("e")?.body.length).toBeLessThan(300);
  expect(await unsentEntries(store, "u")).toMatchObject([edit]);
});

test("without snapshots the base travels with the edit", async () => {
  const store = new MemoryStore();
  open(store, false).record(edit);
  await settle();
  expect(store.snapshots.size).toBe(0);
  expect(await unsentEntries(store, "u")).toMatchObject([edit]);
});

test("an entry is cleared only up to the acknowledged sequence, and shows to no other user", async () => {
  const store = new MemoryStore();
  const journal = open(store);
  journal.record(edit);
  journal.clearUpTo(2);
  expect(await unsentEntries(store, "someone else")).toEqual([]);
  expect(await unsentEntries(store, "u")).toHaveLength(1);
  journal.clearUpTo(3);
  await settle();
  expect(await unsentEntries(store, "u")).toEqual([]);
});

test("format 1, as browsers hold it, is read whole", async () => {
  const store = new MemoryStore();
  const owner = { editorId: "e", userId: "u", pageId: "p", path: "a" };
  const body = '{"fields":{"title":"New"},"blocks":[[0,1],{"type":"horizontalRule"}]}';
  await store.putHead({ format: 1, ...owner, sequence: 2, epoch: 1, displaces: false, baseVersion: 4, at: 0, body });
  await store.putSnapshot("e", 4, '{"title":"Old","content":{"type":"doc","content":[{"type":"paragraph"}]}}');
  expect(await unsentEntries(store, "u")).toMatchObject([
    {
      base: { version: 4, fields: { title: "Old" } },
      fields: { title: "New", content: { content: [{ type: "paragraph" }, { type: "horizontalRule" }] } },
    },
  ]);
});

test("an entry that has lost its snapshot is reported to its author alone, with what was typed", async () => {
  const store = new MemoryStore();
  open(store).record(edit);
  await settle();
  store.snapshots.clear();
  const { entries, unreadable } = await readJournal(store, "u");
  expect(entries).toEqual([]);
  expect(unreadable.map(({ body }) => salvageText(body))).toEqual([["Large", "New"]]);
  expect((await readJournal(store, "someone else")).unreadable).toEqual([]);
});

test("an entry whose editor moves on while it is read is not reported as unreadable", async () => {
  const store = new MemoryStore();
  const journal = open(store);
  journal.record(edit);
  await settle();
  store.snapshot = async () => journal.record({ ...edit, sequence: 4 });
  expect((await readJournal(store, "u")).unreadable).toEqual([]);
});
