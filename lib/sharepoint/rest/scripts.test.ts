import { expect, test } from "vitest";
import { blankFields } from "@/lib/content/fields";
import { column, columns, doc, h, p, webPart, withAttrs } from "@/lib/content/testing/build";
import { flat } from "@/lib/server/media/testing/files";
import { fromStored } from "@/lib/server/pages/store/fields";
import { configure, history, publishedPage, row, run, stateFor, users } from "@/lib/server/testing/authors";
import { signedInHeaders } from "@/lib/server/testing/requests";
import { grant } from "@/lib/server/testing/sections";
import { MAX_BATCH_REQUESTS } from "./batch";
import { pnp, refusal } from "./testing/pnp";
import { ITEMS_PATH, setUpRest } from "./testing/server";

const rest = setUpRest();
const VERBOSE = { Accept: "application/json;odata=verbose" };
const [READ, CONTRIBUTE] = [1073741826, 1073741827];
const [START, END] = ["2090-01-31T09:00:00Z", "2091-01-31T09:00:00Z"];
const fieldsOf = async (id: string) => fromStored((await row(id)).fields);
const verbose = async (address: string) => (await (await rest.send("author", address, { headers: VERBOSE })).json()).d;
const form = (values: Record<string, string>) =>
  Object.entries(values).map(([FieldName, FieldValue]) => ({ FieldName, FieldValue }));

test("the Python client finds its item's type through ParentList, and jQuery's single quotes are read", async () => {
  const { id, number, item } = await rest.page(await publishedPage());
  const address = `${ITEMS_PATH}(${number})`;
  const type = { ListItemEntityTypeFullName: "SP.Data.PagesItem" };
  expect(await verbose(`${address}/ParentList?$select=ListItemEntityTypeFullName`)).toMatchObject(type);
  expect(await verbose(`${address}?$select=Id,ParentList&$expand=ParentList`)).toMatchObject({
    Id: number,
    ParentList: type,
  });
  expect(await item("author").getParentInfos()).toMatchObject({
    ParentList: { RootFolderServerRelativeUrl: "/Pages" },
  });

  const merge = (body: string) =>
    rest.send("author", address, { method: "POST", headers: { "X-HTTP-Method": "MERGE" }, body });
  expect((await merge(`{ '__metadata': { 'type': 'SP.Data.PagesItem' }, Title: 'Ann\\'s "plan"' }`)).status).toBe(204);
  expect((await fieldsOf(id)).title).toBe(`Ann's "plan"`);
  expect(await refusal(merge("{ 'Title': 'open }"))).toMatch(/^400 .*not valid JSON/);
});

test("tags, web parts, columns and anchors survive a read and a changed write-back", async () => {
  const content = (word: string) =>
    doc(
      withAttrs(h(2, "Leave"), { anchors: "holidays" }),
      columns(column(p(word)), column(webPart("pageList", { limit: 3, tags: ["HR"] }))),
      webPart("tableOfContents", { levels: "two" }),
    );
  const page = (word: string) =>
    publishedPage("", { fields: { ...blankFields("Leave"), tags: ["HR", "Pay"], content: content(word) } });
  const { id, item } = await rest.page(await page("before"));
  const { PublishingPageContent, Tags } = await item("author")();
  await item("author").update({ Tags, PublishingPageContent: PublishingPageContent.replace("before", "after") });
  expect(await fieldsOf(id)).toEqual(await fieldsOf(await page("after")));

  const html = await item("author").fieldValuesAsHTML();
  await item("author").validateUpdateListItem(
    form({ Tags: html.Tags, PublishingPageContent: html.PublishingPageContent.replace("after", "again") }),
  );
  expect(await fieldsOf(id)).toEqual(await fieldsOf(await page("again")));
});

