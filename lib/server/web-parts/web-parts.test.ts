import { randomBytes, randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { blankFields, type PageFields } from "@/lib/content/fields";
import { br, callout, columns, doc, h, link, type Part, p, webPart } from "@/lib/content/testing/build";
import type { Viewer } from "@/lib/publishing/access";
import { db } from "../db";
import { serveMedia } from "../media/serve";
import { storeMedia } from "../media/store-media";
import { createPage } from "../pages/commands/create-page";
import { loadParts } from "../pages/web-parts/load-parts";
import { LOOP, usesOf } from "../pages/web-parts/reuse";
import { getSettings, siteOrigin } from "../site/settings";
import { configure, edit, keptTexts, publishedPage, run, setUpAuthors, users } from "../testing/authors";
import { current, grant } from "../testing/sections";
import { changeEmbeds } from "./embeds";
import { atomFeed } from "./feed";
import { previewParts } from "./preview";

setUpAuthors();

const fieldsOf = (title: string, ...parts: Part[]): PageFields => ({ ...blankFields(title), content: doc(...parts) });
const publish = (fields: PageFields, parentId?: string) => publishedPage("", { title: fields.title, fields, parentId });
const draft = async (fields: PageFields, parentId?: string) =>
  (await createPage({ user: users.admin }, { title: fields.title, fields, parentId })).page.id;
const shown = async (viewer: Viewer | null, ...parts: Part[]) =>
  (await loadParts(viewer, await getSettings(), "host", doc(...parts))).map(({ html }) => html);
const titlesIn = ([html = ""]: string[]) =>
  Array.from(html.matchAll(/<a href="[^"]*" dir="auto"[^>]*>([^<]*)/g), ([, title]) => title);
const reusing = (pageId: string) => webPart("reusable", { pageId });

test("listed and reused text is marked with its own page's language", async () => {
  const under = await publish(fieldsOf("Languages"));
  const arabic = await publish({ ...fieldsOf("أخبار", "نص"), language: "ar" }, under);
  expect(await shown(null, webPart("pageList", { under }), reusing(arabic), reusing(under))).toEqual([
    expect.stringContaining('lang="ar">أخبار</a><p lang="ar"'),
    expect.stringContaining('lang="ar" dir="rtl"'),
    expect.stringContaining('lang="en" dir="ltr"'),
  ]);
});

describe("Page List", () => {
  test("sums up a page by its first words, also where they stand in a section", async () => {
    const under = await publish(fieldsOf("Openings"));
    await publish(fieldsOf("A", columns(h(2, "Heading"), callout("tip", p(), "In a column")), "Later"), under);
    await publish(fieldsOf("B", p(br(), " "), columns(p(), webPart("tableOfContents")), "After blanks"), under);
    const [html = ""] = await shown(null, webPart("pageList", { under, sort: "title", feed: false }));
    expect(Array.from(html.matchAll(/<p [^>]*>([^<]*)/g), ([, words]) => words)).toEqual([
      "In a column",
      "After blanks",
    ]);
  });

  test("lists published pages below a section, filtered before its limit, in each order", async () => {
    const under = await publish(fieldsOf("News"));
    await publish(fieldsOf("News two"));
    const b = await publish({ ...fieldsOf("b <old>"), articleDate: "2999-01-01", tags: ["Harbour"] }, under);
    await publish({ ...fieldsOf("C"), layout: "welcome" }, b);
    await publish(fieldsOf("A"), under);
    await draft(fieldsOf("Secret"), under);
    await (await edit(users.admin, b)).save("", { fields: fieldsOf("Secret title") });
    const list = async (settings: object, viewer: Viewer | null = null) =>
      titlesIn(await shown(viewer, webPart("pageList", { under, ...settings })));
    const B = "b &lt;old&gt;";

    for (const viewer of [null, users.reader, users.admin])
      expect(await list({ limit: 2 }, viewer)).toEqual(["A", "C"]);
    expect(await list({ sort: "title" })).toEqual(["A", B, "C"]);
    expect(await list({ sort: "date" })).toEqual([B, "A", "C"]);
    expect(await list({ sort: "position" })).toEqual([B, "A", "C"]);
    expect(await list({ childrenOnly: true })).toEqual(["A", B]);
    expect(await list({ tags: ["harbour", "other"] })).toEqual([B]);
    expect(await list({ layout: "welcome" })).toEqual(["C"]);
    expect(
      await shown(null, webPart("pageList", { under, limit: 2 }), webPart("pageList", { under, limit: 3 })),
    ).toEqual([expect.stringContaining(`/search/pages?under=${under}`), expect.not.stringContaining("/search/pages")]);
  });

  test("has a feed only where the pages are public", async () => {
    const under = await publish(fieldsOf("Bulletins"));
    await publish(fieldsOf("Fish & chips", "Served\u0001 daily"), under);
    const hidden = await draft(fieldsOf("Secret"), under);
    const feed = await atomFeed(await getSettings(), { under });
    expect(feed).toContain("<title>Fish &amp; chips</title>");
    expect(feed).toContain("<summary>Served  daily</summary>");
    expect(feed).not.toContain("Secret");
    expect(await atomFeed(await getSettings(), { under: hidden })).toBeNull();
    expect((await shown(users.reader, webPart("pageList", { under })))[0]).toContain("/api/feed");

    await configure({ anyoneMayRead: false });
    expect(await atomFeed(await getSettings(), {})).toBeNull();
    expect((await shown(users.reader, webPart("pageList", { under })))[0]).not.toContain("/api/feed");
  });
});

test("a part that lost its source tells authors, and readers get the rest", async () => {
  const [live, hidden] = [await publish(fieldsOf("Open")), await draft(fieldsOf("Secret", "Secret text"))];
  const parts = [
    reusing(hidden),
    webPart("pageList", { under: hidden }),
    webPart("video", { mediaId: "gone" }),
    webPart("weather"),
    webPart("quickLinks", { links: [{ pageId: hidden, label: "Secret link" }, { pageId: live }] }),
  ];
  const forReader = await shown(users.reader, ...parts);
  expect(forReader).toEqual(["", "", "", "", expect.stringContaining("<strong>Open</strong>")]);
  const forAuthor = await shown(users.author, ...parts);
  expect(forAuthor).toEqual(parts.map(() => expect.stringContaining("part-problem")));
  expect(forReader.join()).not.toContain("part-problem");
  expect([...forReader, ...forAuthor].join()).not.toContain("Secret");
});

test("a table of contents nests the page's headings, and a page shows at most 50 parts", async () => {
  const [html] = await shown(
    null,
    webPart("tableOfContents", { levels: "two" }),
    h(2, "Step"),
    h(3, "Step"),
    h(4, "Deep"),
    h(2, "End"),
  );
  expect(html?.replace(/<a href="([^"]*)"[^>]*>[^<]*<\/a>/g, "$1")).toContain(
    "<ol><li>#step<ol><li>#step_2</li></ol></li><li>#end</li></ol>",
  );
  const many = await shown(
    null,
    h(2, "Step"),
    Array.from({ length: 52 }, () => webPart("tableOfContents")),
  );
  expect(many.filter(Boolean)).toHaveLength(50);
});

describe("Reusable Content", () => {
  test("shows the live text with ids of its own, and tells the source's editors where", async () => {
    const inner = await publish(fieldsOf("Inner", "Call 4400"));
    const source = await publish(fieldsOf("Source", h(2, "Help"), p(link("#help", "up")), reusing(inner)));
    await publish(fieldsOf("Host", reusing(source)));
    await (await edit(users.admin, source)).save("Secret draft");
    const [html] = await shown(users.admin, reusing(source));
    expect(html).toMatch(/<h2 id="reused-1_help">.*href="#reused-1_help".*Call 4400/);
    expect(html).not.toContain("Secret");
    expect(await usesOf(users.author, await getSettings(), source)).toEqual({
      pages: [{ href: "/host", title: "Host" }],
      more: 0,
    });
  });

  test("a loop is refused by the dialog and by the save, which keeps the text", async () => {
    const a = await publish(fieldsOf("Loop a"));
    const c = await publish(fieldsOf("Loop c", reusing(await publish(fieldsOf("Loop b", reusing(a))))));
    const editor = await edit(users.author, a);
    for (const source of [a, c]) {
      const fields = fieldsOf("Loop a", "Typed", reusing(source));
      expect(await editor.save("", { fields })).toMatchObject({ outcome: "invalid", message: LOOP });
      expect((await previewParts({ user: users.author }, { pageId: a, content: fields.content })).parts).toMatchObject([
        { refusal: LOOP },
      ]);
    }
    expect(await keptTexts(users.author, a)).toEqual(["invalid: Typed"]);
  });

  test("no refusal tells an outsider that a hidden page reuses theirs", async () => {
    const own = await publish(fieldsOf("Own"));
    const hidden = await publish(fieldsOf("Hidden", "From hidden", reusing(own)));
    await grant(hidden, {});
    const user = await current("author");
    const fields = fieldsOf("Own", "From own", reusing(hidden));
    const preview = (content: unknown) => previewParts({ user }, { pageId: own, content });
    expect(await preview(fields.content)).toEqual(await preview(doc(reusing(randomUUID()))));
    expect(await (await edit(user, own)).save("", { fields })).toMatchObject({ outcome: "saved" });
    await run(user, own, { command: "publish" });
    expect((await shown(users.admin, reusing(own)))[0]?.match(/From \w+/g)).toEqual(["From own", "From hidden"]);
    expect((await shown(user, reusing(own)))[0]?.match(/From \w+/g)).toEqual(["From own"]);
  });

  test("two drafts cannot be published into a loop, and one that exists anyway ends", async () => {
    const a = await publish(fieldsOf("Race a"));
    const b = await draft(fieldsOf("Race b", "From b", reusing(a)));
    await (await edit(users.admin, a)).save("", { fields: fieldsOf("Race a", "From a", reusing(b)) });
    await run(users.admin, a, { command: "publish" });
    await expect(run(users.admin, b, { command: "publish" })).rejects.toThrow(LOOP);

    const { latestVersionId } = await db().page.findUniqueOrThrow({ where: { id: b } });
    await db().page.update({ where: { id: b }, data: { publishedVersionId: latestVersionId } });
    expect((await shown(null, reusing(a)))[0]?.match(/From ./g)).toEqual(["From a", "From b"]);
  });
});

test("an embed shows, sandboxed, only while an admin allows its site", async () => {
  const part = webPart("embed", { url: 'https://maps.example.com/a?b="c"' });
  const change = (site: string, allowed = true, user = users.admin) => changeEmbeds({ user }, { site, allowed });
  expect(await shown(null, part)).toEqual([""]);
  await expect(change("maps.example.com", true, users.approver)).rejects.toThrow();
  for (const site of ["*.example.com", "https://a;script-src", "javascript://x", "", siteOrigin()])
    await expect(change(site), site).rejects.toThrow();
  expect(await change("Maps.Example.com/path")).toEqual({ origins: ["https://maps.example.com"] });
  expect((await shown(null, part))[0]).toMatch(/<iframe src="https:\/\/maps.example.com\/a\?b=%22c%22"[^>]* sandbox="/);
  expect(await shown(null, webPart("embed", { url: "https://maps.example.com.example.org/" }))).toEqual([""]);
  await change("maps.example.com", false);
  expect(await shown(null, part)).toEqual([""]);
});

test("a video and its captions reach readers once the page is live, in any range", async () => {
  const bytes = randomBytes(2_500_000);
  const film = await storeMedia({ user: users.admin }, { name: "Tour.MP4", bytes });
  const words = await storeMedia({ user: users.admin }, { name: "tour.vtt", bytes: Buffer.from("WEBVTT\n") });
  const part = webPart("video", { mediaId: film.id, captionsMediaId: words.id });
  const get = (headers = {}, id = film.id) =>
    serveMedia(null, id, new Request(`http://site.invalid/media/${id}`, { headers }));
  expect((await get({ range: "bytes=0-1" })).status).toBe(404);
  await publish(fieldsOf("Tour", part));
  expect((await shown(null, part))[0]).toMatch(/<video [^>]*controls.*<track kind="captions"/);
  expect((await get({}, words.id)).headers.get("content-type")).toContain("text/vtt");

  const ranges = {
    "0-1": [0, 1],
    "1048575-2097152": [1_048_575, 2_097_152],
    "2097152-": [2_097_152, 2_499_999],
    "-10": [2_499_990, 2_499_999],
    "5-9999999": [5, 2_499_999],
  } as const;
  for (const [range, [first, last]] of Object.entries(ranges)) {
    const response = await get({ range: `bytes=${range}` });
    expect([response.status, response.headers.get("content-range"), response.headers.get("content-type")]).toEqual([
      206,
      `bytes ${first}-${last}/2500000`,
      "video/mp4",
    ]);
    expect(Buffer.from(await response.arrayBuffer()).equals(bytes.subarray(first, last + 1)), range).toBe(true);
  }
  const statuses = [
    { range: "bytes=2500000-" },
    { range: "bytes=9-1" },
    { range: "bytes=0-1", "if-range": '"old"' },
  ].map(async (headers) => (await get(headers)).status);
  expect(await Promise.all(statuses)).toEqual([416, 200, 200]);
});
