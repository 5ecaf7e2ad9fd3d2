import type { Page } from "playwright/test";
import { andLoad, bar, body, command, expectSaveState, openEditor, siteAction, typeAtEnd } from "./support/authoring";
import {
  closeTab,
  commandElsewhere,
  expect,
  expectOnServer,
  expireSignIns,
  saveElsewhere,
  seedPage,
  stored,
  takePrompts,
  test,
} from "./support/saving";

// Edit Page opens the editor in the document of the page being viewed, so Back does not unload it by itself.

async function editPage(page: Page) {
  await siteAction(page, "Edit Page");
  await expect(body(page)).toBeEditable();
}

const BACK = {
  once: () => history.back(),
  twice: () => {
    addEventListener("popstate", () => history.back(), { once: true });
    history.back();
  },
  "past the added entry": () => history.go(-2),
};

test("Back from Edit Page saves, and shows the page as it is now @full", async ({ device, site }) => {
  const page = await device(4);
  const target = await seedPage(page, "Start");
  await commandElsewhere(page, target, "publish");
  await page.goto(`/${target.path}`);
  await page.evaluate(() => Object.assign(window, { isFirstDocument: true }));
  await editPage(page);
  expect(await page.evaluate(() => "isFirstDocument" in window)).toBe(true);
  await expect(body(page)).toBeFocused();
  await expect(page).toHaveTitle(/^Editing /);
  await andLoad(page, () => page.evaluate(BACK.once));
  await expect(bar(page)).toContainText("Checked out to you");

  for (const [index, back] of Object.values(BACK).entries()) {
    await editPage(page);
    await typeAtEnd(page, ` word${index}`);
    await andLoad(page, () => page.evaluate(back));
    await expectOnServer(site, target, `word${index}`);
    await expect(page.getByRole("main")).toContainText(`word${index}`);
    expect(new URL(page.url()).pathname).toBe(`/${target.path}`);
  }
  expect(takePrompts(page)).toEqual([]);
});

test("a page that was rendered before the editor's last save landed catches up @full", async ({
  device,
  site,
  line,
}) => {
  const page = await device(4);
  const target = await seedPage(page, "Start");
  await page.goto(`/${target.path}`);
  await editPage(page);
  const save = line.fault("hold request");
  const view = line.fault("hold reply", ({ path }) => path === `/${target.path}`);
  await typeAtEnd(page, " late");
  await page.evaluate(BACK["past the added entry"]);
  await expect.poll(() => view.struck[0]?.status).toBe(200);
  save.release();
  await expectOnServer(site, target, "Start late");
  view.release();
  await expect(page.locator("article:not(:has([contenteditable]))")).toContainText("Start late");
});

test("a double click on Edit Page presses nothing else, and Back returns to the place being read @full", async ({
  device,
}) => {
  const page = await device(3);
  const target = await seedPage(page, ...Array.from({ length: 80 }, (_, index) => `Paragraph ${index}`));
  await page.goto(`/${target.path}`);
  await page.evaluate(() => scrollTo({ top: 900, behavior: "instant" }));
  const activeAfter = await page.evaluateHandle(() => {
    const result = { ms: 0 };
    let clickedAt = 0;
    addEventListener("pointerdown", () => (clickedAt = performance.now()), true);
    new MutationObserver(() => {
      const isActive = document.querySelector("[data-ui]:not([inert]) [data-command=saveAndClose]");
      if (isActive) result.ms ||= performance.now() - clickedAt;
    }).observe(document, { subtree: true, childList: true, attributes: true });
    return result;
  });
  await command(page, "Edit Page");
  await expect(body(page)).toBeEditable();
  await expect.poll(async () => (await activeAfter.jsonValue()).ms).toBeGreaterThan(500);

  await andLoad(page, () => page.evaluate(BACK.once));
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(900);
});

