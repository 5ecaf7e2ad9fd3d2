import { doc, p } from "@/lib/content/build";
import { startSmtp } from "@/lib/server/mail/testing/smtp-server";
import { expectAccessible } from "./support/accessibility";
import { type Client, clientFor } from "./support/client";
import { expect, signIn, test } from "./support/fixtures";
import { startSite } from "./support/site";

async function republish(author: Client, page: { id: string; version: number }, text: string) {
  await author.post(`/api/pages/${page.id}/commands`, { command: "checkOut", version: page.version });
  await publish(author, page, text);
}

async function publish({ post }: Client, page: { id: string; version: number }, text: string) {
  const fields = { title: "Annual leave", content: doc(p(text)) };
  const save = { editorId: crypto.randomUUID(), sequence: 1, baseVersion: page.version, fields };
  const { version } = await post(`/api/pages/${page.id}/save`, save);
  return (await post(`/api/pages/${page.id}/commands`, { command: "publish", version })).page;
}

/** Skips the pause for which a page's notices wait. Earlier tests leave notices of their own on the same site. */
const HURRY = `UPDATE "Notice" SET "mailAt" = now() - interval '1 minute'
  WHERE "pageId" = $1 AND "mailAt" IS NOT NULL RETURNING id`;

test("a reader without scripts follows a page, is told of a change, and unsubscribes", async ({
  browser,
  baseURL,
  site,
}) => {
  const author = await clientFor(site.url, "author");
  const leave = await publish(
    author,
    (await author.post("/api/pages", { title: "Annual leave" })).page,
    "You get 25 days.",
  );
  const context = await browser.newContext({ baseURL, javaScriptEnabled: false });
  await signIn(context, "reader", baseURL);
  const page = await context.newPage();

  await page.goto(`/${leave.path}`);
  await page.getByRole("link", { name: "Alert Me" }).click();
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByRole("status")).toHaveText("Saved. You follow this page.");

  // Publications that the job meets together are told as one, which here would be a new page.
  await expect.poll(() => site.sql('SELECT FROM "Announcement" WHERE "pageId" = $1', [leave.id])).toEqual([]);
  await republish(author, leave, "You get 30 days.");
  await expect.poll(() => site.sql(HURRY, [leave.id])).not.toEqual([]);
  await page.goto(`/${leave.path}`);
  await page.getByRole("link", { name: "Inbox, with unread notices" }).click();
  await expect(page.getByRole("list", { name: "Notices" })).toContainText("Changed: “You get 30 days.”");
  await page.getByRole("button", { name: "Mark all as read" }).click();
  await expect(page.getByRole("link", { name: "Inbox", exact: true })).toBeVisible();

  const sent = `SELECT FROM "Mail" WHERE state = 'sent' AND type = 'alerts'`;
  await expect.poll(() => site.sql(sent), { timeout: 10_000 }).toHaveLength(1);
  await page.goto("/demo/mail");
  await page.getByRole("link", { name: "Unsubscribe" }).click();
  await page.getByRole("button", { name: "Unsubscribe" }).click();
  await expect(page.getByRole("heading", { name: "You are unsubscribed" })).toBeVisible();
  await page.getByRole("link", { name: "Choose what you get" }).click();
  await expect(page.getByRole("main")).toContainText("None. To follow a page");
  await context.close();
});

test("mail survives a kill during an outage, and every screen of it is accessible @full", async ({ browser }) => {
  test.setTimeout(150_000);
  let down = true;
  const smtp = await startSmtp({ onConnect: (_, done) => done(down ? new Error("Back soon") : null) });
  const site = await startSite({ env: smtp.env });
  try {
    const context = await browser.newContext({ baseURL: site.url });
    const page = await context.newPage();
    await page.goto("/sign-in");
    await page.getByRole("link", { name: "Forgot password" }).click();
    await page.getByLabel("Email").fill("reader@example.com");
    await expectAccessible(page);
    await page.getByRole("button", { name: "Send me a link" }).click();
    await expect(page.getByRole("status")).toContainText("on its way");

    await signIn(context, "admin", site.url);
    const author = await clientFor(site.url, "author");
    const leave = await publish(
      author,
      (await author.post("/api/pages", { title: "Annual leave" })).page,
      "You get 25 days.",
    );
    for (const ui of [3, 4]) {
      await page.goto(`/${leave.path}?ui=${ui}`);
      await page.getByRole("button", { name: "Site Actions" }).click();
      await page.getByRole("menuitem", { name: "Alert Me" }).click();
      await page.getByRole("button", { name: "Save", exact: true }).click();
      await expect(page.getByText("Saved. You follow this page.")).toBeVisible();
    }
    await expectAccessible(page);
    await republish(author, leave, "You get 30 days.");
    await page.goto("/admin/mail");
    await page.getByRole("button", { name: "Send me a test mail" }).click();
    await expect.poll(() => site.sql(HURRY, [leave.id])).not.toEqual([]);
    await expect
      .poll(() => site.sql(`SELECT FROM "Mail" WHERE problem LIKE '%Back soon%'`), { timeout: 10_000 })
      .toHaveLength(3);
    await page.reload();
    await expect(page.getByRole("row", { name: /Test mail/ })).toContainText("Back soon");
    await expectAccessible(page);

    await site.kill();
    down = false;
    await site.restart();
    for (const address of [`/${leave.path}`, "/account/notices", "/account/inbox"]) {
      await page.goto(address);
      await expectAccessible(page);
    }
    await page.setViewportSize({ width: 360, height: 700 });
    await expectAccessible(page);
    await expect.poll(() => smtp.received, { timeout: 60_000 }).toHaveLength(3);
    const linkIn = (pattern: RegExp) => pattern.exec(smtp.received.map(({ text }) => text).join("\n"))?.[0] ?? "";
    await page.goto(linkIn(/http\S+unsubscribe\S+/));
    await expectAccessible(page);
    const form = new FormData();
    form.set("List-Unsubscribe", "One-Click");
    expect((await fetch(linkIn(/http\S+unsubscribe\S+/), { method: "POST", body: form })).status).toBe(200);
    expect(await site.sql('SELECT FROM "Alert"')).toEqual([]);
    await page.goto(linkIn(/http\S+welcome-link\S+/));
    await expect(page.getByRole("textbox", { name: "Email" })).toHaveValue("reader@example.com");
    await context.close();
  } finally {
    await site.stop();
    await smtp.close();
  }
});
