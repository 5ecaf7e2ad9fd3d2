import { expect, test } from "vitest";
import { doc, webPart } from "@/lib/content/build";
import { blankFields, type RichDoc } from "@/lib/content/fields";
import { db } from "@/lib/server/db";
import { fromStored } from "@/lib/server/pages/store/fields";
import { configure, edit, history, keptTexts, publishedPage, row, users } from "@/lib/server/testing/authors";
import { MAX_HTML_BYTES } from "./html";
import { refusal } from "./testing/pnp";
import { ITEMS_PATH, setUpRest } from "./testing/server";

const rest = setUpRest();
const fieldsOf = async (id: string) => fromStored((await row(id)).fields);
const html = (text: string) => ({ PublishingPageContent: `<p>${text}</p>` });
const audited = async (pageId: string) =>
  (await db().auditEvent.findMany({ where: { pageId }, orderBy: { id: "asc" } })).map(
    (event) => `${event.actorName} ${event.action}`,
  );

test("an update changes only what it names and, with no check-out, makes a draft", async () => {
  await configure({ timeZone: "America/New_York" });
  const { id, item } = await rest.page(await publishedPage());
  const values = {
    ArticleByLine: "Desk",
    ArticleStartDate: "2030-01-31T05:00:00Z",
    Comments: "In short",
    PublishingPageImage: '<img alt="A &amp; B" src="/media/m1">',
    PublishingImageCaption: "A &lt; B",
  };
  const layout = { Url: "/_catalogs/masterpage/ArticleLeft.aspx" };
  expect(await item("author").update({ ...values, PublishingPageLayout: layout }, '"1"')).toEqual({ etag: '"2"' });
  expect(await item("author")()).toMatchObject({ ...values, ...html("live"), Title: "A page", CheckoutUserId: null });
  expect(await fieldsOf(id)).toMatchObject({
    layout: "article-left",
    articleDate: "2030-01-31",
    pictureCaption: "A < B",
  });
  await item("author").update({ ...html("new"), ArticleStartDate: null, PublishingPageImage: null });
  expect(await fieldsOf(id)).toMatchObject({ articleDate: "", picture: null, byline: "Desk" });
  expect(await history(id)).toEqual(["0.1 live", "1.0 live", "1.1 live", "1.2 new"]);
  expect(await item("reader")()).toMatchObject(html("live"));
  expect((await audited(id)).slice(2)).toEqual(["author save", "author save"]);

  const wiki = await rest.page(await publishedPage("old", { kind: "wiki" }));
  await wiki.item("author").update(html("new"));
  expect(await wiki.item("reader")()).toMatchObject(html("new"));
});

test("of updates that race from one ETag, one wins; another's check-out is 423", async () => {
  const { id, item, file } = await rest.page(await publishedPage());
  const results = await Promise.allSettled(
    ["a", "b", "c", "d"].map((text) => item("author").update(html(text), '"1"')),
  );
  expect(results.map((result) => (result.status === "fulfilled" ? 204 : result.reason.status)).sort()).toEqual([
    204, 412, 412, 412,
  ]);
  expect(await history(id)).toHaveLength(3);
  expect(await refusal(item("author").update({ Title: "A page" }, '"1"'))).toMatch(/^412/);
  expect(await refusal(item("author").delete('"1"'))).toMatch(/^412/);
  expect(await refusal(item("author").update({}, "nonsense"))).toMatch(/^400 If-Match/);

  await file("colleague").checkout();
  const theirs = file("admin");
  for (const call of [
    () => item("admin").update(html("x")),
    () => theirs.checkout(),
    () => theirs.checkin(),
    () => theirs.undoCheckout(),
    () => theirs.publish(),
    () => theirs.recycle(),
  ]) {
    expect(await refusal(call())).toMatch(/^423 .*colleague/);
  }
});

