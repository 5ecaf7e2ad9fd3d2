import { beforeEach, expect, test } from "vitest";
import { db } from "../db";
import { createPage } from "../pages/commands/create-page";
import { listBin, restoreEntry } from "../recycle-bin/list";
import { purgeFromBin } from "../recycle-bin/purge-from-bin";
import { configure, edit, keptTexts, publishedPage, run, setUpAuthors, users, withText } from "../testing/authors";
import { listCheckOuts } from "./check-outs";
import { adminPages, pageFilterSchema } from "./page-list";

setUpAuthors();
beforeEach(async () => void (await db().page.deleteMany()));

const list = (query: object) => adminPages(users.admin, pageFilterSchema.parse(query));
const titles = async (query: object) => (await list({ sort: "title", ...query })).rows.map(({ title }) => title);
const draft = async (title: string) => (await createPage({ user: users.author }, { title })).page.id;

test("only admins see the lists", async () => {
  const user = users.approver;
  for (const read of [
    () => adminPages(user, pageFilterSchema.parse({})),
    () => listCheckOuts(user, 1),
    () => listBin(user, 1),
  ]) {
    await expect(read()).rejects.toMatchObject({ outcome: "forbidden" });
  }
});

test("each state finds its pages", async () => {
  await publishedPage("x", { title: "live", kind: "wiki" });
  await run(users.admin, await publishedPage("x", { title: "offline" }), { command: "unpublish" });
  const changed = await publishedPage("x", { title: "changed" });
  await run(users.author, changed, { command: "checkOut" });
  await run(users.author, changed, { command: "checkIn" });
  await draft("held");
  await run(users.author, await draft("scheduled"), { command: "publish", startAt: "2099-01-01T00:00:00Z" });
  await configure({ requireApproval: true });
  await run(users.author, await draft("pending"), { command: "submit" });
  const { id, pending } = await run(users.author, await draft("rejected"), { command: "submit" });
  await run(users.approver, id, { command: "reject", versionId: pending?.id ?? "", comment: "No" });

  expect(await titles({ state: "published" })).toEqual(["changed", "live"]);
  expect(await titles({ state: "draft" })).toEqual(["held", "offline", "pending", "rejected", "scheduled"]);
  expect(await titles({ state: "never-published" })).toEqual(["held", "pending", "rejected", "scheduled"]);
  expect(await titles({ state: "checked-out" })).toEqual(["held"]);
  for (const state of ["changed", "pending", "scheduled", "rejected"]) expect(await titles({ state })).toEqual([state]);
  expect(await titles({ kind: "wiki" })).toEqual(["live"]);
  expect((await list({ q: "held" })).rows[0]?.states).toEqual(["draft", "checked-out", "never-published"]);
});

test("checked-out work and scratch pages appear in no list", async () => {
  const id = await publishedPage("x", { title: "Rota" });
  await (await edit(users.author, id)).save("", { fields: withText("x", "Secret") });
  await db().page.update({ where: { id: await draft("Scratch") }, data: { scratchKey: "visitor" } });
  expect((await list({})).rows).toMatchObject([{ title: "Rota", modifiedBy: "admin", holder: "author" }]);
  expect(await titles({ q: "secret" })).toEqual([]);
  expect((await listCheckOuts(users.admin, 1)).rows).toMatchObject([{ title: "Rota" }]);
});

test("searches literally, sorts and pages", async () => {
  for (let n = 10; n < 62; n += 1) await draft(n === 61 ? "Zoë 100% sure" : `Page ${n}`);
  expect(await titles({ q: "%" })).toEqual(["Zoë 100% sure"]);
  expect(await titles({ q: "SURE /zoe" })).toEqual(["Zoë 100% sure"]);
  expect(await titles({ page: "99" })).toEqual(["Page 60", "Zoë 100% sure"]);
  expect(await titles({ sort: "title-reversed", page: "2" })).toEqual(["Page 11", "Page 10"]);
  expect(await list({ page: "x", sort: "constructor", state: "?" })).toMatchObject({ total: 52, pageNumber: 1 });
});

test("check-outs come oldest first, and can be overridden with the listed version", async () => {
  const id = await draft("New");
  await (await edit(users.author, id)).save("mine");
  const old = await publishedPage("x", { title: "Old" });
  await run(users.colleague, old, { command: "checkOut" });
  await db().page.update({
    where: { id: old },
    data: { checkedOutAt: new Date(0), checkedOutBy: { update: { disabled: true } } },
  });
  const { rows } = await listCheckOuts(users.admin, 1);
  expect(rows).toMatchObject([
    { title: "Old", everCheckedIn: true, holder: { disabled: true } },
    { title: "New", everCheckedIn: false, holder: { disabled: false } },
  ]);
  await run(users.admin, id, { command: "overrideCheckOut", work: "setAside", version: rows[1]?.version });
  expect(await keptTexts(users.author, id)).toEqual(["overridden: mine"]);
});

test("the bin has one entry a deletion, and a restore says where the page came back", async () => {
  const id = await publishedPage("x", { title: "Team" });
  await publishedPage("x", { parentId: id });
  await run(users.approver, id, { command: "recycle" });
  expect(await listBin(users.admin, 1)).toMatchObject({
    total: 1,
    rows: [{ title: "Team", path: "team", deletedBy: "approver", daysLeft: 30, alongCount: 1 }],
  });
  await db().page.updateMany({ data: { deletedAt: new Date(Date.now() - 27.5 * 86_400_000) } });
  expect((await listBin(users.admin, 1)).rows[0]?.daysLeft).toBe(3);
  expect(await titles({})).toEqual([]);
  await draft("Team");
  expect(await restoreEntry({ user: users.admin }, id)).toEqual({ path: "team-2", isLive: true });
  expect(await purgeFromBin({ user: users.admin }, id)).toBe(0);
});