test("an author who is warned on the way back, and stays, still has their editor @full", async ({
  device,
  site,
  line,
}) => {
  const page = await device(3);
  const target = await seedPage(page, "Start");
  await page.goto(`/${target.path}`);
  await editPage(page);
  const cut = line.fault("lose request");
  await typeAtEnd(page, " unsent");
  await expectSaveState(page, "offline");

  page.context().removeAllListeners("dialog");
  const warning = page.waitForEvent("dialog").then((prompt) => prompt.dismiss());
  await page.evaluate(BACK["past the added entry"]);
  await warning;
  await expect(page).toHaveURL(`/edit/${target.path}`);
  await typeAtEnd(page, " more");
  cut.lift();
  await expectOnServer(site, target, "Start unsent more");
  await expectSaveState(page, "saved");
  await andLoad(page, () => page.evaluate(BACK.once));
  await expect(page).toHaveURL(`/${target.path}`);
});

test("Edit Page heeds what a colleague did after its screen was fetched @full", async ({ device, site }) => {
  const [page, colleague] = [await device(4), await device(4, "author2")];
  const target = await seedPage(page, "Start");
  await commandElsewhere(page, target, "publish");
  const editAfter = async (meanwhile: () => Promise<void>) => {
    await page.goto(`/${target.path}`);
    // The screen names the editor's scripts, so these come after it.
    const fetched = page.waitForResponse(
      async (response) => response.url().endsWith(".js") && (await response.text()).includes("ProseMirror-"),
    );
    await page.getByRole("button", { name: "Site Actions" }).click();
    await fetched;
    await meanwhile();
    await page.getByRole("menuitem", { name: "Edit Page" }).click();
  };

  await editAfter(() => commandElsewhere(colleague, target, "checkOut"));
  await expect(page.locator("[data-banner]")).toContainText("checked out to");
  await expect(body(page)).toHaveCount(0);
  await commandElsewhere(colleague, target, "discardCheckOut");

  await editAfter(async () => {
    await commandElsewhere(colleague, target, "checkOut");
    await saveElsewhere(colleague, target, "Theirs");
    await commandElsewhere(colleague, target, "publish");
  });
  await expect(body(page)).toHaveText("Theirs");
  await expect(bar(page)).toContainText("Version 2.0");
  await typeAtEnd(page, " and mine");
  await expectOnServer(site, target, "Theirs and mine");
  expect((await stored(site, target)).kept).toEqual([]);
});

test("Back from an Edit Page that ended on the sign-in page does not show the draft @full", async ({
  device,
  site,
}) => {
  const page = await device(4);
  const target = await seedPage(page, "Start");
  await page.goto(`/${target.path}`);
  await expect(page.locator("[data-ui]:not([inert])")).toBeVisible();
  await expireSignIns(site);
  await siteAction(page, "Edit Page");
  await expect(page).toHaveURL(/sign-in/);
  await andLoad(page, () => page.evaluate(BACK.once));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Page not found");
});

test("unsent work that the viewed page is still sending does not reload the editor @full", async ({ device, line }) => {
  let page = await device(4);
  const target = await seedPage(page, "Start");
  await openEditor(page, target);
  const cut = line.fault("lose request");
  await typeAtEnd(page, " unsent");
  await expectSaveState(page, "offline");
  page = await closeTab(page);
  const slow = line.fault("hold request");
  cut.lift();

  await page.goto(`/${target.path}`);
  await expect.poll(() => slow.struck.length).toBeGreaterThan(0);
  await page.evaluate(() => Object.assign(window, { isFirstDocument: true }));
  await siteAction(page, "Edit Page");
  await expect(page.getByRole("heading", { name: "Edit mode" })).toBeAttached();
  slow.release();
  await expect(body(page)).toHaveText("Start unsent");
  await typeAtEnd(page, " more");
  await expectSaveState(page, "saved");
  expect(await page.evaluate(() => "isFirstDocument" in window)).toBe(true);
});
