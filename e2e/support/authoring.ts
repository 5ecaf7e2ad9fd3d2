import { randomUUID } from "node:crypto";
import { expect, type Locator, type Page } from "playwright/test";
import type { SaveState } from "@/lib/autosave/status";
import { UI_COOKIE, type UiVersion } from "@/lib/publishing/ui-version";

export const UIS = [3, 4] as const;

export const title = (page: Page): Locator => page.getByRole("textbox", { name: "Title" });
export const body = (page: Page): Locator => page.getByRole("textbox", { name: "Page Content" });
/** By attribute, so that it is found behind a dialog too. */
export const saveStatus = (page: Page): Locator => page.locator("[role=status][data-save-state]");
export const bar = (page: Page): Locator => page.getByRole("region", { name: "Authoring" });

export async function expectSaveState(page: Page, state: SaveState): Promise<void> {
  await expect(saveStatus(page)).toHaveAttribute("data-save-state", state);
}

async function originOf(page: Page): Promise<string> {
  return new URL((await page.request.get("/healthz")).url()).origin;
}

/** Chooses the UI for this page's browser, from its next load on. */
export async function useUi(page: Page, ui: UiVersion): Promise<void> {
  await page.context().addCookies([{ name: UI_COOKIE, value: String(ui), url: await originOf(page) }]);
}

export interface CreatedPage {
  id: string;
  /** With no leading slash. */
  path: string;
  title: string;
}

/** Makes a page through the API, as whoever is signed in. By default it is then checked out to them. */
export async function createPage(
  page: Page,
  options: { title?: string; parentId?: string; layout?: string } = {},
): Promise<CreatedPage> {
  const origin = await originOf(page);
  const { digest } = await (await page.request.post("/api/digest", { headers: { origin } })).json();
  const data = { title: `Test ${randomUUID().slice(0, 8)}`, ...options };
  const response = await page.request.post("/api/pages", { headers: { origin, "X-RequestDigest": digest }, data });
  expect(response.status(), await response.text()).toBe(200);
  const { id, path } = (await response.json()).page;
  return { id, path, title: data.title };
}

/** Resolves once the fields take keys. */
export async function openEditor(page: Page, target: { path: string }): Promise<void> {
  await page.goto(`/edit/${target.path}`);
  await expect(body(page)).toBeEditable();
}

/** Types at the end of the rich text. */
export async function typeAtEnd(page: Page, text: string): Promise<void> {
  await body(page).focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(text);
}

export async function siteAction(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name: "Site Actions" }).click();
  await page.getByRole("menuitem", { name, exact: true }).click();
}

/** The button or menu item of a command, brought into view by choosing its tab or opening its menu. */
export async function findCommand(page: Page, name: string): Promise<Locator> {
  await expect(page.locator("[data-ui]:not([inert])")).toBeVisible();
  const bars = page.locator("[data-command-bar]");
  const button = bars.getByRole("button", { name, exact: true });
  const tabs = await bars.getByRole("tab").all();
  const item = page.getByRole("menuitem", { name, exact: true });
  const anyItem = item.or(page.getByRole("menuitemcheckbox", { name, exact: true }));

  if (await button.isVisible()) return button;
  for (const tab of tabs) {
    await tab.click();
    if (await button.isVisible()) return button;
  }
  for (const tab of tabs.length > 0 ? tabs : [null]) {
    await tab?.click();
    for (const trigger of await bars.locator("button[aria-haspopup]").all()) {
      await trigger.click();
      await expect(page.getByRole("menu").locator("[role^=menuitem]").first()).toBeVisible();
      if (await anyItem.isVisible()) return anyItem;
      await page.keyboard.press("Escape");
      await expect(page.getByRole("menu")).toBeHidden();
    }
  }
  throw new Error(`No tab or menu has the command "${name}".`);
}

/** Chooses a command by its label, wherever this UI keeps it. */
export async function command(page: Page, name: string): Promise<void> {
  await (await findCommand(page, name)).click();
}

/** Does something that ends by loading a page, and waits for that page. */
export async function andLoad(page: Page, act: () => Promise<unknown>): Promise<void> {
  await Promise.all([page.waitForEvent("load"), act()]);
}

/** Check In or Publish, through its dialog and on to the page that follows. */
export async function commandWithComment(page: Page, name: string, comment = ""): Promise<void> {
  await command(page, name);
  await page.getByRole("textbox", { name: "Comments" }).fill(comment);
  await andLoad(page, () => page.getByRole("button", { name: "Continue" }).click());
}
