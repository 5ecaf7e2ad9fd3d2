import { readFile } from "node:fs/promises";
import type { BrowserContext, Page } from "playwright/test";
import { expectAccessible } from "./support/accessibility";
import {
  andLoad,
  bar,
  body,
  command,
  createPage,
  expectSaveState,
  openEditor,
  siteAction,
  typeAtEnd,
  UIS,
  useUi,
} from "./support/authoring";
import { clientFor } from "./support/client";
import { expect, signIn, test } from "./support/fixtures";
import { fullUnless } from "./support/full";
import { banner, button, commandElsewhere, dialog, followHome, stored } from "./support/saving";
import type { Site } from "./support/site";

async function pick(page: Page, field: string, typed: string, option: string) {
  await page.getByRole("combobox", { name: field }).pressSequentially(typed);
  await page.getByRole("option", { name: option }).click();
}

for (const ui of UIS) {
  test(`v${ui}: a section is left to a group, whose reader then edits it${fullUnless(ui === 4)}`, async ({
    context,
    page,
    site,
    browserFor,
  }) => {
    const group = `Crew & pilots ${ui}`;
    expect(await site.cli("group", "add", group).ended).toBe(0);
    const admin = await clientFor(site.url, "admin");
    const { page: made } = await admin.post("/api/pages", { title: `Rota ${ui}` });
    await admin.post(`/api/pages/${made.id}/commands`, { command: "publish", version: made.version });
    await signIn(context, "admin");
    await useUi(page, ui);

    await page.goto("/admin/groups");
    await page.getByRole("link", { name: group }).click();
    await page.getByRole("button", { name: "Add members" }).click();
    await pick(page, "People", "reader@", "Demo Reader");
    await andLoad(page, () => page.getByRole("button", { name: "Add", exact: true }).click());
    await expect(page.getByRole("row", { name: /Demo Reader.*By hand/ })).toBeVisible();
    await expectAccessible(page, "main");

    await page.goto(`/${made.path}`);
    await siteAction(page, "Page Permissions");
    const dialog = page.getByRole("dialog", { name: "Page Permissions" });
    await expect(dialog).toContainText("inherits its permissions from the site");
    await dialog.getByRole("button", { name: "Stop inheriting" }).click();
    for (const name of ["Everyone", "Authors"]) await dialog.getByRole("button", { name: `Remove: ${name}` }).click();
    await pick(page, "Add a person or group", "crew", group);
    await dialog.getByRole("combobox", { name: `Level: ${group}` }).selectOption("Edit");
    await andLoad(page, () => dialog.getByRole("button", { name: "Save" }).click());
    await expect(page.getByRole("main").getByText("Restricted")).toBeVisible();

    await siteAction(page, "Page Permissions");
    await pick(page, "Check a person's access", "read", "Demo Reader");
    await expect(dialog).toContainText(`Edit is granted to their group ${group} on this page.`);
    await expectAccessible(page, "[role=dialog]");
    await page.goto("/admin/permissions");
    await expect(page.getByRole("row", { name: `Rota ${ui}` })).toContainText(`${group}: Edit`);
    await expectAccessible(page, "main");

    expect((await (await clientFor(site.url, "author")).send(`/${made.path}`)).status).toBe(404);
    const reader = await browserFor("reader");
    await reader.goto(`/${made.path}`);
    await expect(bar(reader)).toBeVisible();
    await expectAccessible(reader, "main");
    expect((await reader.goto("/news"))?.status()).toBe(200);
    await expect(bar(reader)).toHaveCount(0);
    expect(await site.cli("group", "remove-member", group, "reader@example.com").ended).toBe(0);
    expect((await reader.goto(`/${made.path}`))?.status()).toBe(404);
  });
}

test("a grant that a page above would strand is pointed out, and can be fixed @full", async ({
  context,
  page,
  site,
}) => {
  const admin = await clientFor(site.url, "admin");
  const { page: outer } = await admin.post("/api/pages", { title: "Board" });
  const { page: inner } = await admin.post("/api/pages", { title: "Minutes", parentId: outer.id });
  await admin.post(`/api/pages/${outer.id}/permissions`, { grants: [] });
  await signIn(context, "admin");
  await page.goto(`/${inner.path}`);
  await siteAction(page, "Page Permissions");
  await page.getByRole("button", { name: "Stop inheriting" }).click();
  await pick(page, "Add a person or group", "second", "Second Author");
  await page.getByText("Give them Read on “Board”").click();
  await expectAccessible(page, "[role=dialog]");
  await andLoad(page, () => page.getByRole("button", { name: "Save", exact: true }).click());
  const { grants } = await (await admin.send(`/api/pages/${outer.id}/permissions`)).json();
  expect(grants).toMatchObject([{ to: "user:author2@example.com", level: "read" }]);
});