test("validateUpdateListItem saves all of its values or none, and names each that is wrong", async () => {
  const { id, item, file } = await rest.page(await publishedPage());
  const refused = await item("author").validateUpdateListItem(
    form({ ArticleByLine: "Desk", Title: "", ArticleStartDate: "soon", Editor: "x" }),
  );
  expect(refused.map(({ HasException }) => HasException)).toEqual([false, true, true, true]);
  expect(refused[1]?.ErrorMessage).toBe("Title is required.");
  expect((await fieldsOf(id)).byline).toBe("");

  await file("author").checkout();
  const values = { ArticleByLine: "Desk", Tags: "One;#Two", ArticleStartDate: "1/31/2030 9:00 PM" };
  await item("author").validateUpdateListItem(form(values), true);
  expect(await fieldsOf(id)).toMatchObject({ byline: "Desk", tags: ["One", "Two"], articleDate: "2030-01-31" });
  expect((await row(id)).checkedOutById).toBeNull();
  expect(await refusal(item("reader").validateUpdateListItem(form(values)))).toMatch(/^403/);
});

test("fields describe the list, and values come as HTML and as text", async () => {
  const { fields } = rest.sp("reader").web.lists.getByTitle("Pages");
  const writable = await fields.filter("ReadOnlyField eq false and TypeAsString eq 'DateTime'").orderBy("Title")();
  expect(writable.map(({ InternalName }) => InternalName)).toEqual([
    "ArticleStartDate",
    "PublishingExpirationDate",
    "PublishingStartDate",
  ]);
  const { Id } = await fields.getByInternalNameOrTitle("Page Content")();
  expect(await fields.getById(Id)()).toMatchObject({ InternalName: "PublishingPageContent" });
  expect(await refusal(fields.getByTitle("Cost")())).toMatch(/^404/);

  const { number, item } = await rest.page(await publishedPage("a < b"));
  await item("author").update({ Title: "<b>Draft</b>" });
  expect(await item("author").fieldValuesAsHTML()).toMatchObject({ Title: "&lt;b&gt;Draft&lt;/b&gt;", Comments: "" });
  expect(await item("reader").fieldValuesAsText()).toMatchObject({ Title: "A page", PublishingPageContent: "a < b" });
  const listed = rest
    .items("reader")
    .filter(`Id eq ${number}`)
    .select("FieldValuesAsHtml/Title")
    .expand("FieldValuesAsHtml");
  expect(await listed()).toMatchObject([{ FieldValuesAsHtml: { Title: "A page" } }]);
});

test("a start date holds a page back whoever publishes it, until its schedule is cancelled", async () => {
  const dates = { PublishingStartDate: START, PublishingExpirationDate: END };
  const { GUID } = await rest.items("admin").add({ Title: "Embargoed", ...dates });
  const { id, item, file } = await rest.page(GUID);
  await file("admin").checkin("", 1);
  await file("admin").publish();
  await file("admin").approve();
  expect(await item("admin")()).toMatchObject({ ...dates, OData__ModerationStatus: 4 });
  await item("admin").update({ Title: "Corrected" });
  const { scheduled } = await run(users.admin, id, { command: "publish" });
  expect(scheduled).toMatchObject({ startAt: new Date(START).toISOString(), endAt: new Date(END).toISOString() });
  expect(await refusal(item("reader")())).toMatch(/^404/);
  await run(users.admin, id, { command: "cancelSchedule", versionId: scheduled?.id ?? "" });
  await run(users.admin, id, { command: "publish" });
  expect(await item("reader")()).toMatchObject({ Title: "Corrected", PublishingExpirationDate: null });
  expect((await row(id)).unpublishAt).toEqual(new Date(END));
});