test("an update over an open editor keeps what it displaces, and the editor meets a conflict", async () => {
  const { id, item, number } = await rest.page(await publishedPage());
  const editor = await edit(users.author, id);
  await editor.save("typed");
  await item("author").update({ ArticleByLine: "Desk" });
  expect(await keptTexts(users.author, id)).toEqual([]);
  const body = JSON.stringify({ __metadata: { type: "SP.Data.PagesItem" }, ...html("scripted") });
  const response = await rest.send("author", `${ITEMS_PATH}(${number})`, {
    method: "POST",
    headers: { "X-HTTP-Method": "MERGE" },
    body,
  });
  expect([response.status, response.headers.get("etag")]).toEqual([204, '"4"']);
  expect(await editor.save("typed on")).toMatchObject({ outcome: "conflict" });
  expect(await keptTexts(users.author, id)).toEqual(["displaced: typed", "conflict: typed on"]);
  expect(await item("author")()).toMatchObject(html("scripted"));
});

test("content that is read and written back loses nothing, and a changed link follows its address", async () => {
  const pageId = await publishedPage("x", { title: "Target" });
  const link = { type: "link", attrs: { pageId, fragment: "top" } };
  const content: RichDoc = {
    type: "doc",
    content: [
      {
        type: "paragraph",
        content: [
          { type: "text", text: "two  spaces ", marks: [link] },
          { type: "attachment", attrs: { mediaId: "m2", name: "a.pdf" } },
        ],
      },
      { type: "picture", attrs: { mediaId: "m1", alt: "Alt", caption: "Caption", size: "small" } },
    ],
  };
  const { id, item } = await rest.page(await publishedPage("", { fields: { content } }));
  const { PublishingPageContent, PublishingPageLayout, ArticleStartDate } = await item("author")();
  expect(await item("author").update({ PublishingPageContent, PublishingPageLayout, ArticleStartDate })).toEqual({
    etag: '"1"',
  });
  expect(await history(id)).toHaveLength(2);
  expect((await item("reader")()).PublishingPageContent).toMatch(/^<p><a href="\/target#top">/);

  await item("author").update({ PublishingPageContent: `${PublishingPageContent}<p>More</p>` });
  expect((await fieldsOf(id)).content.content.slice(0, -1)).toEqual(content.content);
  await item("author").update({
    PublishingPageContent: PublishingPageContent.replace("/target#top", "https://example.com/"),
  });
  expect((await fieldsOf(id)).content.content[0]?.content?.[0]?.marks).toEqual([
    { type: "link", attrs: { href: "https://example.com/" } },
  ]);
});

test.each([
  [html('<img src="https://example.com/a.png">'), /^400 .*lose the picture 'https:\/\/example.com\/a.png'/],
  [html('<iframe src="https://example.com/v"></iframe>'), /^400 .*<iframe>/],
  [
    { PublishingPageContent: '<div class="ms-rtestate-read ms-rte-wpbox"><div id="div_1"></div></div>' },
    /^400 .*web part/,
  ],
  [html("x".repeat(MAX_HTML_BYTES)), /^413 .*1 MB/],
  [{ Title: "" }, /^400 Title is required/],
  [{ Title: 3 }, /^400 Title must be text/],
  [{ Title: "New", Department: "HR" }, /^400 .*'Department'/],
  [{ ArticleStartDate: "1/2/2030" }, /^400 .*real date/],
  [{ PublishingPageLayout: "Custom.aspx" }, /^400 .*ArticleLeft.aspx/],
])("refuses update %#, and writes nothing", async (values, expected) => {
  const { id, item } = await rest.page(await publishedPage());
  expect(await refusal(item("author").update(values))).toMatch(expected);
  expect((await row(id)).version).toBe(1);
});

