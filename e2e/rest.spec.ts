import { pnp, refusal } from "@/lib/sharepoint/rest/testing/pnp";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";

test("a token from the account page lets PnPjs publish a page, until it is revoked", async ({ browserFor, site }) => {
  const page = await browserFor("author");
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  await page.goto("/account");
  await button("Create token").click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText("Give the token a name");
  await page.getByLabel("Token name").fill("Nightly <news>");
  await button("Create token").click();
  const token = await page.getByRole("textbox", { name: "Your token" }).inputValue();
  await expectAccessible(page);
  await button("Done").click();
  await expect(page.getByRole("listitem")).toContainText("Never used");

  const headers = { Authorization: `Bearer ${token}` };
  const { web } = pnp(site.url, headers);
  const FileLeafRef = "L'été à 東京 (50%) #1 + more.aspx";
  const added = await web.lists.getByTitle("Pages").items.add({ Title: "Scripted", FileLeafRef });
  const file = web.getFileByServerRelativePath(`/Pages/${FileLeafRef}`);
  const item = await file.getItem();
  const readerSees = async () => (await fetch(site.url + added.FileRef.slice("/Pages".length, -".aspx".length))).text();
  await item.update({ PublishingPageContent: "<p>First words</p>" }, added["odata.etag"]);
  await file.checkin("It's //done\\");
  expect(await readerSees()).toContain("First words");
  expect(await refusal(item.update({ Title: "Stale" }, added["odata.etag"]))).toMatch(/^412/);
  await item.update({ PublishingPageContent: "<p>Second words</p>" });
  await file.publish("a//b");
  expect(await readerSees()).toContain("Second words");
  const loud = await fetch(`${site.url}/_API/WEB/GetFileByServerRelativeUrl('${added.FileRef.toUpperCase()}')`, {
    headers,
  });
  expect(await loud.json()).toMatchObject({ UIVersionLabel: "2.0", CheckInComment: "a//b" });
  expect((await fetch(`${site.url}/api/digest`, { method: "POST", headers })).status).toBe(401);

  const issued = site.cli("user", "add-token", "author@example.com", "From the command line", "--demo");
  expect(await issued.ended, issued.stderr()).toBe(0);
  const other = pnp(site.url, { Authorization: `Bearer ${issued.stdout().trim().split("\n").at(-1)}` });
  await other.web.lists.getByTitle("Pages").items.getById(added.Id).recycle();

  await page.reload();
  await expect(page.getByRole("listitem").filter({ hasText: "Nightly <news>" })).toContainText("Last used");
  expect(await page.content()).not.toContain(token);
  await button("Create token").scrollIntoViewIfNeeded();
  await expectAccessible(page);
  await page.setViewportSize({ width: 375, height: 700 });
  await button("Revoke: Nightly <news>").click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByRole("status")).toContainText("is revoked");
  await expect(page.getByRole("heading", { name: "Tokens for scripts" })).toBeFocused();
  await expectAccessible(page);
  expect(await refusal(web())).toMatch(/^401/);

  expect(await site.cli("user", "revoke-token", "author@example.com", "From the command line", "--demo").ended).toBe(0);
  expect(await refusal(other.web())).toMatch(/^401/);
});