test("the browser is told a script's dates, and can choose to have none", async () => {
  const dates = { PublishingStartDate: START, PublishingExpirationDate: END };
  const { GUID } = await rest.items("admin").add({ Title: "Early", ...dates });
  const [startAt, endAt] = [START, END].map((time) => new Date(time).toISOString());
  expect((await stateFor(users.admin, GUID)).planned).toEqual({ startAt, endAt });
  const page = await run(users.admin, GUID, { command: "publish", startAt: null, endAt: null });
  expect(page).toMatchObject({ published: { major: 1 }, scheduled: null, unpublishAt: null });
  expect(JSON.stringify(page.planned)).toBe("{}");
});

test("an expiry date reaches a live page at once, or through approval where that is required", async () => {
  await configure({ requireApproval: true });
  const { id, item, file } = await rest.page(await publishedPage());
  await item("author").update({ Title: "Ending", PublishingExpirationDate: END });
  expect((await row(id)).unpublishAt).toBeNull();
  await file("author").publish();
  expect(await refusal(item("author").update({ PublishingStartDate: START }))).toMatch(/^409 .*waiting for approval/);
  await file("admin").approve();
  expect((await row(id)).unpublishAt).toEqual(new Date(END));
  await item("admin").update({ PublishingExpirationDate: null });
  expect((await stateFor(users.admin, id)).unpublishAt).toBeNull();
  expect(await refusal(item("admin").update({ Title: "x", PublishingExpirationDate: "2020-01-01" }))).toMatch(
    /^400 .*passed/,
  );
  expect((await fieldsOf(id)).title).toBe("Ending");
});

test("a batch runs in order, and one refusal stops nothing else", async () => {
  const { id, number } = await rest.page(await publishedPage());
  const [sp, execute] = pnp(rest.url(), { cookie: (await signedInHeaders(users.author)).cookie }).batched();
  const item = () => sp.web.lists.getByTitle("Pages").items.getById(number);
  const calls = Promise.all([
    item().update({ PublishingPageContent: "<p>Café 日本</p>" }, '"1"'),
    refusal(item().update({ Title: "Stale" }, '"1"')),
    item().select("PublishingPageContent")(),
  ]);
  await execute();
  expect(await calls).toMatchObject([
    { etag: '"2"' },
    expect.stringMatching(/^412/),
    { PublishingPageContent: "<p>Café 日本</p>" },
  ]);

  const part = `--b\r\nContent-Type: application/http\r\n\r\nPATCH ${ITEMS_PATH}(${number}) HTTP/1.1\r\n\r\n{'Title':'Raw'}\r\n`;
  const headers = { "Content-Type": "multipart/mixed; boundary=b", Accept: "multipart/mixed" };
  const send = (body: string) => rest.send("author", "/_api/$batch", { method: "POST", headers, body });
  expect(await refusal(send(part + part))).toMatch(/^400 .*none of it/);
  expect(await refusal(send(`${part.repeat(MAX_BATCH_REQUESTS + 1)}--b--`))).toMatch(/^413/);
  const { cookie } = await signedInHeaders(users.author);
  const undigested = fetch(`${rest.url()}/_api/$batch`, {
    method: "POST",
    headers: { ...headers, cookie },
    body: `${part}--b--`,
  });
  expect(await refusal(undigested)).toMatch(/^403/);
  expect(await history(id)).toHaveLength(3);
  expect(await (await send(`${part}--b--`)).text()).toContain("HTTP/1.1 204 No Content");
  expect((await fieldsOf(id)).title).toBe("Raw");
});

