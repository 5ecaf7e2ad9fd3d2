import { readdirSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { doc, type Part, p, pageLink, webPart } from "@/lib/content/build";
import { blankFields, type PageFields } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import { hasSessionCookie } from "@/lib/server/access/sign-in";
import { db } from "@/lib/server/db";
import { changeMenu, readMenu } from "@/lib/server/navigation/menus";
import { createPage } from "@/lib/server/pages/commands/create-page";
import { isRefusal } from "@/lib/server/refusal";
import { confirmReview } from "@/lib/server/reviews/confirm";
import { setOwner } from "@/lib/server/reviews/owners";
import { type Editions, watchEditions } from "@/lib/server/site/editions";
import { configure, edit, publishedPage, row, run, setUpAuthors, users } from "@/lib/server/testing/authors";
import { current, grant } from "@/lib/server/testing/sections";
import { RenderedPages } from "./rendered-pages";

setUpAuthors();

const pages = new RenderedPages("/style.css");
let editions: Editions;
beforeAll(() => {
  editions = watchEditions();
});
afterAll(() => editions.close());

const fieldsOf = (title: string, ...parts: Part[]): PageFields => ({ ...blankFields(title), content: doc(...parts) });
const publish = (fields: PageFields, parentId?: string) => publishedPage("", { title: fields.title, fields, parentId });
const urlOf = async (id: string) => `/${(await row(id)).path}`;

async function republish(id: string, change: Partial<PageFields>) {
  const editor = await edit(users.admin, id);
  await editor.save("", { fields: { ...((await row(id)).fields as unknown as PageFields), ...change } });
  await run(users.admin, id, { command: "publish" });
}

async function cached(user: Viewer | null, url: string) {
  // Under load, the listener can miss its time limit and have to connect again.
  const edition = await vi.waitFor(async () => (await editions.current()) ?? expect.unreachable(), 20_000);
  if (!user) return (await pages.forSignedOut(url, "identity", edition))?.body.toString();
  return (await pages.forUser(user, url, edition, new Headers()))?.parts.join("");
}

test("a publication renders again only the pages that show something of it", async () => {
  const [news, other] = [await publish(fieldsOf("Bulletin", "x")), await publish(fieldsOf("Other", "x"))];
  const story = await publish(fieldsOf("Story", "x"), news);
  const ids = {
    news,
    story,
    sibling: await publish(fieldsOf("Sibling", "x"), news),
    stranger: await publish(fieldsOf("Stranger", "x"), other),
    list: await publish(fieldsOf("List", webPart("pageList", { under: news })), other),
    otherList: await publish(fieldsOf("Other list", webPart("pageList", { under: other })), other),
    reuser: await publish(fieldsOf("Reuser", webPart("reusable", { pageId: story })), other),
    linker: await publish(fieldsOf("Linker", p(pageLink(story, "go"))), other),
  };
  const render = vi.spyOn(pages, "render");
  const rendered = async () => {
    const names: string[] = [];
    for (const [name, id] of Object.entries(ids)) {
      render.mockClear();
      for (const user of [null, users.reader, { ...users.reader, name: "Another" }])
        await cached(user, await urlOf(id));
      if (render.mock.calls.length > 0) names.push(name);
      expect(render.mock.calls.length).toBeOneOf([0, 2]);
    }
    return names;
  };
  await rendered();
  expect(await rendered()).toEqual([]);
  await republish(story, { byline: "New" });
  expect(await rendered()).toEqual(["story", "list", "reuser"]);
  await republish(story, { title: "Renamed" });
  expect(await rendered()).toEqual(["news", "story", "sibling", "list", "reuser", "linker"]);
  await configure({ title: "Another name" });
  expect(await rendered()).toEqual(Object.keys(ids));
  render.mockRestore();
});

/** Each page shows something of others in one way only, so that no dependency hides a missing one. */
async function buildSite(): Promise<string[]> {
  const top = await publish(fieldsOf("Top", "x"));
  const middle = await publish({ ...fieldsOf("Middle", "x"), layout: "welcome" }, top);
  const leaf = await publish(fieldsOf("Leaf", "x"), middle);
  const source = await publish(fieldsOf("Source", p(pageLink(leaf, "leaf"))), top);
  const side = await publish(fieldsOf("Side", "x"));
  const ids = [top, middle, leaf, source, side];
  for (const part of [
    p(pageLink(leaf, "leaf")),
    webPart("pageList", { under: top, style: "cards" }),
    webPart("pageList", { style: "cards" }),
    webPart("quickLinks", { links: [{ pageId: leaf }] }),
    webPart("reusable", { pageId: source }),
  ]) {
    ids.push(await publish(fieldsOf("Shows", part), side));
  }
  const links = [{ label: "Leaf", href: await urlOf(leaf), beforeId: null }];
  const menu = { parentId: source, base: await readMenu(users.admin, source), wanted: { hidden: [], links } };
  await changeMenu({ user: users.admin }, menu);
  await setOwner({ user: users.admin }, { email: users.admin.email, months: null }, top);
  return ids;
}

const CHANGES: Record<string, (id: string, mark: string, otherId: string) => Promise<unknown>> = {
  rewrite: (id, mark) => republish(id, { summary: mark }),
  append: async (id, mark) =>
    republish(id, { content: doc(mark, ((await row(id)).fields as unknown as PageFields).content.content) }),
  retitle: (id, mark) => republish(id, { title: mark }),
  "go offline or live": async (id) =>
    run(users.admin, id, { command: (await row(id)).publishedVersionId ? "unpublish" : "publish" }),
  "add a page": (id, mark) => publish(fieldsOf(mark, "x"), id),
  "add a draft": (id, mark) => createPage({ user: users.admin }, { title: mark, parentId: id }),
  review: async (id) => {
    const { major } = await db().pageVersion.findFirstOrThrow({ where: { pageId: id }, orderBy: { major: "desc" } });
    await confirmReview({ user: users.admin }, { major }, id);
    await db().pageReview.update({ where: { pageId: id }, data: { confirmedAt: new Date(2100 + major, 1) } });
  },
  move: (id, _mark, parentId) => run(users.admin, id, { command: "move", parentId }),
  "restrict or open": async (id) =>
    grant(id, (await db().section.count({ where: { pageId: id } })) ? null : { "role:author": "read" }),
};

async function followChanges(steps: [change: string, page: number, other: number][]) {
  const ids = await buildSite();
  const urls = new Set<string>();
  const compare = async (after: string) => {
    for (const id of ids) urls.add(await urlOf(id));
    for (const user of [null, await current("reader"), { ...(await current("author")), hasUnread: true }]) {
      await Promise.all(
        [...urls].map(async (url) => {
          const fresh = await pages.render(user, url, null);
          expect(await cached(user, url), `${url} for ${user?.name} after ${after}`).toBe(fresh?.body.toString());
        }),
      );
    }
  };
  await compare("the start");
  for (const [index, [change, page, other]] of steps.entries()) {
    await CHANGES[change]?.(ids[page] as string, `Mark ${index}`, ids[other] as string).catch((error) => {
      if (!isRefusal(error)) throw error;
    });
    await compare(`${change} on page ${page}`);
  }
}

test("lists, links, menus and reused text follow the page that they show", () =>
  followChanges([
    ["rewrite", 2, 0],
    ["retitle", 2, 0],
    ["go offline or live", 2, 0],
    ["go offline or live", 2, 0],
    ["append", 3, 0],
    ["review", 2, 0],
    ["retitle", 0, 0],
    ["restrict or open", 1, 0],
  ]));

test("after any changes, every audience gets what would be rendered without a cache @full", {
  timeout: 300_000,
}, () => {
  const page = fc.nat(4);
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), page, page), { minLength: 20 });
  return fc.assert(fc.property(steps, followChanges), { seed: 18, numRuns: 3, endOnFailure: true });
});

test("each file that queries for a page's view names the topics that it depends on", () => {
  // These serve no cached page, or read only what drops every page when it changes.
  const exempt = /\.test\.ts$|\/(?:page-index|redirects|sitemap|load-page|reuse)\.ts$/;
  const files = ["lib/server/pages/view", "lib/server/pages/web-parts"].flatMap((folder) =>
    readdirSync(folder).map((name) => `${folder}/${name}`),
  );
  const isSilent = (source: string) => /db\(\)|\$queryRaw/.test(source) && !source.includes("dependsOn(");
  expect(files.filter((file) => !exempt.test(file) && isSilent(readFileSync(file, "utf8")))).toEqual([]);
});

test.each([
  ["better-auth.session_token=a.b", true],
  ["theme=dark; __Secure-better-auth.session_token=a.b", true],
  ["wiki_session_token=a.b; note=better-auth.session_token", false],
])("the cookies %s may be a sign-in: %s", (cookie, expected) => {
  expect(hasSessionCookie(new Headers({ cookie }))).toBe(expected);
});
