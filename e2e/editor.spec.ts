import type { Page } from "playwright/test";
import { doc, picture } from "@/lib/content/build";
import { blankFields } from "@/lib/content/fields";
import { expectAccessible } from "./support/accessibility";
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
  UIS,
  useUi,
} from "./support/authoring";
import { expect, signIn, test } from "./support/fixtures";
import { fullUnless } from "./support/full";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const dialog = (page: Page) => page.getByRole("dialog");
const selectedText = (page: Page) => page.evaluate(() => String(getSelection()));

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** A tab in the text is a press of the key. */
async function type(page: Page, text: string) {
  for (const part of text.split(/(\t)/)) await (part === "\t" ? press(page, "Tab") : page.keyboard.type(part));
}

/** Waits until the editor has seen where the browser's own keys left the selection. */
async function select(page: Page, ...keys: string[]) {
  await press(page, ...keys);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
}

async function paste(page: Page, text: string) {
  await body(page).evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

for (const ui of UIS) {
  test.describe(`UI version ${ui}`, () => {
    /** Straight to a command that the console keeps in a menu, and the ribbon on the tab that is open. */
    async function format(page: Page, menu: string | null, name: string) {
      const inMenu = menu !== null && (ui === 3 || menu === "Text Colour" || menu === "Highlight");
      await button(page, inMenu ? menu : name).click();
      if (inMenu) await page.getByRole("menu").getByText(name, { exact: true }).click();
      await expect(body(page)).toBeFocused();
    }

    /** A command on the console's Page or Tools menu, or the ribbon's Page tab. */
    async function open(page: Page, menu: string, name: string) {
      await (ui === 3 ? button(page, menu) : page.getByRole("tab", { name: "Page" })).click();
      await page.getByRole(ui === 3 ? "menuitem" : "button", { name, exact: true }).click();
      await expect(dialog(page)).toBeVisible();
    }

    test.beforeEach(async ({ context, page }) => {
      await signIn(context, "author");
      await useUi(page, ui);
    });

    test(`formatting and a table reach the reader${fullUnless(ui === 4)}`, async ({ page, browserFor }) => {
      const created = await createPage(page);
      await openEditor(page, created);
      await body(page).click();
      await type(page, "one");
      await select(page, "Shift+Home");
      await format(page, null, "Underline");
      await format(page, "More Formatting", "Strikethrough");
      await format(page, "More Formatting", "Superscript");
      await format(page, "More Formatting", "Subscript");
      await format(page, "More Formatting", "Inline Code");
      await format(page, "Text Colour", "Red Text");
      await format(page, "Highlight", "Green Highlight");
      await format(page, "Paragraph", "Centre");
      await select(page, "End");
      await type(page, "\nplain");
      await format(page, "More Formatting", "Clear Formatting");
      await type(page, "\nשלום");
      await format(page, "Styles", "Quote");
      await format(page, "Paragraph", "Right to Left");
      await type(page, "\n\n");
      await format(page, "Paragraph", "Left to Right");
      await type(page, "**b** ==h== [m](example.com) www.example.org.\n- top\n\tnested\n\n\nlet x");
      await format(page, "Styles", "Code Block");
      await press(page, "ControlOrMeta+Enter");
      await expect(bar(page)).toContainText("11 words");

      await command(page, "Table");
      await page.getByRole("textbox", { name: "Columns" }).fill("0");
      await press(page, "Enter");
      await expect(dialog(page)).toContainText("Enter a whole number from 1 to 20.");
      await expectAccessible(page);
      await page.getByRole("textbox", { name: "Columns" }).fill("2");
      await page.getByRole("textbox", { name: "Rows" }).fill("1");
      await press(page, "Enter");
      await type(page, "A\tB\tC\tD");
      await command(page, "Insert After");
      await command(page, "Insert Below");
      await command(page, "Header Column");
      await expect(await findCommand(page, "Header Column")).toHaveAttribute("aria-pressed", "true");
      await command(page, "Delete Row");
      await expect(body(page).locator("tr")).toHaveText(["AB", ""]);
      await command(page, "Delete Column");
      await press(page, "ControlOrMeta+z");
      await expect(body(page).locator("tr").first()).toHaveText("AB");
      await body(page).locator("th").first().click();
      await body(page)
        .locator("th")
        .nth(1)
        .click({ modifiers: ["Shift"] });
      for (const name of ["Merge Cells", "Split Cell", "Merge Cells"]) await command(page, name);
      await body(page).locator("tr:last-child > *").first().click();
      await select(page, "End");
      await press(page, "ArrowDown");
      await type(page, "After");
      await expect(button(page, "Merge Cells")).toBeHidden();
      await expectSaveState(page, "saved");
      await page.reload();
      await commandWithComment(page, "Publish");

      const reader = await browserFor(null);
      await reader.goto(`/${created.path}`);
      const text = reader.locator(".rich-text");
      await expect(text.locator("p[style*=center] u s code sub .highlight-green .color-red")).toHaveText("one");
      expect(await text.innerHTML()).toContain(
        '<p>plain</p><blockquote dir="rtl"><p dir="rtl">שלום</p></blockquote><p><strong>b</strong> ' +
          '<mark class="highlight-yellow">h</mark> <a href="https://example.com">m</a> ' +
          '<a href="https://www.example.org">www.example.org</a>.</p>' +
          "<ul><li><p>top</p><ul><li><p>nested</p></li></ul></li></ul>",
      );
      await expect(text.locator("pre")).toHaveText("let x");
      await expect(text.locator("th[colspan='2'] p")).toHaveText(["A", "B"]);
      await expect(text.locator(".tableWrapper + p")).toHaveText("After");
    });

    test("page links, Preview, Page Layout and Draft Check @full", async ({ page, site, browserFor }) => {
      const draft = await createPage(page, { title: `Café plan ${ui}` });
      const live = await createPage(page);
      await page.goto(`/${live.path}`);
      await commandWithComment(page, "Publish");
      const created = await createPage(page);
      await openEditor(page, created);
      await page.getByRole("textbox", { name: "Summary" }).fill("In short");
      await page.getByRole("textbox", { name: "Byline" }).fill("Finance");
      await body(page).click();
      await type(page, "#### Deep\n");
      await press(page, "ControlOrMeta+k");
      await page.getByRole("textbox", { name: "Address" }).fill(`cafe plan ${ui}`);
      await expect(page.getByRole("option", { selected: true })).toContainText([draft.title]);
      await expectAccessible(page);
      await press(page, "Enter");
      await type(page, "\nrules");
      await select(page, "Shift+Home");
      await paste(page, `${site.url}/${live.path}#top`);
      await expect(body(page).locator(`a[data-page-id="${live.id}"]`)).toHaveText("rules");
      if (ui === 4) await page.getByRole("tab", { name: "Link" }).click();
      await expect(bar(page)).toContainText(live.title);
      const [tab] = await Promise.all([page.context().waitForEvent("page"), button(page, "Open Link").click()]);
      await expect(tab).toHaveURL(`/${live.path}#top`);
      await tab.close();
      await body(page).focus();
      await select(page, "End");
      await type(page, " end");

      await open(page, "Page", "Page Layout");
      await dialog(page).getByText("Welcome page").click();
      await expect(dialog(page)).toContainText("Kept, but not shown on the page: Byline.");
      await expectAccessible(page);
      await button(page, "Apply").click();
      await expect(page.getByRole("textbox", { name: "Byline" })).toBeHidden();
      await open(page, "Tools", "Preview");
      await expect(dialog(page).getByRole("article")).toContainText(`In shortDeep${draft.title}rules end`);
      await expect(dialog(page).getByRole("link")).toHaveText(["rules"]);
      await expectAccessible(page);
      await press(page, "Escape");
      await open(page, "Page", "Page Layout");
      await press(page, "ArrowUp", "Enter");
      await expect(page.getByRole("textbox", { name: "Byline" })).toHaveValue("Finance");
      await body(page).focus();
      await press(page, "ControlOrMeta+z");
      await expect(body(page)).not.toContainText("end");
      await press(page, "ControlOrMeta+Shift+z");

      await press(page, "ControlOrMeta+/");
      await expect(dialog(page)).toContainText("StrikethroughCtrl+Shift+S");
      await expectAccessible(page);
      await press(page, "Escape");
      await open(page, "Tools", "Draft Check");
      await expect(dialog(page).getByRole("listitem")).toContainText([/Heading 4 after the title/, /is not published/]);
      await button(page, "Show").first().click();
      await expect(body(page)).toBeFocused();
      expect(await selectedText(page)).toBe("Deep");
      await press(page, "ControlOrMeta+Alt+2");
      await command(page, "Publish");
      await expect(dialog(page).getByRole("listitem")).toContainText([
        `“${draft.title}” leads to a page that is not published`,
      ]);
      await expect(dialog(page)).toContainText("found 1 problem.");
      await expectAccessible(page);
      await andLoad(page, () => button(page, "Continue").click());

      await site.sql('UPDATE "Page" SET path = $1 WHERE id = $2', [`moved-${ui}`, live.id]);
      const reader = await browserFor(null);
      await reader.goto(`/${created.path}`);
      await expect(reader.locator(".rich-text")).toHaveText(`Deep${draft.title}rules end`);
      await expect(reader.locator(".rich-text a")).toHaveAttribute("href", `/moved-${ui}#top`);
    });

    test("a button's tooltip follows the pointer and the keyboard @full", async ({ page }) => {
      await openEditor(page, await createPage(page));
      await body(page).click();
      const [bold, tooltip] = [page.getByRole("button", { name: "Bold" }), page.getByRole("tooltip")];
      await bold.hover();
      await expect(tooltip).toContainText(/Bold(Ctrl\+|⌘)B/);
      await expect(bold).toHaveAccessibleDescription(/Bold/);
      await bold.click();
      await expect(tooltip).toBeHidden();
      await expect(body(page)).toBeFocused();
      await page.keyboard.press("Alt+F10");
      await bold.focus();
      await page.keyboard.press("ArrowRight");
      await expect(tooltip).toContainText("Italic");
      await page.keyboard.press("Escape");
      await expect(tooltip).toBeHidden();
    });
  });
}

test("nesting past the limit is refused, and the page still saves @full", async ({ context, page }) => {
  await signIn(context, "author");
  await openEditor(page, await createPage(page));
  await body(page).click();
  await type(page, `- x${"\n\tx".repeat(24)}`);
  await expect(page.getByText("more than 50 levels deep, so it was not done")).toBeVisible();
  await expect(body(page).locator("ul")).toHaveCount(24);
  await expect(body(page).locator("li")).toHaveCount(25);
  await expectSaveState(page, "saved");
});

test("Draft Check goes to pictures, and a picture at either end can be typed past @full", async ({
  context,
  page,
  site,
}) => {
  await signIn(context, "author");
  const created = await createPage(page);
  const pictures = { layout: "welcome", picture: { mediaId: "a", alt: "" }, content: doc(picture("b")) };
  const fields = JSON.stringify({ ...blankFields(created.title), ...pictures });
  await site.sql('UPDATE "Page" SET fields = $1 WHERE id = $2', [fields, created.id]);
  await page.route("**/media/**", (route) => route.fulfill({ path: "app/icon.svg" }));
  await openEditor(page, created);
  await command(page, "Draft Check");
  await expect(dialog(page).getByRole("listitem")).toContainText([/page picture has no alt/, /Picture 1 in the text/]);
  await button(page, "Show").first().click();
  await expect(button(page, "Change page picture")).toBeFocused();
  // What was entered in a dialog waits while the author sees to one of its warnings, and goes with Cancel.
  const [start, comments] = [page.getByLabel("Start", { exact: true }), page.getByLabel("Comments")];
  await command(page, "Schedule");
  await start.fill("2090-01-01T09:00");
  await comments.fill("For the new year");
  await button(page, "Show").first().click();
  await command(page, "Schedule");
  await expect(start).toHaveValue("2090-01-01T09:00");
  await expect(comments).toHaveValue("For the new year");
  await button(page, "Cancel").click();
  await command(page, "Schedule");
  await expect(start).toHaveValue("");
  await expect(comments).toHaveValue("");
  await button(page, "Show").last().click();
  await expect(body(page).locator("figure")).toHaveClass(/selectednode/);
  await press(page, "ArrowUp");
  await type(page, "Above");
  const box = await body(page).boundingBox();
  await body(page).click({ position: { x: 100, y: (box?.height ?? 0) - 6 } });
  await paste(page, "Ask hr@example.com.");
  await expect(body(page).locator("> *")).toHaveText(["Above", "", "Ask hr@example.com."]);
  await expect(body(page).locator("a")).toHaveAttribute("href", "mailto:hr@example.com");
});
