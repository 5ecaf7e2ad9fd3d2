import { beforeEach, expect, test } from "vitest";
import { shorten, storedHash } from "@/lib/autosave/partial";
import { comparePages } from "@/lib/content/compare";
import { ADDED_FIELDS, type PageFields } from "@/lib/content/fields";
import { mergeFields } from "@/lib/content/merge";
import type { Viewer } from "@/lib/publishing/access";
import { db } from "../db";
import { createPage } from "../pages/commands/create-page";
import { save } from "../pages/commands/save";
import { acceptFields, fromStored, hashFields } from "../pages/store/fields";
import { pageIndex } from "../pages/view/page-index";
import { currentTags, hasTagSql } from "../site/tag-names";
import { configure, edit, publishedPage, row, run, setUpAuthors, users, withText } from "../testing/authors";
import { sha256 } from "../tokens";
import { renameTag } from "./rename-tag";
import { findTag, listTags, suggestTags } from "./tag-lists";

setUpAuthors();
beforeEach(async () => {
  await db().$executeRaw`TRUNCATE "Page", "TagRename" CASCADE`;
});

const tagged = (tags: string[], more: Partial<PageFields> = {}) => ({ ...withText("text"), tags, ...more });
const stored = async (id: string) => fromStored((await row(id)).fields);
const counts = async (user: Viewer | null) =>
  (await listTags(user, 1)).rows.map(({ name, pages }) => `${name} ${pages}`);
const knows = [...ADDED_FIELDS];

test("a page without tags or language is stored as the first release stored it", () => {
  const released =
    '{"layout":"article","title":"T","byline":"","articleDate":"","summary":"","picture":null,"pictureCaption":"","content":{"type":"doc","content":[{"type":"paragraph"}]}}';
  expect(hashFields(acceptFields({ ...JSON.parse(released), tags: [" "], language: "" }))).toBe(sha256(released));
  expect(acceptFields(tagged([" Car  hire", "car hire", "", "Oslo"])).tags).toEqual(["Car hire", "Oslo"]);
  expect(() => acceptFields({ ...withText(""), tags: "Oslo" })).toThrow("Tags must be a list");
});

test("a save that omits them keeps them, and one that empties or knows them does not", async () => {
  const id = await publishedPage("", { fields: tagged(["Travel"], { language: "de" }) });
  const editor = await edit(users.author, id);
  expect(await editor.save("text")).toMatchObject({ outcome: "saved", version: 1 });
  await editor.save("newer");
  expect(await stored(id)).toMatchObject({ tags: ["Travel"], language: "de" });
  await editor.save("", { fields: tagged([]) });
  expect(await stored(id)).toEqual({ ...withText("text"), language: "de" });
  await editor.save("text", { knows });
  expect(await stored(id)).toEqual(withText("text"));
  expect(await editor.save("", { fields: tagged(["x".repeat(101)], { language: "<de>" }) })).toMatchObject({
    outcome: "invalid",
    errors: { tags: expect.any(String), language: expect.any(String) },
  });
});

test("a partial save adds and removes tags, and an old tab's keeps them", async () => {
  const long = (end: string) => withText(`${"word ".repeat(20_000)}${end}`);
  const id = await publishedPage("", { fields: long("") });
  const editor = await edit(users.author, id);
  const patch = async (base: PageFields, fields: PageFields, more = {}) => {
    const { changes } = shorten({ editorId: "", sequence: 1, baseVersion: 1, intent: "save", fields }, [base]);
    expect(changes).toBeDefined();
    return editor.save("", { fields: undefined, changes, ...more });
  };
  const withTag = { ...long(""), tags: ["Travel"] };
  expect(await patch(long(""), withTag, { knows })).toMatchObject({ outcome: "saved", hash: storedHash(withTag) });
  await patch(long(""), long("old tab"));
  expect(await stored(id)).toEqual({ ...long("old tab"), tags: ["Travel"] });
  await patch(await stored(id), long("new tab"), { knows });
  expect(await stored(id)).toEqual(long("new tab"));
});