test("a script adds a page and takes it through its life", async () => {
  await publishedPage("x", { title: "Policies" });
  const wanted = {
    Title: "Travel",
    FileDirRef: "/Pages/Policies",
    FileLeafRef: "O'Brien's (100%) #1.aspx",
    ...html("one"),
  };
  const added = await rest.items("author").add(wanted);
  expect(added).toMatchObject({ FileRef: "/Pages/policies/obriens-100-1.aspx", OData__UIVersionString: "0.1" });
  expect(await refusal(rest.items("author").add(wanted))).toMatch(/^409 .*already exists/);
  const file = rest.sp("author").web.getFileByServerRelativePath(`${wanted.FileDirRef}/${wanted.FileLeafRef}`);
  const item = await file.getItem<{ Id: number }>("Id");
  expect(item.Id).toBe(added.Id);

  await file.checkin("It's (a, b) & 100% + more?", 0);
  expect(await file()).toMatchObject({
    UIVersion: 2,
    Level: 2,
    CheckOutType: 2,
    CheckInComment: "It's (a, b) & 100% + more?",
  });
  await file.checkout();
  await item.update(html("two"));
  await file.checkin("", 2);
  await file.checkout();
  await file.checkin("Live", 1);
  await file.publish();
  expect(await file()).toMatchObject({ UIVersion: 512, UIVersionLabel: "1.0", Level: 1 });
  await file.checkout();
  await item.update(html("three"));
  await file.undoCheckout();
  expect(await keptTexts(users.author, added.GUID)).toEqual(["discarded: three"]);
  await file.versions.restoreByLabel("0.1");
  expect(await refusal(file.versions.restoreByLabel("9.0"))).toMatch(/^404/);
  expect(await file.versions()).toMatchObject([{ ID: 1 }, { ID: 2 }, { VersionLabel: "1.0", IsCurrentVersion: true }]);
  await file.publish("a/b's");
  expect(await file.listItemAllFields()).toMatchObject({ ...html("one"), OData__ModerationStatus: 0 });
  await file.unpublish();
  expect(await history(added.GUID)).toEqual(["0.1 one", "0.2 two", "1.0 two", "1.1 one", "2.0 one"]);
  expect(await file.recycle()).toBe(added.GUID);
  expect(await file.exists()).toBe(false);
  expect((await audited(added.GUID)).join().replaceAll("author ", "")).toBe(
    "create,check-in,check-out,update-checked-out,check-in-overwriting,check-out,publish,check-out,update-checked-out," +
      "discard-check-out,restore-version,publish,unpublish,recycle",
  );
});

test("where approval is required, an author's publish submits, and an approver decides", async () => {
  const { item, file } = await rest.page(await publishedPage());
  await configure({ requireApproval: true });
  const status = async () => (await item("author")()).OData__ModerationStatus;
  await item("author").update(html("first"));
  await file("author").publish();
  expect(await status()).toBe(2);
  expect(await refusal(file("author").approve())).toMatch(/^403/);
  await file("approver").deny();
  expect(await status()).toBe(1);
  expect(await refusal(file("approver").approve())).toMatch(/^409 No version is waiting/);

  await file("author").checkout();
  await item("author").update(html("second"));
  await file("author").checkin();
  await file("author").publish();
  expect(await item("reader")()).toMatchObject(html("live"));
  await file("approver").approve("Fine");
  await file("approver").approve("Again");
  expect(await item("reader")()).toMatchObject({ ...html("second"), OData__UIVersionString: "2.0" });
});

test("tags and language are read and written, and an update that leaves them out keeps them", async () => {
  const { id, item } = await rest.page(await publishedPage());
  expect(await item("author")()).toMatchObject({ Tags: [], Language: null });
  await item("author").update({ Tags: ["A; b", "Travel"], Language: "de" });
  await item("author").update(html("new"));
  expect(await item("author")()).toMatchObject({ Tags: ["A; b", "Travel"], Language: "de" });
  expect(await item("reader")()).toMatchObject({ Tags: [], Language: null });
  await item("author").update({ Tags: "One; Two", Language: null });
  expect((await fieldsOf(id)).tags).toEqual(["One", "Two"]);
  expect(await fieldsOf(id)).not.toHaveProperty("language");
});

test("web parts survive a read and write-back, and bad settings are refused by name", async () => {
  const source = await publishedPage("Reused words");
  const parts = [webPart("reusable", { pageId: source }), webPart("pageList", { heading: 'A "b" & c', limit: 3 })];
  const fields = { ...blankFields("Parts"), content: doc("before", parts) };
  const { id, item } = await rest.page(await publishedPage("", { fields }));
  const read: string = (await item("author")()).PublishingPageContent;
  expect(read).not.toContain("Reused words");
  await item("author").update({ PublishingPageContent: read.replace("before", "after") });
  expect((await fieldsOf(id)).content).toEqual(doc("after", parts));
  await expect(
    item("author").update({ PublishingPageContent: read.replace("limit&quot;:3", "limit&quot;:0") }),
  ).rejects.toThrow("limit");
  await expect(item("author").update({ PublishingPageContent: read.replaceAll(source, id) })).rejects.toThrow("loop");
});