test("a hidden page answers as a missing one, in folders, batches and search", async () => {
  const top = await publishedPage("zebra", { title: "Zoo" });
  const open = await publishedPage("zebra <stripes>", { title: "Open", parentId: top });
  const hidden = await rest.page(await publishedPage("zebra", { title: "Hidden", parentId: open }));
  await grant(hidden.id, {});
  const folder = (who: "admin" | "author", path: string) => rest.sp(who).web.getFolderByServerRelativePath(path);
  expect(await folder("admin", "/Pages/zoo").folders()).toMatchObject([{ Name: "open", ItemCount: 1 }]);
  expect(await folder("admin", "/Pages/zoo/open").files.getByUrl("hidden.aspx")()).toMatchObject({ Title: "Hidden" });
  expect(await folder("author", "/Pages/zoo").files.select("Name")()).toMatchObject([{ Name: "open.aspx" }]);
  expect((await rest.sp("admin").search("zebra")).TotalRows).toBe(3);

  const addresses = [
    ...["", "/ParentList", "/FieldValuesAsHtml", "/roleAssignments", "/nothing"].map(
      (end) => `${ITEMS_PATH}(${hidden.number})${end}`,
    ),
    ...["zoo?$expand=Files,Folders", "zoo/open?$expand=Files", "zoo/open/hidden?"].map(
      (path) => `/_api/web/getFolderByServerRelativeUrl('/Pages/${path.replace("?", "')?")}`,
    ),
    `/_api/web/getFolderById('${hidden.id}')`,
    "/_api/search/query?querytext='zebra'",
  ];
  const answers = async () => {
    const body = `${addresses.map((address) => `--b\n\nGET ${address} HTTP/1.1\n\n`).join("")}--b--`;
    const batch = await rest.send("author", "/_api/$batch", {
      method: "POST",
      headers: { "Content-Type": "multipart/mixed; boundary=b" },
      body,
    });
    return (await batch.text()).replace(/batchresponse_[\w-]+/g, "");
  };
  const whileHidden = await answers();
  expect(whileHidden.match(/(?<=HTTP\/1.1 )\d+/g)?.join()).toBe("404,404,404,404,404,200,200,404,404,200");
  await hidden.file("admin").recycle();
  expect(await answers()).toBe(whileHidden);
});

test("search narrows by path, pages through its results, and refuses what it cannot answer", async () => {
  const top = await publishedPage("okapi", { title: "Forest" });
  await publishedPage("okapi <calf>", { title: "Young", parentId: top });
  const sp = rest.sp("reader");
  const first = await sp.search({ Querytext: "okap*", RowLimit: 1, SelectProperties: ["Title", "Unknown"] });
  const second = await first.getPage(2);
  expect([...first.PrimarySearchResults, ...second.PrimarySearchResults].map(({ Title }) => Title).sort()).toEqual([
    "Forest",
    "Young",
  ]);
  expect(
    (await sp.search(`okapi path:"${rest.url()}/Pages/forest/young" filetype:aspx`)).PrimarySearchResults,
  ).toMatchObject([{ Path: `${rest.url()}/forest/young`, HitHighlightedSummary: "<c0>okapi</c0> &lt;calf&gt;" }]);
  const { query } = await verbose("/_api/search/query?querytext='okapi NOT calf'&selectproperties='Title'");
  expect(query.PrimaryQueryResult.RelevantResults.Table.Rows.results).toMatchObject([
    { Cells: { results: [{ Value: "Forest" }] } },
  ]);
  for (const Querytext of ["okapi OR zebra", "author:Ann", "*"])
    expect(await refusal(sp.search(Querytext))).toMatch(/^400/);
});

