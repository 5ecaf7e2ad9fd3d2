import { expect, test } from "vitest";
import { doc, p, pageLink } from "@/lib/content/build";
import type { RichNode } from "@/lib/content/fields";
import type { Viewer } from "@/lib/publishing/access";
import { createUser } from "../accounts/users";
import { db } from "../db";
import { contentHealth } from "../health/content-health";
import { loadPage } from "../pages/view/load-page";
import { setPermissions } from "../permissions/set-permissions";
import { daysBefore } from "../site/days";
import { getSettings } from "../site/settings";
import { edit, publishedPage, row, run, setUpAuthors, users, withText } from "../testing/authors";
import { confirmReview } from "./confirm";
import { reviewsDue } from "./owned-pages";
import { ownerSchema, readOwnership, setOwner } from "./owners";
import { remindOwners } from "./remind";

setUpAuthors();

const ago = (days: number) => daysBefore(new Date(), days);
const own = (id: string, owner: { email: string } | null, months: number | null = null, by = users.admin) =>
  setOwner({ user: by }, { email: owner?.email ?? null, months }, id);
const shown = async (id: string) => (await loadPage(null, await getSettings(), (await row(id)).path ?? ""))?.review;
const isListed = async (user: Viewer, id: string) => (await reviewsDue(user, 1)).items.some((page) => page.id === id);
const reminded = async (pageId: string) => {
  const where = { pageId, kind: "review-due" };
  const notices = await db().notice.findMany({ where, include: { user: true }, orderBy: { id: "asc" } });
  return notices.map(({ user }) => user.name);
};

async function oldPage(days: number, parentId?: string) {
  const id = await publishedPage("live", { parentId });
  await db().pageVersion.updateMany({ where: { pageId: id }, data: { createdAt: ago(days) } });
  return id;
}

test("a page has the nearest owner at or above it, and its own clock", async () => {
  const top = await oldPage(100);
  const middle = await oldPage(1, top);
  const bottom = await oldPage(100, middle);
  await own(top, users.reader, 3);
  expect(await shown(bottom)).toMatchObject({ owner: { name: "reader" } });
  expect(await Promise.all([top, middle, bottom].map((id) => isListed(users.reader, id)))).toEqual([true, false, true]);
  await own(middle, users.author);
  expect(await shown(bottom)).toMatchObject({ owner: { name: "author" }, dueAt: null });
  expect(await isListed(users.reader, bottom)).toBe(false);
  await own(middle, null);
  expect(await readOwnership(users.author, bottom)).toMatchObject({ own: null, inherited: { name: "reader" } });
});

test("autosaves and drafts leave the clock alone; Still correct and publishing restart it", async () => {
  const id = await oldPage(100);
  await own(id, users.author, 1);
  const before = await shown(id);
  await (await edit(users.author, id)).save("A draft");
  await run(users.author, id, { command: "checkIn" });
  expect(await shown(id)).toEqual(before);

  const item = await row(id);
  await confirmReview({ user: users.author }, { major: 1 }, id);
  expect(await isListed(users.author, id)).toBe(false);
  expect(await row(id)).toEqual(item);

  await db().pageReview.update({ where: { pageId: id }, data: { confirmedAt: ago(50) } });
  expect(await isListed(users.author, id)).toBe(true);
  await run(users.author, id, { command: "checkOut" });
  await run(users.author, id, { command: "publish" });
  expect(await isListed(users.author, id)).toBe(false);
  await expect(confirmReview({ user: users.author }, { major: 1 }, id)).rejects.toMatchObject({ outcome: "stale" });
});

