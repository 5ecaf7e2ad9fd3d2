import type { Page } from "playwright/test";
import {
  andLoad,
  bar,
  body,
  command,
  commandWithComment,
  createPage,
  expectSaveState,
  findCommand,
  openEditor,
  siteAction,
  title,
  typeAtEnd,
  UIS,
  useUi,
} from "./support/authoring";
import { expect, signIn, test } from "./support/fixtures";
import { fullUnless } from "./support/full";

const article = (page: Page) => page.getByRole("article");

/** Presses a key until the focus is on the named control, as someone without a mouse would. */
async function pressUntil(page: Page, key: string, name: string) {
  const focused = () => page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
  for (let presses = 0; presses < 20 && (await focused()) !== name; presses++) await page.keyboard.press(key);
  expect(await focused()).toBe(name);
}

for (const ui of UIS) {
  test.describe(`UI version ${ui}`, () => {
    test.beforeEach(async ({ context, page }) => {
      await signIn(context, "author");
      await useUi(page, ui);
    });

    // The short run does this in v3 with Firefox.
    test(`create, edit, leave without saving, come back, check in and publish${fullUnless(ui === 4)}`, async ({
      page,
      browserFor,
    }) => {
      const path = `travel-notes-${ui}`;
      const reader = await browserFor(null);
      await page.goto("/");
      await siteAction(page, "New Page");
      await page.getByRole("button", { name: "Create" }).click();
      await expect(title(page)).toHaveAccessibleDescription(/Title is required/);
      await title(page).fill(`Travel Notes ${ui}`);
      await andLoad(page, () => page.getByRole("button", { name: "Create" }).click());
      await expect(page).toHaveURL(`/edit/${path}`);
      await expect(body(page)).toBeFocused();
      await page.getByRole("textbox", { name: "Byline" }).fill("Finance");
      await page.getByLabel("Article Date").fill("2026-03-09");
      await andLoad(page, () => page.getByRole("button", { name: "Save & Close" }).click());
      await expect(article(page)).toContainText("Finance9 March 2026");

      await siteAction(page, "Edit Page");
      await body(page).click();
      await page.keyboard.type("Book trains early.");
      await page.getByRole("link", { name: "Home", exact: true }).click();
      await expect(page).toHaveURL("/");
      await page.goto(`/${path}`);
      await expect(article(page)).toContainText("Book trains early.");

      await commandWithComment(page, "Check In", "First draft");
      await expect(bar(page)).toContainText(/Version:? 0\.2/);
      expect((await reader.goto(`/${path}`))?.status()).toBe(404);
      await commandWithComment(page, "Publish");
      await expect(bar(page)).toContainText("Published");
      await reader.goto(`/${path}`);
      await expect(article(reader)).toContainText("Book trains early.");

      await siteAction(page, "Version History");
      await expect(page.getByRole("main")).toContainText("First draft");
    });

    test("New Page from an editor saves it first, and can go under it @full", async ({ page }) => {
      const parent = await createPage(page);
      await openEditor(page, parent);
      await typeAtEnd(page, "Parent text");
      await siteAction(page, "New Page");
      const dialog = page.getByRole("dialog");
      await dialog.getByRole("textbox", { name: "Title" }).fill("Child");
      await dialog.getByText("Under this page").click();
      await dialog.getByText("Welcome page").click();
      await dialog.getByRole("button", { name: "Create" }).click();
      await expect(page).toHaveURL(`/edit/${parent.path}/child`);
      await expect(page.getByRole("textbox", { name: "Summary" })).toBeEditable();
      await page.goto(`/${parent.path}`);
      await expect(article(page)).toContainText("Parent text");
    });

    test("an invalid field stops Publish, and the last key-press is published @full", async ({ page, browserFor }) => {
      const created = await createPage(page);
      await page.clock.install();
      await openEditor(page, created);
      await title(page).fill("");
      await expect(title(page)).toHaveAttribute("aria-invalid", "true");
      await expect(title(page)).toHaveAccessibleDescription("Title is required.");
      await expectSaveState(page, "invalid");

      await command(page, "Publish");
      await page.getByRole("textbox", { name: "Comments" }).fill("Kept comment");
      await page.getByRole("button", { name: "Continue" }).click();
      await expect(page.getByRole("dialog").getByRole("alert")).toContainText("not valid");
      await expect(page.getByRole("textbox", { name: "Comments" })).toHaveValue("Kept comment");
      await page.getByRole("button", { name: "Cancel" }).click();

      await title(page).fill("Valid again");
      await expect(title(page)).toHaveAttribute("aria-invalid", "false");
      await expectSaveState(page, "saved");
      // With the clock stopped no autosave runs, so only Publish itself can carry the key.
      await page.clock.pauseAt(Date.now() + 60_000);
      await typeAtEnd(page, "Z");
      await commandWithComment(page, "Publish");
      const reader = await browserFor(null);
      await reader.goto(`/${created.path}`);
      await expect(article(reader)).toHaveText("Valid againZ");
    });

    test(`a check-out keeps others out until it is released or discarded${fullUnless(ui === 3)}`, async ({
      page,
      browserFor,
    }) => {
      const created = await createPage(page);
      await openEditor(page, created);
      await typeAtEnd(page, "Shared.");
      await commandWithComment(page, "Check In");
      const checkIn = await findCommand(page, "Check In");
      await expect(checkIn).toBeDisabled();
      await expect(checkIn).toHaveAccessibleDescription("The page is not checked out.");

      await openEditor(page, created);
      await expect(bar(page)).toContainText("Checked out to you");
      await andLoad(page, () => command(page, "Stop Editing"));
      await expect(bar(page)).toContainText("Draft");

      await andLoad(page, () => command(page, "Check Out"));
      await openEditor(page, created);
      await typeAtEnd(page, " Private.");
      await expectSaveState(page, "saved");

      const other = await browserFor("author2");
      await other.goto(`/edit/${created.path}?ui=${ui}`);
      await expect(other.getByRole("main")).toContainText("checked out to Demo Author");
      await expect(article(other)).toHaveText(`${created.title}Shared.`);
      await expect(body(other)).toHaveCount(0);
      await other.getByRole("button", { name: "Site Actions" }).click();
      await pressUntil(other, "ArrowDown", "New Page");
      await other.keyboard.press("ArrowUp");
      const edit = other.getByRole("menuitem", { name: "Edit Page" });
      await expect(edit).toBeFocused();
      await expect(edit).toBeDisabled();
      await expect(edit).toHaveAccessibleDescription(/checked out to Demo Author/);

      await command(page, "Discard Check Out");
      await expect(page.getByRole("alertdialog")).toContainText("is kept for you");
      await andLoad(page, () => page.getByRole("alertdialog").getByRole("button", { name: "Discard" }).click());
      await expect(article(page)).toHaveText(`${created.title}Shared.`);
      await openEditor(other, created);
    });

    test("formatting keeps the selection, and reaches the page @full", async ({ page }) => {
      await openEditor(page, await createPage(page));
      await typeAtEnd(page, "Rules");
      await command(page, "Heading 2");
      await expect(body(page)).toBeFocused();
      await page.keyboard.press("Enter");
      await page.keyboard.type("one");
      await page.keyboard.press("Shift+Home");
      await command(page, "Bold");
      await command(page, "Italic");
      await expect(await findCommand(page, "Bold")).toHaveAttribute("aria-pressed", "true");
      await command(page, "Bulleted List");
      await expect(body(page).locator("ul strong em")).toHaveText("one");
      await command(page, "Undo");
      await expect(body(page).locator("ul")).toHaveCount(0);
      await command(page, "Redo");

      await page.keyboard.press("ControlOrMeta+k");
      const address = page.getByRole("textbox", { name: "Address" });
      await address.fill("javascript:alert(1)");
      await page.keyboard.press("Enter");
      await expect(address).toHaveAccessibleDescription(/not an address a link can have/);
      await address.fill("example.com/one");
      await page.keyboard.press("Enter");
      await expect(body(page).locator("a")).toHaveAttribute("href", "https://example.com/one");
      await command(page, "Remove Link");
      await expect(body(page).locator("a")).toHaveCount(0);

      await page.keyboard.press("End");
      await page.keyboard.press("Enter");
      await page.keyboard.press("Enter");
      await command(page, "Horizontal Line");
      await command(page, "Link");
      await address.fill("/news");
      await page.getByRole("textbox", { name: "Text to display" }).fill("News");
      await page.keyboard.press("Enter");
      await page.keyboard.type(" follows");
      await andLoad(page, () => command(page, "Save & Close"));
      await expect(article(page).getByRole("heading", { level: 2 })).toHaveText("Rules");
      await expect(article(page).locator("li strong em")).toHaveText("one");
      await expect(article(page).locator("hr + p")).toHaveText("News follows");
      await expect(article(page).getByRole("link")).toHaveText("News");
    });

    test(`the main job takes no mouse${fullUnless(ui === 4)}`, async ({ page }) => {
      const created = await createPage(page);
      await page.goto(`/${created.path}`);
      await expect(bar(page)).not.toHaveAttribute("inert");
      await pressUntil(page, "Tab", "Site Actions");
      await page.keyboard.press("Enter");
      await expect(page.getByRole("menuitem", { name: "Edit Page" })).toBeFocused();
      await page.keyboard.press("Enter");
      await expect(body(page)).toBeFocused();
      await expect(bar(page)).not.toHaveAttribute("inert");

      await page.keyboard.type("plain ");
      await page.keyboard.press("Alt+F10");
      await expect(body(page)).not.toBeFocused();
      await page.keyboard.press("Escape");
      await expect(body(page)).toBeFocused();
      await page.keyboard.press("Alt+F10");
      if (ui === 4) await page.keyboard.press("Tab");
      await pressUntil(page, "ArrowRight", "Bold");
      await page.keyboard.press("Enter");
      await page.keyboard.type("bold");
      const saving = page.waitForRequest((request) => "next-action" in request.headers());
      await page.keyboard.press("ControlOrMeta+s");
      await saving;
      await expectSaveState(page, "saved");

      await page.keyboard.press("Alt+F10");
      if (ui === 3) await page.keyboard.press("Alt+F10");
      else await pressUntil(page, "ArrowLeft", "Publish");
      await page.keyboard.press("Tab");
      await pressUntil(page, "ArrowRight", "Publish");
      await page.keyboard.press("Enter");
      await expect(page.getByRole("textbox", { name: "Comments" })).toBeFocused();
      await pressUntil(page, "Tab", "Continue");
      await andLoad(page, () => page.keyboard.press("Enter"));
      await expect(bar(page)).toContainText("Published");
      await expect(article(page).locator("strong")).toHaveText("bold");
    });

    test("the bar leaves a long page where it is, and says why a command is disabled @full", async ({ page }) => {
      await openEditor(page, await createPage(page));
      await body(page).fill("A line\n".repeat(80));
      await page.keyboard.type("The last line");
      const last = body(page).getByText("The last line");
      await page.keyboard.press("Alt+F10");
      await page.keyboard.press("ArrowRight");
      await page.getByRole("button", { name: "Site Actions" }).click();
      await page.keyboard.press("Escape");
      await expect(page.getByRole("button", { name: "Site Actions" })).toBeFocused();
      await expect(last).toBeInViewport();

      const redo = await findCommand(page, "Redo");
      await expect(redo).toHaveAccessibleDescription("There is nothing to redo.");
      await redo.click({ force: true });
      const reason = page.getByRole("alert").filter({ hasText: "There is nothing to redo." });
      await expect(reason).toBeVisible();
      await command(page, "Undo");
      await expect(reason).toBeHidden();
    });

    test("the text is read-only during a command, and keeps its caret @full", async ({ page }) => {
      await openEditor(page, await createPage(page));
      await typeAtEnd(page, "ac");
      await expectSaveState(page, "saved");
      await page.keyboard.press("ArrowLeft");
      await page.keyboard.type("b");
      let refuse = () => {};
      const refused = new Promise<void>((resolve) => {
        refuse = resolve;
      });
      await page.route(/\/edit\/|\/save$/, async (route) => {
        await refused;
        await route.fulfill({ status: 500, json: { outcome: "error", message: "The store is down." } });
      });
      await page.keyboard.type("b");
      await page.getByRole("button", { name: "Save & Close" }).click();
      await expect(body(page)).toHaveAttribute("aria-readonly", "true");
      await expect(title(page)).not.toBeEditable();
      await page.keyboard.type("x");
      await page.keyboard.press("Enter");
      refuse();
      await expect(body(page)).toBeEditable();
      await page.keyboard.type("!");
      await expect(body(page).locator("p")).toHaveText(["abb!c"]);
    });

    test("on a phone every command is in reach and nothing overflows @full", async ({ page }) => {
      await page.setViewportSize({ width: 375, height: 700 });
      await openEditor(page, await createPage(page));
      await typeAtEnd(page, "Small");
      await command(page, "Heading 3");
      await expect(body(page).locator("h3")).toHaveText("Small");
      await expect(page.getByRole("button", { name: "Save & Close" })).toBeInViewport({ ratio: 1 });
      const overflowing = await page
        .locator("html, [role=toolbar], [role=tablist]")
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.ariaLabel));
      expect(overflowing).toEqual([]);
    });
  });
}

test("the site's default UI gives way to the browser's choice @full", async ({ context, page, site }) => {
  await signIn(context, "author");
  await site.sql('UPDATE "SiteSettings" SET "uiVersion" = 3');
  await openEditor(page, await createPage(page));
  await expect(bar(page)).toHaveAttribute("data-ui", "3");
  await typeAtEnd(page, "Across the switch");
  await siteAction(page, "Switch to the Ribbon");
  await expect(bar(page)).toHaveAttribute("data-ui", "4");
  await expect(body(page)).toHaveText("Across the switch");
  await page.goto("/?ui=5");
  await expect(bar(page)).toHaveAttribute("data-ui", "4");
  await page.request.get("/no-such-page?ui=3");
  await page.reload();
  await expect(bar(page)).toHaveAttribute("data-ui", "3");
});
