import { readFile } from "node:fs/promises";
import type { Page } from "playwright/test";
import { expectAccessible } from "./support/accessibility";
import { createPage } from "./support/authoring";
import { clientFor } from "./support/client";
import { expect, test } from "./support/fixtures";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const outcome = (page: Page) => page.getByRole("main").getByRole("status");
const row = (page: Page, text: string) => page.getByRole("row").filter({ hasText: text });

async function openSection(page: Page, name: string) {
  await page.getByRole("navigation", { name: "Site Administration" }).getByRole("link", { name }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
}

async function post(page: Page, url: string, data: object) {
  const { digest } = await (await page.request.post("/api/digest")).json();
  return (await page.request.post(url, { data, headers: { "X-RequestDigest": digest } })).status();
}

test("an admin frees a page, restores it from the bin, and finds both in the log", async ({ browserFor }) => {
  const [admin, author] = [await browserFor("admin"), await browserFor("author")];
  const { id, path, title } = await createPage(author, { title: "Forgotten rota" });
  for (const url of ["/admin", "/api/admin/audit"]) expect((await author.request.get(url)).status()).toBe(403);
  expect(await post(author, `/api/admin/bin/${id}`, {})).toBe(403);

  await admin.goto("/");
  await button(admin, "Site Actions").click();
  await admin.getByRole("menuitem", { name: "Site Administration" }).click();
  await admin.getByLabel("Title or address").fill("forgotten");
  await admin.getByRole("combobox", { name: "State" }).selectOption("Checked out");
  await button(admin, "Apply").click();
  await expect(admin.getByRole("rowheader")).toHaveText([`${title}/${path}`]);
  await expectAccessible(admin);

  await openSection(admin, "Check-outs");
  await expect(row(admin, title)).toContainText("Never checked in");
  await expectAccessible(admin);
  await button(admin, `Override Check Out: ${title}`).click();
  await admin.getByLabel("Comments").fill("=1+1");
  await button(admin, "Continue").click();
  await expect(outcome(admin)).toContainText("was checked in");
  await expect(row(admin, title)).toHaveCount(0);

  const recycle = () => post(author, `/api/pages/${id}/commands`, { command: "recycle", version: 1 });
  expect(await recycle()).toBe(200);
  await openSection(admin, "Recycle bin");
  await expect(row(admin, title)).toContainText("30 days");
  await expectAccessible(admin);
  await button(admin, `Restore: ${title}`).click();
  await button(admin, "Restore").click();
  await expect(outcome(admin)).toContainText(`is back at /${path}. It is not published.`);
  expect(await recycle()).toBe(200);
  await admin.reload();
  await button(admin, `Delete for good: ${title}`).click();
  await button(admin, "Delete for good").click();
  await expect(outcome(admin)).toContainText("deleted for good");

  await openSection(admin, "Audit log");
  await admin.getByLabel("Page address").fill(`/${path}`);
  await button(admin, "Apply").click();
  await expect(admin.getByRole("rowheader")).toHaveText([
    /for good/,
    /Moved/,
    /Restored/,
    /Moved/,
    /Overrode/,
    /Created/,
  ]);
  await expectAccessible(admin);
  const download = admin.waitForEvent("download");
  await admin.getByRole("link", { name: "Export CSV" }).click();
  const csv = await readFile(await (await download).path(), "utf8");
  expect(csv).toMatch(/^\uFEFF"Time",/);
  expect(csv.trim().split("\r\n")).toHaveLength(7);
});

test("an invited user sets and changes a password, and is out as soon as disabled @full", async ({ browserFor }) => {
  const [admin, guest] = [await browserFor("admin"), await browserFor(null)];
  await admin.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await admin.goto("/admin/users");
  await button(admin, "Invite a user").click();
  await admin.getByRole("textbox", { name: "Name" }).fill("Guest Author");
  await admin.getByRole("textbox", { name: "Email" }).fill("guest@example.com");
  await button(admin, "Invite").click();
  await button(admin, "Copy").click();
  await expect(admin.getByText("Copied to the clipboard")).toBeVisible();
  const link = await admin.evaluate(() => navigator.clipboard.readText());
  await button(admin, "Done").click();
  await expect(row(admin, "Guest Author")).toContainText("Invited");
  await expectAccessible(admin);

  await guest.goto(link);
  await guest.getByLabel("Password").fill("the first password");
  await guest.getByLabel("Type it again").fill("the first password");
  await button(guest, "Set password").click();
  await guest.getByRole("link", { name: "Guest Author" }).click();
  await guest.getByLabel("Current password").fill("the first password");
  await guest.getByLabel("New password").fill("the second password");
  await guest.getByLabel("Type it again").fill("the second password");
  await button(guest, "Change password").click();
  await expect(outcome(guest)).toContainText("has been changed");
  await expectAccessible(guest);

  await button(admin, "Edit: Guest Author").click();
  await admin.getByRole("dialog").getByText("Reader", { exact: true }).click();
  await button(admin, "Save").click();
  await expect(row(admin, "Guest Author")).toContainText("Reader");
  expect((await guest.request.get("/history")).status()).toBe(403);

  await button(admin, "More: Guest Author").click();
  await admin.getByRole("menuitem", { name: "Disable" }).click();
  await button(admin, "Disable").click();
  await expect(row(admin, "Guest Author")).toContainText("Disabled");
  await guest.reload();
  await expect(guest).toHaveURL(/sign-in/);
});

test("settings name what is wrong, a colleague's change and what retention would remove @full", async ({
  browserFor,
  site,
}) => {
  const admin = await browserFor("admin");
  const problem = admin.getByRole("main").getByRole("alert");
  await admin.goto("/admin/settings");
  await admin.getByLabel("Site title").fill("Our Intranet");
  await admin.getByLabel("Time zone").fill("Nowhere");
  await button(admin, "Save settings").click();
  await expect(problem).toContainText("Time zone");
  await expectAccessible(admin);

  await site.sql(`UPDATE "SiteSettings" SET title = 'Theirs'`);
  await admin.getByLabel("Time zone").fill("Europe/Lisbon");
  await button(admin, "Save settings").click();
  await expect(problem).toContainText("Site title is now “Theirs”");
  await admin.getByLabel("Major versions to keep").fill("1");
  await button(admin, "Save settings").click();
  await expect(admin.getByRole("alertdialog")).toContainText(/Remove \d+ versions/);
  await button(admin, "Cancel").click();
  await admin.getByLabel("Major versions to keep").fill("");
  await button(admin, "Save settings").click();
  await expect(outcome(admin)).toHaveText("Settings saved.");
  await expect(admin).toHaveTitle(/Our Intranet/);
});

test("holdfast user works beside the running site @full", async ({ site, request }) => {
  const added = site.cli("user", "add", "Script@example.com", "--role", "reader");
  expect(await added.ended, added.stderr()).toBe(0);
  expect(added.stdout()).toContain(`\n${site.url}/welcome-link/`);

  const reset = site.cli("user", "reset-password", "script@example.com", "--password-stdin");
  reset.child.stdin?.end("\uFEFFfrom a file\r\n");
  expect(await reset.ended, reset.stderr()).toBe(0);
  const data = { email: "script@example.com", password: "from a file" };
  expect((await request.post("/api/auth/sign-in/email", { data, headers: { origin: site.url } })).status()).toBe(200);

  const demoted = site.cli("user", "set-role", "admin@example.com", "reader");
  const listed = site.cli("user", "list");
  expect([await demoted.ended, await listed.ended]).toEqual([1, 0]);
  expect(demoted.stderr()).toContain("is the only admin");
  expect(listed.stdout()).toMatch(/^script@example.com +reader +active +Script$/m);
});

test("the command line adds a member, ends sign-ins, and switches passwords back on @full", async ({
  site,
  request,
}) => {
  const printedBy = async (...args: string[]) => {
    const run = site.cli(...args);
    expect(await run.ended, run.stderr()).toBe(0);
    return run.stdout();
  };
  await printedBy("group", "add", "Night shift");
  await printedBy("group", "add-member", "Night shift", "Reader@example.com");
  expect(await printedBy("group", "members", "Night shift")).toMatch(/^reader@example.com +by hand +Demo Reader$/m);
  const unknown = site.cli("group", "add-member", "Night shift", "nobody@example.com");
  expect([await unknown.ended, unknown.stderr()]).toEqual([1, expect.stringContaining("nobody@example.com")]);

  const clients = await Promise.all((["reader", "reader", "author"] as const).map((name) => clientFor(site.url, name)));
  const statuses = () => Promise.all(clients.map(async ({ send }) => (await send("/account")).status));
  expect(await statuses()).toEqual([200, 200, 200]);
  expect(await printedBy("user", "sign-out", "reader@example.com")).toMatch(/^Sign-ins ended: \d+\.$/m);
  expect(await statuses()).toEqual([307, 307, 200]);

  const data = { email: "admin@example.com", password: "holdfast-demo" };
  const signsIn = async () =>
    (await request.post("/api/auth/sign-in/email", { data, headers: { origin: site.url } })).ok();
  await site.sql('UPDATE "SiteSettings" SET "allowPasswords" = false');
  expect(await signsIn()).toBe(false);
  await printedBy("user", "allow-passwords");
  expect(await signsIn()).toBe(true);
});