test("who may change an owner, be one, and confirm", async () => {
  const id = await oldPage(1);
  await expect(own(id, users.reader, 1, users.reader)).rejects.toMatchObject({ outcome: "forbidden" });
  await own(id, users.reader, 1, users.author);
  await expect(own(id, null, null, users.author)).rejects.toMatchObject({ outcome: "forbidden" });
  await expect(confirmReview({ user: users.author }, { major: 1 }, id)).rejects.toMatchObject({ outcome: "forbidden" });
  await confirmReview({ user: users.reader }, { major: 1 }, id);
  await own(id, users.author, 1, users.approver);
  await expect(own(id, null, 6)).rejects.toThrow("needs an owner");
  await expect(own(id, { email: "nobody@example.com" })).rejects.toThrow("no account");
  await setPermissions({ user: users.admin }, id, { grants: [{ to: "role:author", level: "edit" }] });
  await expect(own(id, users.reader)).rejects.toThrow("may not see this page");
  for (const months of [0, 1.5, 61]) expect(ownerSchema.safeParse({ email: "a", months }).success).toBe(false);
});

test("an owner is reminded once a week, by one process, until the page is reviewed", async () => {
  const id = await oldPage(25);
  await own(id, users.colleague, 1);
  await remindOwners(ago(15));
  expect(await reminded(id)).toEqual([]);
  await Promise.all([remindOwners(), remindOwners()]);
  await remindOwners(ago(-6));
  expect(await reminded(id)).toEqual(["colleague"]);
  await remindOwners(ago(-8));
  await own(id, users.approver, 1);
  await remindOwners();
  expect(await reminded(id)).toEqual(["colleague", "colleague", "approver"]);
  await confirmReview({ user: users.approver }, { major: 1 }, id);
  await remindOwners(ago(-8));
  expect(await reminded(id)).toHaveLength(3);
});

test("content health lists what is overdue, ownerless and long checked out", async () => {
  const [late, soon, left, barred, held] = [
    await oldPage(40),
    await oldPage(25),
    await oldPage(1),
    await oldPage(1),
    await oldPage(1),
  ] as const;
  const leaver = await createUser(db(), { name: "leaver", role: "author", email: "leaver@example.com" });
  for (const id of [late, soon, barred]) await own(id, users.author, 1);
  await own(left, leaver);
  await db().user.update({ where: { id: leaver.id }, data: { disabled: true } });
  await setPermissions({ user: users.admin }, barred, { grants: [{ to: "role:approver", level: "edit" }] });
  for (const id of [held, soon]) await run(users.author, id, { command: "checkOut" });
  await db().page.update({ where: { id: held }, data: { checkedOutAt: ago(8) } });

  const { overdue, ownerless, checkedOut } = await contentHealth(users.admin, 1);
  const among = ({ rows }: { rows: { id: string }[] }) =>
    [late, soon, left, barred, held].filter((id) => rows.some((page) => page.id === id));
  expect([overdue, ownerless, checkedOut].map(among)).toEqual([[late], [left, barred, held], [held]]);
  expect(await shown(left)).toMatchObject({ owner: null });
  await expect(contentHealth(users.approver, 1)).rejects.toMatchObject({ outcome: "forbidden" });
});

test("content health finds the links that readers cannot follow", async () => {
  const [offline, deleted, moved] = [await oldPage(1), await oldPage(1), await oldPage(1)] as const;
  const link = (href: string): RichNode => ({ type: "text", text: href, marks: [{ type: "link", attrs: { href } }] });
  const addresses = [`/${(await row(moved)).path}`, "/nowhere", "/", "/search", "#top", "https://example.com/x"];
  const content = doc(p(pageLink(offline, "Offline"), pageLink(deleted, "Deleted"), ...addresses.map(link)));
  const id = await publishedPage("", { fields: { ...withText(""), content } });
  const faults = async () => {
    const page = (await contentHealth(users.admin, 1)).brokenLinks.rows.find((page) => page.id === id);
    return page?.links.map(({ text, fault }) => `${text} ${fault}`);
  };
  expect(await faults()).toEqual(["“/nowhere” missing"]);
  await run(users.admin, offline, { command: "unpublish" });
  await run(users.admin, deleted, { command: "recycle" });
  await run(users.admin, moved, { command: "move", slug: "elsewhere" });
  expect(await faults()).toEqual(["“Offline” unpublished", "“Deleted” deleted", "“/nowhere” missing"]);
});
