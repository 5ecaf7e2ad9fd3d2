import { expect, test, vi } from "vitest";
import { doc, webPart } from "@/lib/content/build";
import type { PageFields } from "@/lib/content/fields";
import { makePatch } from "@/lib/content/patch";
import type { SaveRequest } from "@/lib/publishing/requests";
import { db, pool } from "../../db";
import { edit, keptTexts, publishedPage, row, run, setUpAuthors, textOf, users, withText } from "../../testing/authors";
import { current, grant } from "../../testing/sections";
import { hashFields, toStored } from "../store/fields";
import { save } from "./save";

setUpAuthors();

const FIRST: PageFields = { ...withText("first"), tags: ["Kept"] };

/** An editor whose next save may take the fast path. */
async function underWay() {
  const id = await publishedPage();
  const editor = await edit(users.author, id);
  await editor.save("", { fields: FIRST });
  return { id, editor };
}

function changesTo(fields: PageFields, hash = hashFields(fields)): Partial<SaveRequest> {
  const pieces = makePatch(JSON.stringify(FIRST), JSON.stringify(fields));
  return { fields: undefined, changes: { hash, patches: [{ base: hashFields(FIRST), pieces }] } };
}

test("whole and partial saves take one statement each, keep what they leave out, and know their own run", async () => {
  const { id, editor } = await underWay();
  const { baseVersion } = editor;
  const connect = vi.spyOn(pool(), "connect");
  const query = vi.spyOn(pool(), "query");
  await editor.save("", changesTo(withText("second")));
  const answer = await editor.save("third");
  expect([connect.mock.calls.length, query.mock.calls.length]).toEqual([2, 2]);
  vi.restoreAllMocks();
  const fields = { ...withText("third"), tags: ["Kept"] };
  expect(await row(id)).toMatchObject({ fields, fieldsHash: hashFields(fields), version: baseVersion + 2 });

  expect(await editor.send("a repeat", { sequence: editor.sequence })).toEqual(answer);
  expect(await editor.send("after lost replies", { baseVersion })).toMatchObject({ outcome: "saved" });
});

test("a save builds on what the page holds, not on what this process remembers", async () => {
  const { id, editor } = await underWay();
  const elsewhere = { ...withText("other"), tags: ["Elsewhere"] };
  await db().page.update({ where: { id }, data: { fields: toStored(elsewhere), fieldsHash: hashFields(elsewhere) } });
  await editor.save("second");
  expect((await row(id)).fields).toEqual({ ...withText("second"), tags: ["Elsewhere"] });
});

test.each<[string, (id: string) => Promise<unknown>, string]>([
  ["another tab saves", async (id) => (await edit(users.author, id)).save("tab"), "conflict"],
  ["it is checked in", (id) => run(users.author, id, { command: "checkIn" }), "not-checked-out"],
  [
    "it is checked in and out",
    (id) => run(users.author, id, { command: "checkIn" }).then(() => run(users.author, id, { command: "checkOut" })),
    "not-checked-out",
  ],
  ["it is deleted", (id) => run(users.author, id, { command: "recycle" }), "deleted"],
  ["its author may only read it", (id) => grant(id, { "role:author": "read" }), "deleted"],
])("the next save is kept and not written once %s", async (_name, change, outcome) => {
  const { id, editor } = await underWay();
  await change(id);
  const { editorId, baseVersion, opened } = editor;
  const request = { editorId, baseVersion, sequence: 2, epoch: opened.epoch, fields: withText("late") };
  const answer = await save({ user: await current("author") }, id, { ...request, intent: "background" });
  expect(answer.outcome).toBe(outcome);
  expect(textOf((await row(id)).fields)).not.toBe("late");
  expect((await keptTexts(users.author, id)).join()).toContain("late");
});

test("content that is invalid, makes a loop or fails its hash is not written, nor is an overtaken save", async () => {
  const { id, editor } = await underWay();
  await expect(editor.save("", changesTo(withText("x"), "wrong"))).rejects.toMatchObject({ outcome: "send-whole" });
  for (const fields of [withText("x", ""), { ...FIRST, content: doc(webPart("reusable", { pageId: id })) }])
    expect(await editor.save("", { fields })).toMatchObject({ outcome: "invalid" });
  expect(await editor.send("overtaken", { sequence: 2 })).toMatchObject({ outcome: "invalid" });
  expect((await row(id)).fields).toEqual(FIRST);
});
