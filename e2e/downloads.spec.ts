import { gzipSync } from "node:zlib";
import type { Page, Request } from "playwright/test";
import { body, createPage, UIS, useUi } from "./support/authoring";
import { expect, signIn, test } from "./support/fixtures";

/** All the script that loading an address downloads. */
async function scriptsOf(page: Page, address: string) {
  const scripts: Promise<string>[] = [];
  page.on("response", (response) => response.request().resourceType() === "script" && scripts.push(response.text()));
  await page.goto(address, { waitUntil: "networkidle" });
  page.removeAllListeners("response");
  return Promise.all(scripts);
}

/** What `act` makes the page fetch, until half a second passes after the last arrival. */
async function scriptsAfter(page: Page, act: () => Promise<void>) {
  const scripts: Promise<string>[] = [];
  const read = async (request: Request) => (await (await request.response())?.text()) ?? "";
  page.on("request", (request) => request.resourceType() === "script" && scripts.push(read(request)));
  await act();
  await expect(page.getByLabel("Language", { exact: true })).toBeAttached();
  for (let count = 0; count < scripts.length; await page.waitForTimeout(500)) {
    count = scripts.length;
    await Promise.all(scripts);
  }
  return Promise.all(scripts);
}

for (const ui of UIS) {
  test.describe(`UI version ${ui}`, () => {
    test.beforeEach(async ({ context, page }) => {
      await signIn(context, "author");
      await useUi(page, ui);
    });

    test("each person downloads only what they can use @full", async ({ page, browserFor }) => {
      const marks = { console: "Page editing", ribbon: "Editing Tools", aria: "react-aria", editor: "ProseMirror-" };
      const loaded = async (who: Page, address: string) => {
        const script = (await scriptsOf(who, address)).join("\n");
        return Object.entries(marks).flatMap(([name, mark]) => (script.includes(mark) ? [name] : []));
      };
      const own = ui === 3 ? "console" : "ribbon";
      expect(await loaded(await browserFor(null), `/?ui=${ui}`)).toEqual([]);
      expect(await loaded(await browserFor("reader"), `/?ui=${ui}`)).toEqual([]);
      expect(await loaded(page, "/")).toEqual([own, "aria"]);
      expect(await loaded(page, `/edit/${(await createPage(page)).path}`)).toEqual([own, "aria", "editor"]);
    });

    test("the editor starts within 380 KB of gzipped script, and has 550 KB after a click", async ({ page }) => {
      const kilobytes = (scripts: string[]) => scripts.reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000;
      const atStart = kilobytes(await scriptsOf(page, `/edit/${(await createPage(page)).path}`));
      await expect(body(page)).toBeEditable();
      const inAll = atStart + kilobytes(await scriptsAfter(page, () => body(page).click()));
      console.log(`The editor starts with ${atStart.toFixed(1)} KB in v${ui}, and then has ${inAll.toFixed(1)} KB.`);
      expect(atStart, "Load the rest at first use, with import()").toBeLessThanOrEqual(380);
      expect(inAll, "Load the rest when its command is chosen").toBeLessThanOrEqual(550);
    });

    test("opening Site Actions fetches the editor's scripts, and sends no command @full", async ({ page, site }) => {
      const fetched = new Set<string>();
      page.on("requestfinished", (request) => fetched.add(request.url()));
      const methods = new Set<string>();
      page.on("request", (request) => methods.add(request.method()));
      const { path } = await createPage(page);
      const needed = (await (await page.request.get(`/edit/${path}`)).text()).matchAll(/<script src="([^"]+)" async/g);
      const urls = [...needed].map(([, src]) => site.url + src);
      await page.goto(`/${path}`);
      await page.getByRole("button", { name: "Site Actions" }).click();
      expect(urls.length).toBeGreaterThan(5);
      await expect.poll(() => urls.filter((url) => !fetched.has(url))).toEqual([]);
      expect([...methods]).toEqual(["GET"]);
    });
  });
}
