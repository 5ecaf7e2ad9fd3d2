import { randomUUID } from "node:crypto";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { blankFields, type PageFields } from "@/lib/content/fields";
import { attachment, doc, type Part, p, webPart } from "@/lib/content/testing/build";
import type { Viewer } from "@/lib/publishing/access";
import { listComments } from "../comments/list-comments";
import { mentionable } from "../comments/mentions";
import { writeComment } from "../comments/write-comment";
import { db } from "../db";
import { mediaFilterSchema, mediaLibrary } from "../media/library";
import { replaceMedia } from "../media/replace-media";
import { serveMedia } from "../media/serve";
import { storeMedia } from "../media/store-media";
import { changeMenu } from "../navigation/menus";
import { sectionIndex } from "../navigation/section-index";
import { alertOn, setAlert } from "../notices/alerts";
import { announce } from "../notices/announce";
import { readInbox } from "../notices/inbox";
import { loadFrame, loadPage } from "../pages/view/load-page";
import { sitemapEntries } from "../pages/view/sitemap";
import { loadParts } from "../pages/web-parts/load-parts";
import { usesOf } from "../pages/web-parts/reuse";
import { Refusal } from "../refusal";
import { indexFiles } from "../search/files/index-files";
import { indexPages } from "../search/index/index-pages";
import { search } from "../search/search";
import { tuneSearch } from "../search/tuning";
import { getSettings } from "../site/settings";
import { findTag, listTags, suggestTags } from "../tags/tag-lists";
import { createFromTemplate, listTemplates, offerTemplate } from "../templates/templates";
import { publishedPage, row, setUpAuthors, users } from "../testing/authors";
import { current, grant } from "../testing/sections";
import { atomFeed } from "../web-parts/feed";
import { previewParts } from "../web-parts/preview";
import { announceGrants } from "./sections";

// Each probe is asked twice: before a restricted section exists, with ids that name nothing, and afterwards with its ids.
// An outsider must get the same answer both times. An insider must not, which shows that the probe can see the section.

setUpAuthors();
// Each test gets new settings, whose stamp says that there are no sections.
beforeEach(() => announceGrants(db()));

const hidden = { section: randomUUID() as string, page: randomUUID() as string, film: randomUUID() as string };
const open = { section: "", page: "", file: "", newFile: "" };
const HIDDEN_PATH = "news/takeover";

const fieldsOf = (title: string, tags: string[], ...parts: Part[]): PageFields => ({
  ...blankFields(title),
  tags,
  content: doc(...parts),
});
const publish = (fields: PageFields, parentId?: string) => publishedPage("", { title: fields.title, fields, parentId });
const upload = async (name: string, bytes: string | Buffer) =>
  (await storeMedia({ user: users.admin }, { name, bytes: Buffer.from(bytes) })).id;
const part = async (viewer: Viewer | null, node: Part) => loadParts(viewer, await getSettings(), open.page, doc(node));
const searching =
  (query: string, options = {}) =>
  async (viewer: Viewer | null) =>
    search(viewer, await getSettings(), query, options);

type Probe = (viewer: Viewer | null) => Promise<unknown>;
const signedIn =
  (probe: (user: Viewer) => Promise<unknown>): Probe =>
  async (viewer) =>
    viewer && probe(viewer);

const PROBES: Record<string, Probe> = {
  "Page List of the site": (viewer) => part(viewer, webPart("pageList", { limit: 2 })),
  "Page List by tag": (viewer) => part(viewer, webPart("pageList", { tags: ["Merger"] })),
  "Page List of the section": (viewer) => part(viewer, webPart("pageList", { under: hidden.section })),
  "Quick Links": (viewer) => part(viewer, webPart("quickLinks", { links: [{ pageId: hidden.page, label: "Plan" }] })),
  "Reusable Content": (viewer) => part(viewer, webPart("reusable", { pageId: hidden.page, heading: "Plan" })),
  "where a page is reused": signedIn(async (user) => usesOf(user, await getSettings(), open.page)),
  Video: (viewer) => part(viewer, webPart("video", { mediaId: hidden.film })),
  "the video's file": async (viewer) =>
    (await serveMedia(viewer, hidden.film, new Request("http://site.invalid/", { method: "HEAD" }))).status,
  "the media library, and where its files are used": signedIn((user) =>
    mediaLibrary(user, mediaFilterSchema.parse({})),
  ),
  "a part's preview": signedIn((user) =>
    previewParts({ user }, { pageId: open.section, content: doc(webPart("reusable", { pageId: hidden.page })) }),
  ),
  "tags and their counts": (viewer) => listTags(viewer, 1),
  "one tag": (viewer) => findTag(viewer, "merger"),
  "tag suggestions": signedIn((user) => suggestTags(user, "r")),
  templates: signedIn(listTemplates),
  "starting from a template": signedIn((user) =>
    createFromTemplate({ user }, { title: "Copy", parentId: null, template: hidden.page }),
  ),
  "the page above": async (viewer) => loadPage(viewer, await getSettings(), "news"),
  "the menus at the section's address": async (viewer) =>
    (await loadFrame(viewer, await getSettings(), HIDDEN_PATH)).navigation,
  "the index above": async (viewer) => sectionIndex(viewer, await getSettings(), "news", 1),
  "the section's index": async (viewer) => sectionIndex(viewer, await getSettings(), HIDDEN_PATH, 1),
  "search results, counts and filters": searching("harbour"),
  "search within a tag": searching("harbour", { tag: "merger" }),
  "search by a word's start": searching("redund"),
  "spelling suggestions": searching("redundancyes"),
  pins: searching("jobs"),
  attachments: searching("severance"),
  comments: signedIn((user) => listComments(user, hidden.page)),
  "whom to mention": signedIn((user) => mentionable(user, hidden.page, new URLSearchParams())),
  "Alert Me": signedIn((user) => alertOn(user, hidden.page)),
  "the inbox": signedIn((user) => readInbox(user)),
};

