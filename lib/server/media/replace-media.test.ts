import { randomBytes } from "node:crypto";
import { expect, test } from "vitest";
import { attachment, callout, doc, p, picture } from "@/lib/content/testing/build";
import type { Viewer } from "@/lib/publishing/access";
import { withSiteSnapshot } from "../export/site-snapshot";
import { updateFields } from "../pages/commands/update-fields";
import { configure, history, publishedPage, row, run, setUpAuthors, stateFor, users } from "../testing/authors";
import { current, grant } from "../testing/sections";
import { mediaFilterSchema, mediaLibrary } from "./library";
import { replaceMedia } from "./replace-media";
import { serveMedia } from "./serve";
import { storeMedia } from "./store-media";
import { flat } from "./testing/files";

setUpAuthors();

const store = async (name: string, bytes: Uint8Array = randomBytes(20)) =>
  (await storeMedia({ user: users.author }, { name, bytes, shared: true })).id;
const attaching = (id: string) =>
  publishedPage("", { fields: { content: doc(p(attachment(id, "old.pdf"), " ", attachment(id, "the form"))) } });
const replace = async (user: Viewer, id: string, withId: string, publish = true) =>
  (await replaceMedia({ user }, { withId, publish }, id)).pages;
const readersGet = async (id: string) =>
  (await serveMedia(null, id, new Request(`http://site.invalid/media/${id}`))).status;

test("pages that were up to date are published, and nobody's other work is touched or goes live", async () => {
  const [old, next] = [await store("old.pdf"), await store("new.pdf")];
  const [plain, drafted, theirs, mine] = [
    await attaching(old),
    await attaching(old),
    await attaching(old),
    await attaching(old),
  ];
  await updateFields({ user: users.approver }, drafted, { changes: { title: "Unfinished" }, baseVersion: null });
  await run(users.approver, theirs, { command: "checkOut" });
  await run(users.author, mine, { command: "checkOut" });
  const untouched = await row(theirs);

  const pages = await replace(users.author, old, next);
  expect(Object.fromEntries(pages.map(({ pageId, result }) => [pageId, result]))).toEqual({
    [plain]: "published",
    [drafted]: "draft",
    [theirs]: "skipped",
    [mine]: "checked-out",
  });
  expect(await history(plain)).toEqual(expect.arrayContaining(["1.0 old.pdf the form", "2.0 new.pdf the form"]));
  expect((await history(drafted)).at(-1)).toBe("1.2 new.pdf the form");
  expect([(await row(plain)).checkedOutById, (await row(drafted)).checkedOutById]).toEqual([null, null]);
  expect(await row(theirs)).toEqual(untouched);
  expect(JSON.stringify((await row(mine)).fields)).not.toContain(old);
  expect((await replace(users.author, old, next)).map(({ result }) => result)).toEqual([
    "skipped",
    "skipped",
    "skipped",
  ]);
});

test("where approval is needed, readers keep the old file until the page is approved", async () => {
  const [old, next] = [await store("old.pdf"), await store("new.pdf")];
  const id = await attaching(old);
  await configure({ requireApproval: true });
  expect(await replace(users.author, old, next)).toMatchObject([{ result: "submitted" }]);
  expect([await readersGet(old), await readersGet(next)]).toEqual([200, 404]);
  const { pending, holder } = await stateFor(users.approver, id);
  expect(holder).toBeNull();
  await run(users.approver, id, { command: "approve", versionId: pending?.id ?? "" });
  expect([await readersGet(old), await readersGet(next)]).toEqual([404, 200]);
});

test("a picture keeps its alt text, and only a picture can replace it", async () => {
  const [old, next] = [
    await store("a.png", await flat(30, 20).png().toBuffer()),
    await store("b.png", await flat(40, 20).png().toBuffer()),
  ];
  const using = (mediaId: string) => ({
    picture: { mediaId, alt: "Top" },
    content: doc(callout("tip", picture(mediaId, { alt: "Map" }))),
  });
  const id = await publishedPage("", { fields: using(old) });
  await expect(replace(users.author, old, await store("c.pdf"))).rejects.toThrow("is not a picture");
  await expect(replace(users.author, old, old)).rejects.toThrow("same file");
  await expect(replace(users.author, old, "missing")).rejects.toThrow("no longer in the library");
  await expect(replace(users.reader, old, next)).rejects.toMatchObject({ outcome: "forbidden" });
  expect(await replace(users.author, old, next, false)).toMatchObject([{ result: "draft" }]);
  expect((await row(id)).fields).toMatchObject(using(next));
});

test("a page that only names a hidden file's id is not listed as using it, and gets neither it nor its successor", async () => {
  const [old, next] = [await store("salaries.pdf"), await store("new salaries.pdf")];
  const [restricted, open, held] = [await attaching(old), await publishedPage(), await publishedPage()];
  await grant(restricted, {});
  const changes = { content: doc(p(attachment(old, "guess.pdf"))) };
  const [outsider, admin] = [await current("colleague"), await current("admin")];
  for (const pageId of [open, held]) await updateFields({ user: outsider }, pageId, { changes, baseVersion: null });
  await run(outsider, open, { command: "publish" });
  await run(admin, held, { command: "checkOut" });

  const { rows } = await mediaLibrary(admin, mediaFilterSchema.parse({}));
  expect(rows.find(({ id }) => id === old)?.usedOn.map(({ pageId }) => pageId)).toEqual([restricted]);
  const exported = async (pageId: string) => {
    const versionId = (await row(pageId)).publishedVersionId as string;
    return withSiteSnapshot(admin, async (site) => [...(await site.fileNames(versionId)).keys()]);
  };
  expect([await exported(restricted), await exported(open)]).toEqual([[old], []]);
  expect((await replace(admin, old, next)).map(({ pageId }) => pageId)).toEqual([restricted]);
  expect([await readersGet(old), await readersGet(next)]).toEqual([404, 404]);
});