test("a refused save is kept with the checked-in tags, never with the holder's", async () => {
  const id = await publishedPage("", { fields: tagged(["Public"]) });
  await (await edit(users.author, id)).save("", { fields: tagged(["Private"]) });
  await save({ user: users.colleague }, id, {
    editorId: "late",
    sequence: 1,
    baseVersion: 1,
    intent: "save",
    fields: withText("mine"),
  });
  const copy = await db().keptCopy.findFirstOrThrow({ where: { userId: users.colleague.id } });
  expect(fromStored(copy.fields).tags).toEqual(["Public"]);
});

test("merging applies both sides' changes, and a comparison shows them", () => {
  const base = tagged(["a", "b"]);
  const { fields, overlaps } = mergeFields(base, tagged(["b", "c"]), tagged(["a", "b", "d"], { language: "fr" }));
  expect([fields.tags, fields.language, overlaps]).toEqual([["b", "c", "d"], "fr", []]);
  expect(mergeFields(base, tagged(["a"]), tagged(["b"])).fields).toStrictEqual(withText("text"));
  expect(mergeFields(base, { ...base, language: "de" }, fields).overlaps).toMatchObject([{ field: "language" }]);
  const changed = comparePages(base, fields).filter(({ changes }) => changes.length > 0);
  expect(changed.map(({ field }) => field)).toEqual(["tags", "language"]);
});

test("lists, counts and suggestions hold only what the viewer may see", async () => {
  const id = await publishedPage("", { fields: tagged(["Travel"]) });
  await createPage({ user: users.admin }, { title: "Draft", fields: tagged(["Travel", "Takeover"]) });
  await (await edit(users.author, id)).save("", { fields: tagged(["Travel", "Top secret"]) });
  expect(await counts(null)).toEqual(["Travel 1"]);
  expect(await findTag(users.reader, "takeover")).toBeUndefined();
  expect((await pageIndex(users.reader, { where: hasTagSql(["TRAVEL"]), order: "newest", pageNumber: 1 })).total).toBe(
    1,
  );
  expect((await suggestTags(users.colleague, "t")).map(({ name }) => name)).toEqual(["Travel", "Takeover"]);
  expect(await suggestTags(users.colleague, "%")).toEqual([]);
  await configure({ anyoneMayRead: false });
  expect(await counts(null)).toEqual([]);
});

test("a merge keeps the spelling of the tag that remains", async () => {
  await publishedPage("", { fields: tagged(["IT Help"]) });
  await publishedPage("", { fields: tagged(["Support"]) });
  await renameTag({ user: users.admin }, { from: "Support", to: "it help", merge: true });
  expect(await counts(null)).toEqual(["IT Help 2"]);
  expect(await currentTags(["Support", "IT Help"])).toEqual(["IT Help"]);
});

test("a rename or merge applies everywhere and changes no version", async () => {
  const admin = { user: users.admin };
  const id = await publishedPage("", { fields: tagged(["Trips", "Travle"]) });
  await publishedPage("", { fields: tagged(["Travle"]) });
  const { fieldsHash } = await row(id);
  await expect(renameTag({ user: users.approver }, { from: "Trips", to: "x" })).rejects.toThrow();
  expect(await renameTag(admin, { from: "travle", to: "Travel" })).toEqual({ result: "renamed" });
  expect(await renameTag(admin, { from: "Travel", to: "Trips" })).toEqual({ result: "exists" });
  expect(await renameTag(admin, { from: "Travel", to: "Trips", merge: true })).toEqual({ result: "merged" });
  expect(await counts(null)).toEqual(["Trips 2"]);
  expect((await row(id)).fieldsHash).toBe(fieldsHash);

  await (await edit(users.author, id)).save("newer");
  await run(users.author, id, { command: "publish" });
  await renameTag(admin, { from: "Trips", to: "TRAVEL" });
  expect(await counts(null)).toEqual(["TRAVEL 2"]);
  expect(await currentTags((await stored(id)).tags)).toEqual(["TRAVEL"]);
  expect((await pageIndex(null, { where: hasTagSql(["Travle"]), order: "newest", pageNumber: 1 })).total).toBe(2);
});