/** The author has the same site role as the insider, and follows the page above the section, as the reader does. */
async function answersOf(name: "visitor" | "reader" | "author" | "colleague"): Promise<Record<string, unknown>> {
  const viewer = name === "visitor" ? null : await current(name);
  const answers: Record<string, unknown> = {};
  for (const [probe, ask] of Object.entries(PROBES)) {
    answers[probe] = await ask(viewer).catch((error: unknown) => {
      if (error instanceof Refusal) return `${error.outcome}: ${error.message}`;
      throw error;
    });
  }
  // The settings have a stamp that changes with any grant, and is never sent.
  return JSON.parse(JSON.stringify(answers, (key, value) => (key === "settings" ? undefined : value)));
}

async function runJobs(): Promise<void> {
  while (!((await indexPages()) && (await indexFiles())));
  await announce();
}

async function addRestrictedSection(): Promise<void> {
  const admin = { user: users.admin };
  hidden.section = await publish(fieldsOf("Takeover", [], "Harbour takeover"), open.section);
  await grant(hidden.section, { "user:colleague@example.com": "edit" });
  expect((await row(hidden.section)).path).toBe(HIDDEN_PATH);
  hidden.film = await upload("talk.mp4", Buffer.from("\0\0\0\x18ftypmp42\0\0\0\0mp42isom", "latin1"));
  const terms = await upload("terms.txt", "Severance terms");
  const content = [
    p("Harbour redundancies ", attachment(terms, "terms.txt"), attachment(open.file, "rota.txt")),
    webPart("reusable", { pageId: open.page }),
    webPart("video", { mediaId: hidden.film }),
  ];
  hidden.page = await publish(fieldsOf("Plan", ["Harbour", "Merger"], ...content), hidden.section);
  await offerTemplate(admin, { offered: true, description: "" }, hidden.page);
  await tuneSearch(admin, { change: "pin", query: "jobs", address: `/${HIDDEN_PATH}` });
  const links = [
    { label: "Board", href: null, beforeId: null },
    { label: "The plan", href: `/${HIDDEN_PATH}/plan`, beforeId: null },
  ];
  await changeMenu(admin, { parentId: null, base: { hidden: [], links: [] }, wanted: { hidden: [], links } });
  await writeComment(admin, { text: "@author @reader @colleague Please read" }, hidden.page);
}

const PEOPLE = ["visitor", "reader", "author", "colleague"] as const;
const before: Record<string, Record<string, unknown>> = {};

beforeAll(async () => {
  await db().siteSettings.createMany({ data: {}, skipDuplicates: true });
  open.file = await upload("rota.txt", "Old rota");
  open.newFile = (await storeMedia({ user: users.author }, { name: "new.txt", bytes: Buffer.from("New rota") })).id;
  open.section = await publish(fieldsOf("News", [], "Harbour news"));
  open.page = await publish(
    fieldsOf("Rota", ["Harbour"], p("Harbour", attachment(open.file, "rota.txt"))),
    open.section,
  );
  await runJobs();
  for (const name of ["reader", "author", "colleague"] as const) {
    await setAlert({ user: users[name] }, { frequency: "immediate" }, open.section);
  }
  for (const name of PEOPLE) before[name] = await answersOf(name);
  await addRestrictedSection();
  await runJobs();
}, 120_000);

test.each(["visitor", "reader", "author"] as const)(
  "a restricted section changes no answer to the %s",
  async (name) => {
    expect(await answersOf(name)).toEqual(before[name]);
  },
);

test("every probe shows the section to someone who is let in", async () => {
  const now = await answersOf("colleague");
  const isSame = (probe: string): boolean => JSON.stringify(now[probe]) === JSON.stringify(before.colleague?.[probe]);
  expect(Object.keys(PROBES).filter(isSame)).toEqual([]);
});

test("someone who is shut out is told no more than before, and loses the section's notices", async () => {
  await grant(hidden.section, {});
  expect(await answersOf("colleague")).toEqual(before.colleague);
});

test("no feed has the section", async () => {
  const feed = await atomFeed(await getSettings(), {});
  expect(feed?.match(/(?<=<entry>.*?<title>)[^<]*(?=<\/title>)/g)).toEqual(["Rota", "News"]);
  expect(await atomFeed(await getSettings(), { under: hidden.section })).toBeNull();
  expect(await atomFeed(await getSettings(), { tags: ["Merger"] })).not.toContain("<entry>");
});

test("the sitemap has the section only while everyone may read it", async () => {
  const listed = async () => (await sitemapEntries(await getSettings())).map(({ href }) => href);
  await grant(hidden.section, { everyone: "read" });
  expect(await listed()).toEqual(["/news", "/news/rota", `/${HIDDEN_PATH}`, `/${HIDDEN_PATH}/plan`]);
  await grant(hidden.section, { "signed-in": "read" });
  expect(await listed()).toEqual(["/news", "/news/rota"]);
  await grant(hidden.section, {});
});

test("replacing a file everywhere neither names nor changes a hidden page, nor takes a hidden file", async () => {
  const [author, was] = [{ user: await current("author") }, await row(hidden.page)];
  const { pages } = await replaceMedia(author, { withId: open.newFile, publish: false }, open.file);
  expect(pages.map(({ title }) => title)).toEqual(["Rota"]);
  expect(await row(hidden.page)).toEqual(was);
  await expect(replaceMedia(author, { withId: hidden.film, publish: false }, open.newFile)).rejects.toMatchObject({
    outcome: "not-found",
  });
});