test("a manager adds someone with Enter, and is warned before giving up their own access @full", async ({
  context,
  page,
  site,
}) => {
  const admin = await clientFor(site.url, "admin");
  const { page: made } = await admin.post("/api/pages", { title: "Handover" });
  await admin.post(`/api/pages/${made.id}/commands`, { command: "publish", version: made.version });
  await admin.post(`/api/pages/${made.id}/permissions`, {
    grants: [{ to: "user:author@example.com", level: "manage" }],
  });
  await signIn(context, "author");
  await page.goto(`/${made.path}`);
  await siteAction(page, "Page Permissions");
  await page.getByRole("combobox", { name: "Add a person or group" }).pressSequentially("Demo");
  await expect(page.getByRole("option", { name: "Demo Reader" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("listbox")).toBeHidden();
  await page.getByRole("combobox", { name: "Add a person or group" }).pressSequentially("author2@example.com");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("combobox", { name: "Level: Second Author" })).toBeVisible();
  await page.getByRole("button", { name: "Remove: Demo Author" }).click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("You will no longer see this page.");
  await andLoad(page, () => page.getByRole("button", { name: "Save", exact: true }).click());
  await expect(page).toHaveURL("/");
});

test("an author who loses access while typing is told, and keeps every word @full", async ({ context, page, site }) => {
  const admin = await clientFor(site.url, "admin");
  const { page: made } = await admin.post("/api/pages", { title: "Tender" });
  await admin.post(`/api/pages/${made.id}/commands`, { command: "publish", version: made.version });
  await admin.post(`/api/pages/${made.id}/permissions`, { grants: [{ to: "user:author@example.com", level: "edit" }] });
  await signIn(context, "author");
  await openEditor(page, made);
  await typeAtEnd(page, "Before.");
  await expectSaveState(page, "saved");

  await admin.post(`/api/pages/${made.id}/permissions`, { grants: [] });
  await typeAtEnd(page, " After.");
  const notice = banner(page, "You can no longer edit this page. Your changes are kept under My Work.");
  await expect(notice).toBeVisible();
  await expectSaveState(page, "kept");
  await typeAtEnd(page, " Last.");
  await expect(body(page)).toHaveText("Before. After. Last.");
  // Every word is kept, so nothing is asked on the way.
  await andLoad(page, () => notice.getByRole("button", { name: "Open My Work" }).click());
  await expect(page).toHaveURL("/my-work");
  await page.getByRole("link", { name: "Tender", exact: true }).click();
  await expect(page.getByRole("main")).toContainText("Before. After. Last.");
  await expect(page.getByRole("main")).toContainText("Only someone who may edit the page can restore a copy.");

  const { text, kept } = await stored(site, made);
  expect([text.includes("Before."), text.includes("After."), kept.length]).toEqual([true, false, 1]);
  expect((await page.goto(`/${made.path}`))?.status()).toBe(404);
});

/** Leaves an author in the editor of a page in the recycle bin, with all that they typed in a kept copy. */
async function typeOnDeletedPage(site: Site, context: BrowserContext, page: Page) {
  const admin = await clientFor(site.url, "admin");
  await signIn(context, "author");
  const made = await createPage(page);
  await openEditor(page, made);
  await typeAtEnd(page, "Before.");
  await expectSaveState(page, "saved");
  await commandElsewhere(page, made, "recycle");
  await typeAtEnd(page, " After.");
  await expectSaveState(page, "kept");
  return { admin, made, openMyWork: button(page, "Open My Work") };
}

test("Open My Work keeps the text again if its copy was deleted meanwhile @full", async ({ context, page, site }) => {
  const { made, openMyWork } = await typeOnDeletedPage(site, context, page);
  const author = await clientFor(site.url, "author");
  const [copy] = await site.sql<{ id: string }>(
    'SELECT id FROM "KeptCopy" WHERE "pageId" = $1 AND "editorId" IS NOT NULL',
    [made.id],
  );
  expect((await author.send(`/api/kept-copies/${copy?.id}`, { method: "DELETE" })).status).toBe(200);
  const copies = async () => (await stored(site, made)).kept.filter((kept) => kept.includes("Before. After."));
  expect(await copies()).toEqual([]);

  await andLoad(page, () => openMyWork.click());
  await expect(page).toHaveURL("/my-work");
  expect(await copies()).toHaveLength(1);
});

test("Open My Work asks first if the page was deleted for good meanwhile @full", async ({ context, page, site }) => {
  const { admin, made, openMyWork } = await typeOnDeletedPage(site, context, page);
  expect((await admin.send(`/api/admin/bin/${made.id}`, { method: "DELETE" })).status).toBe(200);

  await openMyWork.click();
  const question = dialog(page, "Leave before the page is saved?");
  await expect(button(question, "Download my text")).toBeVisible();
  await button(question, "Stay on this page").click();
  await expect(body(page)).toHaveText("Before. After.");

  // The question says that this browser keeps the text, so the next page must have it.
  await followHome(page);
  await expect(question).toContainText("Your changes are kept in this browser");
  await andLoad(page, () => button(question, "Leave anyway").click());
  await page.goto("/my-work");
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download my text").click()]);
  expect(await readFile(await download.path(), "utf8")).toContain("Before. After.");
});

test("a section's rules are set in the dialog and hold below it, and Settings lists its wiki pages @full", async ({
  context,
  page,
  site,
}) => {
  const admin = await clientFor(site.url, "admin");
  const { page: section } = await admin.post("/api/pages", { title: "Safety" });
  await admin.post(`/api/pages/${section.id}/commands`, { command: "publish", version: section.version });
  const { page: wiki } = await admin.post("/api/pages", { title: "Near misses", parentId: section.id, kind: "wiki" });
  const author = await clientFor(site.url, "author");
  const newWiki = { method: "POST", body: JSON.stringify({ title: "Tips", parentId: section.id, kind: "wiki" }) };
  const rules = [
    "Changes need approval before they are published",
    "Nobody may approve what they submitted themselves",
  ];
  const listed = page
    .getByRole("region", { name: "Wiki pages that skip approval" })
    .getByRole("link", { name: "Near misses" });
  const toggleRules = async () => {
    await page.goto(`/${section.path}`);
    await siteAction(page, "Page Permissions");
    for (const rule of rules) await page.getByText(rule).click();
    await andLoad(page, () => page.getByRole("button", { name: "Save", exact: true }).click());
    await page.goto("/admin/settings");
  };
  await signIn(context, "admin");

  await toggleRules();
  expect((await author.send("/api/pages", newWiki)).status).toBe(403);
  await expect(listed).toHaveAttribute("href", `/${wiki.path}`);
  await expectAccessible(page, "main");
  await andLoad(page, () => listed.click());
  await siteAction(page, "Page Permissions");
  for (const name of rules) {
    await expect(page.getByRole("checkbox", { name })).toBeChecked();
    await expect(page.getByRole("checkbox", { name })).toBeDisabled();
  }

  await toggleRules();
  await expect(listed).toHaveCount(0);
  expect((await author.send("/api/pages", newWiki)).status).toBe(200);
});

test("New Page, Copy and Move say whom a more open place lets in @full", async ({ context, page, site }) => {
  const admin = await clientFor(site.url, "admin");
  const { page: section } = await admin.post("/api/pages", { title: "Payroll" });
  const { page: template } = await admin.post("/api/pages", { title: "Pay review", parentId: section.id });
  await admin.post(`/api/pages/${section.id}/permissions`, { grants: [] });
  await admin.post(`/api/pages/${template.id}/template`, { offered: true });
  await signIn(context, "admin");
  await page.goto(`/${template.path}`);
  const dialog = page.getByRole("dialog");
  const notice = dialog.getByRole("alert");

  await siteAction(page, "New Page");
  await dialog.getByText("Pay review", { exact: true }).click();
  await dialog.getByText("At the top level").click();
  await expect(notice).toHaveText(
    "This template is restricted. A copy to this place lets in: Everyone. That needs Manage permission on the template.",
  );
  await expect(notice).toBeInViewport({ ratio: 1 });
  await dialog.getByText("Under this page").click();
  await expect(notice).toBeHidden();
  await page.keyboard.press("Escape");

  for (const how of ["Copy", "Move"]) {
    await command(page, `${how} Page`);
    await dialog.getByRole("button", { name: "Up one level" }).click();
    await expect(notice).toHaveText(`A ${how.toLowerCase()} to this place lets in: Everyone.`);
    await page.keyboard.press("Escape");
  }
});
