import type { Page } from "playwright/test";
import { messages } from "@/lib/publishing/messages";
import {
  andLoad,
  body,
  command,
  commandWithComment,
  expectSaveState,
  openEditor,
  saveStatus,
  siteAction,
  title,
  typeAtEnd,
  UIS,
} from "./support/authoring";
import { fullUnless } from "./support/full";
import { isSave } from "./support/line";
import {
  banner,
  button,
  commandElsewhere,
  dialog,
  expect,
  expectOnce,
  expectOnServer,
  followHome,
  saveElsewhere,
  seedPage,
  seedSharedPage,
  stored,
  takePrompts,
  test,
} from "./support/saving";

const leaveDialog = (page: Page) => dialog(page, "Leave before the page is saved?");

async function stay(page: Page) {
  await button(page.getByRole("dialog"), "Stay on this page").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(page.url()).toContain("/edit/");
}

/** Whether the browser would put its own question if the tab were closed now. */
const wouldPrompt = (page: Page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

for (const ui of UIS) {
  test.describe(`v${ui}`, () => {
    test(`leaving waits for the save, and gives up after 15 seconds${fullUnless(ui === 3)}`, async ({
      device,
      site,
      line,
    }) => {
      const page = await device(ui);
      const target = await seedPage(page, "Start");
      await page.clock.install();
      await openEditor(page, target);

      const silence = line.fault("hold request");
      await typeAtEnd(page, " patient");
      await page.getByRole("link", { name: "Home", exact: true }).click();
      const saving = messages.SaveBeforeNavigateCurrentlySavingStatus;
      await expect(saveStatus(page)).toHaveText(saving);
      await expect(page.locator("[data-saving-box]")).toHaveText(ui === 3 ? [saving] : []);
      await expect.poll(() => silence.struck.some(({ viaAction }) => viaAction)).toBe(true);

      await page.clock.fastForward(5_000);
      await expect.poll(() => silence.struck.length, "The route stands in for the action").toBeGreaterThanOrEqual(2);
      await expect(leaveDialog(page)).toHaveCount(0);
      await page.clock.fastForward(10_000);
      await expect(leaveDialog(page)).toContainText(messages.SaveBeforeNavigateUnknownErrorEncounteredWarning);
      await expect(leaveDialog(page)).toContainText("kept in this browser");
      await expect(page.locator("[data-saving-box]")).toHaveCount(0);
      expect(await wouldPrompt(page)).toBe(true);

      // A retry hangs too, and the hung action blocks all later ones in this tab.
      await expect.poll(() => silence.struck.length).toBeGreaterThanOrEqual(3);
      silence.lift();
      await stay(page);
      await expectSaveState(page, "saved");
      await typeAtEnd(page, " again");
      await andLoad(page, () => followHome(page));
      await expectOnServer(site, target, "Start patient again");
      expect(takePrompts(page)).toEqual([]);
    });

    test(`an invalid field, a failing store and a conflict each hold the exit${fullUnless(ui === 4)}`, async ({
      device,
      site,
    }) => {
      const page = await device(ui);
      const target = await seedPage(page, "Start", "End");
      await openEditor(page, target);

      await title(page).fill("");
      await expect(title(page)).toHaveAccessibleDescription("Title is required.");
      await expectSaveState(page, "invalid");
      await expect(banner(page, messages.ConsoleSaveErrorMessage)).toBeVisible();
      await page.evaluate(() => history.back());
      await expect(leaveDialog(page)).toContainText(messages.SaveBeforeNavigateValidationErrorEncounteredWarning);
      await expect(leaveDialog(page)).toContainText("kept for you under My Work");
      await stay(page);
      expect(await wouldPrompt(page)).toBe(true);
      await title(page).fill(target.title);
      await expectSaveState(page, "saved");
      expect(await wouldPrompt(page)).toBe(false);

      const repair = () => site.sql("DROP FUNCTION IF EXISTS refuse CASCADE");
      await site.sql(`CREATE FUNCTION refuse() RETURNS trigger AS $$ BEGIN RAISE io_error; END $$ LANGUAGE plpgsql;
        CREATE TRIGGER refuse BEFORE UPDATE OF fields ON "Page" FOR EACH ROW EXECUTE FUNCTION refuse()`);
      try {
        await typeAtEnd(page, " stubborn");
        // Staying has put the entry for Back in place again.
        await page.evaluate(() => history.back());
        await expect(leaveDialog(page)).toContainText("reference");
        const said = (await leaveDialog(page).textContent()) ?? "";
        const reference = /reference (\w{8})/.exec(said)?.[1] ?? "none";
        const cause = messages.ConsoleSaveErrorMessageWithException(reference);
        expect(said).toContain(messages.SaveBeforeNavigateErrorEncounteredWarning(cause));
        await expect.poll(site.output).toMatch(new RegExp(`${reference}.*"sqlState":"58030"`));
        await stay(page);
        await expect(banner(page, "could not store the change")).toBeVisible();
        await expectSaveState(page, "unsaved");
      } finally {
        await repair();
      }
      await expectOnServer(site, target, "End stubborn");
      await expectSaveState(page, "saved");

      await page.context().setOffline(true);
      await typeAtEnd(page, " mine");
      await expectSaveState(page, "offline");
      await saveElsewhere(page, target, "Start theirs", "End stubborn");
      await page.context().setOffline(false);
      const conflict = dialog(page, "This page has changed");
      await button(conflict, "Keep editing").click();
      await expectSaveState(page, "conflict");
      expect(await wouldPrompt(page)).toBe(true);
      await followHome(page);
      await expect(conflict).toContainText("changed this page after you started editing");
      await andLoad(page, () => button(conflict, "Merge").click());
      expect(new URL(page.url()).pathname).toBe("/");
      expect((await stored(site, target)).text).toMatch(/Start theirs.*End stubborn mine/);
      expect(takePrompts(page)).toEqual([]);
    });

    test("checked out by another, and not checked out @full", async ({ device, site }) => {
      const [page, colleague] = [await device(ui), await device(ui, "author2")];
      const target = await seedPage(page, "Start");
      await openEditor(page, target);
      await commandElsewhere(page, target, "checkIn");
      await commandElsewhere(colleague, target, "checkOut");
      const [holder] = await site.sql<{ name: string }>(`SELECT name FROM "User" WHERE email = 'author2@example.com'`);

      await typeAtEnd(page, " late");
      await followHome(page);
      const cause = messages.CheckedOutToOther(holder?.name ?? "");
      await expect(leaveDialog(page)).toContainText(messages.SaveBeforeNavigateErrorEncounteredWarning(cause));
      await stay(page);
      await expect(banner(page, cause)).toBeVisible();
      await expectSaveState(page, "kept");
      expect(await stored(site, target)).toMatchObject({
        text: expect.not.stringContaining("late"),
        kept: [expect.stringMatching(/^author@\S+ checkedOut .*Start late/)],
      });

      await commandElsewhere(colleague, target, "discardCheckOut");
      await expect(banner(page, messages.CheckOutEnded)).toBeVisible();
      expect(await wouldPrompt(page)).toBe(true);
      await followHome(page);
      const question = dialog(page, "Save your changes?");
      await expect(question).toContainText(messages.SaveBeforeNavigateNotCheckedOutWarning);
      await andLoad(page, () => button(question, "Save").click());
      expect(await stored(site, target)).toMatchObject({ text: expect.stringContaining("Start late"), kept: [] });
      expect(takePrompts(page)).toEqual([]);
    });

    test("where check-out is not required, leaving asks: stay, leave or save @full", async ({ device, site }) => {
      const page = await device(ui);
      const target = await seedSharedPage(site, page, "Start");
      await openEditor(page, target);
      const question = dialog(page, "Save your changes?");

      await typeAtEnd(page, " unsure");
      await expectSaveState(page, "kept");
      expect(await wouldPrompt(page)).toBe(true);
      await followHome(page);
      await stay(page);
      await followHome(page);
      await andLoad(page, () => button(question, "Leave anyway").click());
      expect((await stored(site, target)).text).not.toContain("unsure");

      await openEditor(page, target);
      await expectOnce(page, "Start unsure");
      await expect(banner(page, "had not finished are back")).toBeVisible();
      await followHome(page);
      await andLoad(page, () => button(question, "Save").click());
      expect(await stored(site, target)).toMatchObject({ text: expect.stringContaining("Start unsure"), kept: [] });
      expect(takePrompts(page)).toEqual([]);
    });

    test("no second save or prompt follows Save & Close, Check In or Publish @full", async ({ device, site, line }) => {
      const page = await device(ui);
      const target = await seedPage(page, "Start");
      const endings = {
        closed: () => andLoad(page, () => command(page, "Save & Close")),
        drafted: () => commandWithComment(page, "Check In"),
        published: () => commandWithComment(page, "Publish"),
      };
      for (const [word, end] of Object.entries(endings)) {
        await openEditor(page, target);
        await typeAtEnd(page, ` ${word}`);
        await end();
        const sinceLoad = () => line.log.slice(line.log.findLastIndex(({ path }) => path === `/${target.path}`));
        // The page that follows looks for kept copies once it has sent whatever the journal held.
        await expect.poll(() => sinceLoad().some(({ path }) => path.includes("/kept-copies"))).toBe(true);
        await expect(page.getByRole("main")).toContainText(word);
        expect(sinceLoad().filter(isSave)).toEqual([]);
        expect(line.saves.filter(({ body, outcome }) => body.includes(word) && outcome !== "saved")).toEqual([]);
      }
      expect(takePrompts(page)).toEqual([]);
      expect(await stored(site, target)).toMatchObject({ checkedOut: false, kept: [] });
    });

    test("Back and Forward take one press a page, around an editor too @full", async ({ device, site }) => {
      const page = await device(ui);
      const target = await seedPage(page, "Start");
      const [view, edit] = [`/${target.path}`, `/edit/${target.path}`];
      const press = async (steps: number, arrival: string) => {
        await andLoad(page, () => page.evaluate((steps) => history.go(steps), steps));
        expect(new URL(page.url()).pathname).toBe(arrival);
        if (arrival === edit) await expect(body(page)).toBeEditable();
      };
      await page.goto(view);
      await siteAction(page, "Edit Page");
      await expect(body(page)).toBeEditable();

      await typeAtEnd(page, " one");
      await page.keyboard.press("ControlOrMeta+s");
      await expectSaveState(page, "saved");
      await page.reload();
      await expect(body(page)).toBeEditable();
      await typeAtEnd(page, " two");
      await andLoad(page, () => siteAction(page, "Version History"));
      await press(-1, edit);
      await press(1, `/history/${target.path}`);
      await press(-1, edit);
      await typeAtEnd(page, " three");
      await press(-1, view);
      await expect(page.getByRole("main")).toContainText("Start one two three");
      await press(1, edit);
      await press(-1, view);
      expect(takePrompts(page)).toEqual([]);
      await expectOnServer(site, target, "Start one two three");
    });
  });
}
