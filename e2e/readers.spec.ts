import { randomBytes } from "node:crypto";
import type { RichDoc } from "@/lib/content/fields";
import { attachment, doc, p, table, th } from "@/lib/content/testing/build";
import { expectAccessible } from "./support/accessibility";
import { type Client, clientFor } from "./support/client";
import { expect, signIn, test } from "./support/fixtures";

async function publish({ post }: Client, title: string, content: RichDoc, parentId?: string) {
  const { page } = await post("/api/pages", { title, parentId });
  const save = { editorId: crypto.randomUUID(), sequence: 1, baseVersion: page.version, fields: { title, content } };
  const { version } = await post(`/api/pages/${page.id}/save`, save);
  return (await post(`/api/pages/${page.id}/commands`, { command: "publish", version })).page;
}

test("a file downloads under the name that its page shows", async ({ page, site }) => {
  const [first, second] = [await clientFor(site.url, "author"), await clientFor(site.url, "author2")];
  const bytes = randomBytes(20);
  await first.post("/api/media?name=Redundancy%20list%20DRAFT.docx", bytes);
  const { media } = await second.post("/api/media?name=Team%20update.docx", bytes);
  const names = [media.name, "Neuigkeiten für alle.docx"];
  const { path } = await publish(second, "Updates", doc(names.map((name) => p(attachment(media.id, name)))));
  await page.goto(`/${path}`);
  for (const name of ["Team update.docx", "Neuigkeiten für alle.docx"]) {
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name }).click();
    expect((await download).suggestedFilename()).toBe(name);
  }
});

test("wide tables keep every column on A4 @full", async ({ page, site }) => {
  const words = ["Registration", "2026-12-21", "€12,480.00", "Serviced at the Rotterdam depot, then sent on", "Yes"];
  const tables = [4, 6, 10, 16, 24].map((count) => {
    const columns = Array.from({ length: count }, (_, index) => index + 1);
    const last = "fleet.administration@transport.example.com";
    return table(
      columns.map((column) => th(`Column ${column}`)),
      columns.map((column) => (column === count ? last : (words[column % words.length] as string))),
    );
  });
  const { path } = await publish(await clientFor(site.url, "author"), "Wide tables", doc(...tables));
  // A4 with margins of 20 mm.
  await page.setViewportSize({ width: 642, height: 970 });
  await page.emulateMedia({ media: "print" });
  await page.goto(`/${path}`);
  const overflows = await page
    .locator(".tableWrapper, th, td")
    .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.textContent));
  await expect(page.getByRole("table")).toHaveCount(5);
  expect(overflows).toEqual([]);
});

test("the recycle bin offers to restore a parent first, and an address that changes redirects @full", async ({
  page,
  context,
  site,
}) => {
  const admin = await clientFor(site.url, "admin");
  const fleet = await publish(admin, "Fleet", doc("Fleet"));
  const vans = await publish(admin, "Vans", doc("Vans"), fleet.id);
  await signIn(context, "admin");
  const openRestore = async () => {
    for (const { id, version } of [vans, fleet])
      await admin.post(`/api/pages/${id}/commands`, { command: "recycle", version });
    await page.goto("/admin/recycle-bin");
    await page.getByRole("button", { name: "Restore: Vans" }).click();
  };
  const confirm = page.getByRole("button", { name: "Restore", exact: true });

  await openRestore();
  await expect(page.getByRole("checkbox", { name: "Restore “Fleet” first" })).toBeChecked();
  await expectAccessible(page);
  await confirm.click();
  await expect(page.getByText("is back at /fleet/vans. Readers see it again. “Fleet” is back too.")).toBeVisible();

  await openRestore();
  await page.getByText("Restore “Fleet” first").click();
  await confirm.click();
  await expect(page.getByText("is back at /vans")).toBeVisible();
  expect((await fetch(`${site.url}/fleet/vans`)).url).toBe(`${site.url}/vans`);
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("a refused or missing screen says so", async ({ page, context }) => {
    await signIn(context, "reader");
    for (const address of ["/admin", "/edit/news", "/history/news", "/media-library"]) {
      expect((await page.goto(address))?.status()).toBe(403);
      await expect(page.getByRole("heading")).toHaveText("You don't have access to this");
    }
    await signIn(context, "author");
    expect((await page.goto("/edit/no-such-page"))?.status()).toBe(404);
    await expect(page.getByRole("heading")).toHaveText("Page not found");
    await page.getByRole("link", { name: "Home" }).click();
    await expect(page).toHaveURL("/");
  });
});
