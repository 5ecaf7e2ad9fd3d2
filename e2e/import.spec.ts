import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { flat } from "@/lib/server/media/testing/files";
import { csv, pnp, pnpFile } from "@/lib/sharepoint/import/testing/sources";
import { expectAccessible } from "./support/accessibility";
import { expect, test } from "./support/fixtures";

const WEATHER = "Example.Weather, Example.Parts, Version=1.0.0.0, Culture=neutral, PublicKeyToken=0123456789abcdef";

test("an admin uploads a folder, tries it, imports it, and its old addresses lead to the pages", async ({
  browserFor,
}, testInfo) => {
  const folder = testInfo.outputPath("intranet");
  await mkdir(path.join(folder, "PublishingImages"), { recursive: true });
  await writeFile(path.join(folder, "PublishingImages", "Bike shed.png"), await flat(300, 200).png().toBuffer());
  const body =
    '<p>Park <a href="/sites/x/Pages/Canteen.aspx">by the canteen</a>.</p><img alt="The shed" src="/sites/x/PublishingImages/Bike%20shed.png">';
  const row = {
    Title: "Bicycles",
    FileRef: "/sites/x/Pages/Bike Shed.aspx",
    PublishingPageContent: body,
    ArticleStartDate: "01/02/2024",
  };
  await writeFile(path.join(folder, "pages.csv"), csv([row]));
  const part = `<pnp:WebPart Title="Weather"><pnp:Contents><webParts><type name="${WEATHER}" /></webParts></pnp:Contents></pnp:WebPart>`;
  await writeFile(
    path.join(folder, "site.xml"),
    pnp(pnpFile("Canteen.aspx", { Title: "Canteen", PublishingPageContent: "Soup" }, part)),
  );

  const [page, reader] = [await browserFor("admin"), await browserFor(null)];
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const report = page.getByRole("region", { name: "Report" });
  await page.goto("/admin/import");
  const chooser = page.waitForEvent("filechooser");
  await button("Choose a folder").click();
  await (await chooser).setFiles(folder);
  await expect(page.getByText("3 files")).toBeVisible();
  await expectAccessible(page);
  await button("Dry run").click();
  await expect(report).toContainText("nothing was written");
  await expect(report).toContainText(/pages\.csv, line 2.*“01\/02\/2024” is ambiguous/);
  await expect(report).toContainText(WEATHER);
  await expectAccessible(page);
  await page.setViewportSize({ width: 375, height: 800 });
  await report.scrollIntoViewIfNeeded();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Date order" }).click();
  await page.getByRole("option", { name: "Day first" }).click();
  await button("Import").click();
  await expect(report).toContainText("Pages: 2 created.");
  const hidden = await reader.request.get("/Pages/Canteen.aspx", { maxRedirects: 0 });
  expect([hidden.status(), hidden.headers().location]).toEqual([404, undefined]);

  await page.getByText("Publish the pages").click();
  await button("Import").click();
  await expect(report).toContainText("Pages: 2 published.");
  for (const old of [
    "/Pages/Canteen.aspx",
    "/sites/x/PAGES/canteen.ASPX",
    "/pages/bike%20shed.aspx",
    "/Sites/X/Pages/Bike%20Shed.aspx",
  ]) {
    const moved = await reader.request.get(old, { maxRedirects: 0 });
    expect([moved.status(), moved.headers().location], old).toEqual([
      308,
      /canteen/i.test(old) ? "/canteen" : "/bike-shed",
    ]);
  }
  await reader.goto("/bike-shed");
  await expect(reader.getByRole("img", { name: "The shed" })).not.toHaveJSProperty("naturalWidth", 0);
  await expect(reader.getByRole("link", { name: "by the canteen" })).toHaveAttribute("href", "/canteen");

  const approver = await browserFor("approver");
  const { digest } = await (await approver.request.post("/api/digest")).json();
  for (const route of ["", "/any/files?name=a.html", "/any/run"].map((end) => `/api/admin/imports${end}`)) {
    const byApprover = await approver.request.post(route, { headers: { "X-RequestDigest": digest } });
    expect([byApprover.status(), (await page.request.post(route)).status()], route).toEqual([403, 403]);
  }
});