test("an uploaded picture and document can go on a page", async () => {
  const { web } = rest.sp("author");
  const images = web.getFolderByServerRelativePath("/PublishingImages").files;
  const png = new Blob([new Uint8Array(await flat().png().toBuffer())]);
  const picture = await images.addUsingPath("Ann's 100%.png", png);
  const document = await web.lists.getByTitle("Documents").rootFolder.files.addUsingPath("Form.txt", "Fill in");
  expect(await refusal(images.addUsingPath("Ann's 100%.png", png))).toMatch(/^409/);
  expect(await images.addUsingPath("Ann's 100%.png", png, { Overwrite: true })).toMatchObject({
    UniqueId: picture.UniqueId,
  });
  expect(await refusal(images.addUsingPath("fake.png", "text"))).toMatch(/^400/);
  expect(await images()).toMatchObject([{ Name: "Ann's 100%.png" }]);
  expect(await web.getFileByServerRelativePath("/Documents/form.txt")()).toMatchObject({ Length: 7 });
  expect(
    await refusal(rest.sp("reader").web.getFolderByServerRelativePath("/Documents").files.addUsingPath("a.txt", "a")),
  ).toMatch(/^403/);

  const { GUID } = await rest.items("author").add({
    Title: "Forms",
    PublishingPageImage: `<img alt="Ann" src="${picture.ServerRelativeUrl}">`,
    PublishingPageContent: `<p><a href="${document.ServerRelativeUrl}">Form.txt</a></p>`,
  });
  const fields = await fieldsOf(GUID);
  expect(fields.picture?.mediaId).toBe(picture.UniqueId);
  expect(JSON.stringify(fields.content)).toContain(`"mediaId":"${document.UniqueId}"`);
});

test("a script restricts a page to a group, and opens it again", async () => {
  const { web } = rest.sp("admin");
  const { id, item } = await rest.page(await publishedPage());
  const below = await publishedPage("x", { parentId: id });
  await grant(below, { "signed-in": "read" });
  const group = await web.siteGroups.add({ Title: "HR", Description: "People" });
  const members = web.siteGroups.getByName("hr").users;
  await members.add(`i:0#.f|membership|${users.reader.email}`);
  expect(await members()).toMatchObject([{ Email: users.reader.email }]);
  expect(await rest.sp("reader").web.currentUser.groups()).toMatchObject([{ Id: group.Id }]);
  expect(await refusal(rest.sp("author").web.siteGroups.getById(group.Id).users())).toMatch(/^403/);
  expect(await refusal(rest.sp("reader").web.siteUsers())).toMatch(/^403/);

  expect(await refusal(item("admin").roleAssignments.add(group.Id, READ))).toMatch(/^409 .*inherits/);
  expect(await refusal(item("author").breakRoleInheritance())).toMatch(/^403/);
  await item("admin").breakRoleInheritance(false, true);
  expect((await row(below)).sectionId).toBe((await row(id)).sectionId);
  expect(await refusal(item("reader")())).toMatch(/^404/);
  const author = await web.ensureUser(users.author.email);
  const { Id: read } = await web.roleDefinitions.getByName("Read")();
  await Promise.all([
    item("admin").roleAssignments.add(group.Id, read),
    item("admin").roleAssignments.add(author.Id, CONTRIBUTE),
  ]);
  expect(await item("reader")()).toMatchObject({ Title: "A page" });
  expect(await item("author").select("HasUniqueRoleAssignments")()).toMatchObject({ HasUniqueRoleAssignments: true });
  expect((await item("admin").roleAssignments.expand("Member", "RoleDefinitionBindings")())[0]).toMatchObject({
    Member: { Title: "HR", PrincipalType: 8 },
    RoleDefinitionBindings: [{ Name: "Read" }],
  });
  expect(await refusal(item("reader").roleAssignments())).toMatch(/^403/);

  await item("admin").roleAssignments.remove(author.Id, CONTRIBUTE);
  await members.removeByLoginName(users.reader.email);
  for (const who of ["author", "reader"] as const) expect(await refusal(item(who)())).toMatch(/^404/);
  await item("admin").resetRoleInheritance();
  await item("admin").breakRoleInheritance(true);
  await item("admin")
    .roleAssignments.getById((await web.associatedMemberGroup()).Id)
    .delete();
  expect(await item("author")()).toMatchObject({ Title: "A page" });
  expect(await refusal(item("author").update({ Title: "Mine" }))).toMatch(/^40[34]/);
  await web.siteGroups.getById(group.Id).update({ Title: "People" });
  expect(await web.siteGroups()).toMatchObject([{ Title: "People" }]);
  await web.siteGroups.removeById(group.Id);
  expect(await web.siteGroups()).toEqual([]);
});
