import type { Locator, Page } from "playwright/test";
import { andLoad, type CreatedPage, commandWithComment, createPage, openEditor, typeAtEnd } from "./authoring";
import { button } from "./saving";

export const dialog = (page: Page): Locator => page.locator("[role$=dialog]");

/** Presses a dialog's main button, and waits for the page that follows. */
export function confirm(page: Page, name = "Continue"): Promise<void> {
  return andLoad(page, () => button(page, name).click());
}

/** Adds text to a page, and ends with a command that takes a comment. */
export async function write(page: Page, target: CreatedPage, text: string, ending: string): Promise<void> {
  await openEditor(page, target);
  await typeAtEnd(page, text);
  await commandWithComment(page, ending);
}

export async function livePage(page: Page, text: string): Promise<CreatedPage> {
  const created = await createPage(page);
  await write(page, created, text, "Publish");
  return created;
}

/** What someone who is not signed in gets. */
export async function readersGet(origin: string, { path }: { path: string }): Promise<string> {
  const response = await fetch(`${origin}/${path}`);
  return response.ok ? response.text() : String(response.status);
}
