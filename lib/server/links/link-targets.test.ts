import { expect, test } from "vitest";
import { termsOf } from "@/lib/content/search/terms";
import { doc, h, withAttrs } from "@/lib/content/testing/build";
import { targetAt } from "@/lib/publishing/link-targets";
import { db } from "../db";
import { fold } from "../fold";
import { Prisma } from "../generated/client";
import { createPage } from "../pages/commands/create-page";
import { configure, edit, publishedPage, run, setUpAuthors, users, withText } from "../testing/authors";
import { linkTargets, suggestLinkTargets } from "./link-targets";

setUpAuthors();

const titles = async (query: string, user = users.author) =>
  (await suggestLinkTargets(user, query)).targets.map(({ title }) => title);

test("suggestions ignore case, accents and word order, and take wildcards as text", async () => {
  for (const title of ["Café Menu", "Menu", "Καλημέρα", "100% sure"]) await publishedPage("", { title });
  expect(await titles("MENU cafe")).toEqual(["Café Menu"]);
  expect(await titles("menu")).toEqual(["Menu", "Café Menu"]);
  expect(await titles("ΚΑΛΗΜΕ")).toEqual(["Καλημέρα"]);
  expect(await titles("%")).toEqual(["100% sure"]);
  await expect(titles("a\0")).rejects.toThrow(/NUL/);
  await expect(titles("menu", users.reader)).rejects.toMatchObject({ outcome: "forbidden" });
});

test("suggestions, search and the people pickers all read ł as l and ø as o", async () => {
  const id = await publishedPage("", { title: "Łódź Tromsø" });
  // Its address would match by itself.
  await db().page.update({ where: { id }, data: { path: "offices" } });
  expect(await titles("lodz tromso")).toEqual(["Łódź Tromsø"]);
  expect(await titles("ŁÓDŹ TROMSØ")).toEqual(["Łódź Tromsø"]);
  expect([...termsOf("Łódź Tromsø")].map(({ term }) => term)).toEqual(["lodz", "tromso"]);
  const folded = fold(Prisma.sql`${"Łódź Tromsø"}::text`);
  expect(await db().$queryRaw`SELECT ${folded} AS text`).toEqual([{ text: "lodz tromso" }]);
});

test("suggestions leave out scratch pages, deleted pages and a colleague's checked-out title", async () => {
  const scratch = await publishedPage("", { title: "Harbour scratch" });
  await db().page.update({ where: { id: scratch }, data: { scratchKey: "visitor" } });
  await run(users.admin, await publishedPage("", { title: "Harbour deleted" }), { command: "recycle" });
  const held = await edit(users.author, await publishedPage("", { title: "Harbour" }));
  await held.save("", { fields: withText("", "Harbour closure") });
  expect(await titles("harbour")).toEqual(["Harbour closure"]);
  expect(await titles("harbour", users.colleague)).toEqual(["Harbour"]);
  expect(await titles("closure", users.colleague)).toEqual([]);
});

test("targets are found by id, by address and by old address, each with its state", async () => {
  const home = await publishedPage("", { title: "Front" });
  await configure({ homePageId: home });
  const draft = (await createPage({ user: users.author }, { title: "Plan" })).page.id;
  await db().redirect.create({ data: { path: "old-plan", pageId: draft } });
  const binned = await publishedPage("", { title: "Gone" });
  await run(users.admin, binned, { command: "recycle" });

  const { targets } = await linkTargets(users.author, { ids: [binned, "unknown"], paths: ["", "old-plan", "nowhere"] });
  expect(targets).toHaveLength(3);
  expect(targetAt(targets, "")).toMatchObject({ id: home, href: "/", state: "live" });
  expect(targetAt(targets, "old-plan")).toMatchObject({ id: draft, href: "/plan", state: "unpublished" });
  expect(targetAt(targets, "gone")).toMatchObject({ id: binned, href: null, state: "deleted" });
  expect(targetAt(targets, "nowhere")).toBeUndefined();
});

test("an outline has the headings that its author may see, under the ids that work for readers", async () => {
  const id = await publishedPage("", { title: "Vans" });
  const withContent = (...blocks: Parameters<typeof doc>) => ({
    fields: { ...withText("", "Vans"), content: doc(...blocks) },
  });
  await (await edit(users.author, id)).save("", withContent(h(2, "Prices")));
  await run(users.author, id, { command: "publish" });
  await (await edit(users.author, id)).save(
    "",
    withContent(withAttrs(h(2, "Costs"), { anchors: "prices" }), h(3, "Secret")),
  );
  const outline = async (user = users.author) =>
    (await linkTargets(user, { ids: [id], outlines: true })).targets[0]?.outline;
  expect(await outline()).toEqual({
    headings: [
      { level: 2, text: "Costs", ids: ["prices", "costs"] },
      { level: 3, text: "Secret", ids: ["secret"] },
    ],
    fragments: ["prices"],
  });
  expect((await outline(users.colleague))?.headings).toEqual([{ level: 2, text: "Prices", ids: ["prices"] }]);
  await expect(linkTargets(users.author, { ids: Array(51).fill(id), outlines: true })).rejects.toThrow(/at most 50/);
});
