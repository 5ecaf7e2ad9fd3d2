import { blankFields } from "@/lib/content/fields";
import { attachment, doc, p } from "@/lib/content/testing/build";
import { pdfFile } from "@/lib/server/search/testing/files";
import { expectAccessible } from "./support/accessibility";
import { clientFor } from "./support/client";
import { expect, test } from "./support/fixtures";

test("a visitor without scripts finds an answer and a file, and an admin mends a search that found nothing", async ({
  site,
  browser,
  browserFor,
}) => {
  const client = await clientFor(site.url, "admin");
  const body = Buffer.from(pdfFile("Cormorants roost on the breakwater"));
  const { media } = await (await client.send("/api/media?name=Survey.pdf", { method: "POST", body })).json();
  const { page: created } = await client.post("/api/pages", { title: "Bird survey" });
  const fields = { ...blankFields("Bird survey"), content: doc(p(attachment(media.id, "Survey.pdf"))) };
  const save = { editorId: crypto.randomUUID(), sequence: 1, baseVersion: created.version, fields };
  const { version } = await client.post(`/api/pages/${created.id}/save`, save);
  await client.post(`/api/pages/${created.id}/commands`, { command: "publish", version });

  const context = await browser.newContext({ baseURL: site.url, javaScriptEnabled: false });
  const visitor = await context.newPage();
  const main = visitor.getByRole("main");
  const first = main.locator("li:has(h2)").first();
  const ask = (query: string) => visitor.goto(`/search?${new URLSearchParams({ q: query })}`);
  await ask("what is the annual leave allowance");
  await expect(first.getByRole("heading")).toContainText(/annual leave/i);
  await ask("expences");
  await expect(main).toContainText("Showing results for expenses");
  await main.getByLabel("Section").selectOption("workplace");
  await main.getByRole("button", { name: "Apply" }).click();
  await expect(visitor).toHaveURL(/q=expences.*section=workplace/);
  await expect(first.getByRole("heading")).toHaveText("Claiming expenses");
  await ask("x".repeat(1001));
  await expect(main.getByRole("alert")).toContainText("1,000 characters");
  await ask("reimbursal");
  await expect(main).toContainText("No pages found");

  const admin = await browserFor("admin");
  // Tall enough that no control is scrolled half under the bar when axe measures it.
  await admin.setViewportSize({ width: 1280, height: 1600 });
  await admin.goto("/admin/search");
  await expect(admin.getByRole("region", { name: "Queries that found nothing" })).toContainText("reimbursal");
  await admin.getByRole("button", { name: "Pin a Page: reimbursal" }).last().click();
  await admin.getByLabel("Page address").fill("/workplace/expenses");
  await admin.getByRole("button", { name: "Pin", exact: true }).click();
  await expect(admin.getByRole("region", { name: "Pinned pages" })).toContainText("Claiming expenses");
  await admin.getByRole("button", { name: "Add Synonyms" }).click();
  await admin.getByLabel("Words or phrases").fill("shag, cormorant");
  await admin.getByRole("button", { name: "Add", exact: true }).click();
  await expect(admin.getByRole("region", { name: "Synonyms" })).toContainText("shag, cormorant");
  await expectAccessible(admin);
  await ask("reimbursal");
  await expect(first).toContainText("Recommended");

  await expect.poll(async () => (await client.send("/search?q=roost")).text()).toContain("Survey.pdf");
  await admin.goto("/search?q=shag+anual+leave+allowance");
  await expect(admin.getByRole("listitem").filter({ hasText: "Survey.pdf" })).toContainText("Attached to Bird survey");
  await expectAccessible(admin);
  await context.close();
});
