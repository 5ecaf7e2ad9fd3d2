import { randomBytes, randomUUID } from "node:crypto";
import type { BrowserContext, Locator, Page } from "playwright/test";
import { doc, type Part } from "@/lib/content/build";
import { blankFields, type PageFields } from "@/lib/content/fields";
import { UI_COOKIE, type UiVersion } from "@/lib/publishing/ui-version";
import { body, type CreatedPage, createPage } from "./authoring";
import { type Account, test as base, expect, signIn } from "./fixtures";
import { Line } from "./line";
import type { Site } from "./site";

export { expect };

const prompts = new WeakMap<BrowserContext, string[]>();

/** The kinds of the browser's own prompts since the last call. Each was accepted. */
export const takePrompts = (page: Page): string[] => prompts.get(page.context())?.splice(0) ?? [];

type Fixtures = {
  line: Line;
  /** Opens a tab in a browser of its own, or in `context`, that reaches the site through `line`. */
  device(ui: UiVersion, account?: Account, context?: BrowserContext): Promise<Page>;
};

/** Also fails a test in which a page throws. */
export const test = base.extend<Fixtures>({
  line: async ({ site }, provide) => {
    const line = new Line(site.url);
    await line.open();
    await provide(line);
    line.close();
  },
  device: async ({ browser, line }, provide) => {
    const contexts: BrowserContext[] = [];
    const thrown: string[] = [];
    await provide(async (ui, account = "author", given) => {
      const context = given ?? (await browser.newContext({ baseURL: line.url }));
      contexts.push(context);
      prompts.set(context, []);
      context.on("weberror", (error) => thrown.push(String(error.error().stack)));
      context.on("dialog", (prompt) => {
        prompts.get(context)?.push(prompt.type());
        prompt.accept().catch(() => undefined);
      });
      await context.addCookies([{ name: UI_COOKIE, value: String(ui), url: line.url }]);
      await signIn(context, account, line.url);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(thrown).toEqual([]);
  },
});

export const marker = (): string => `zq${randomBytes(3).toString("hex")}`;
export const occurrences = (text: string, word: string): number => text.split(word).length - 1;
export const dialog = (page: Page, name: string): Locator => page.getByRole("dialog", { name });
export const button = (scope: Page | Locator, name: string): Locator =>
  scope.getByRole("button", { name, exact: true });
export const banner = (page: Page, text: string): Locator =>
  page.locator("[data-banner]").filter({ hasText: text, visible: true });

export async function expectOnce(page: Page, ...words: string[]): Promise<void> {
  await expect(body(page)).toBeEditable();
  const text = (await body(page).textContent()) ?? "";
  expect(words.map((word) => [word, occurrences(text, word)])).toEqual(words.map((word) => [word, 1]));
}

/** Without first scrolling to the link and waiting for it to stand still, so that it comes right after a key. */
export const followHome = (page: Page): Promise<void> => page.locator("header nav a[href='/']").dispatchEvent("click");

/** Closes the tab as its author would, and opens an empty one in the same browser. */
export async function closeTab(page: Page): Promise<Page> {
  await Promise.all([page.waitForEvent("close"), page.close({ runBeforeUnload: true })]);
  return page.context().newPage();
}

async function post(page: Page, url: string, data: object): Promise<void> {
  const { digest } = await (await page.request.post("/api/digest")).json();
  const response = await page.request.post(url, { headers: { "X-RequestDigest": digest }, data });
  expect(response.status(), await response.text()).toBe(200);
}

async function current(page: Page, { id }: CreatedPage): Promise<{ version: number; fields: PageFields }> {
  return (await page.request.get(`/api/pages/${id}/content`)).json();
}

/** Saves as another editor of whoever is signed in on `page`. */
export async function saveElsewhere(page: Page, target: CreatedPage, ...content: Part[]): Promise<void> {
  const baseVersion = (await current(page, target)).version;
  const fields = { ...blankFields(target.title), content: doc(...content) };
  const save = { editorId: randomUUID(), sequence: 1, baseVersion, intent: "save", fields };
  await post(page, `/api/pages/${target.id}/save`, save);
}

export async function commandElsewhere(page: Page, target: CreatedPage, command: string): Promise<void> {
  await post(page, `/api/pages/${target.id}/commands`, { command, version: (await current(page, target)).version });
}

/** A page with this content, checked out to whoever is signed in. */
export async function seedPage(page: Page, ...content: Part[]): Promise<CreatedPage> {
  const target = await createPage(page);
  await saveElsewhere(page, target, ...content);
  return target;
}

/** A checked-in page, on a site that no longer requires check-out. */
export async function seedSharedPage(site: Site, page: Page, ...content: Part[]): Promise<CreatedPage> {
  await site.sql('UPDATE "SiteSettings" SET "requireCheckOut" = false');
  const target = await createPage(page);
  const [held] = await site.sql('SELECT 1 FROM "Page" WHERE id = $1 AND "checkedOutById" IS NOT NULL', [target.id]);
  await saveElsewhere(page, target, ...content);
  if (held) await commandElsewhere(page, target, "checkIn");
  return target;
}

export interface StoredPage {
  /** The item's fields as JSON. */
  text: string;
  version: number;
  checkedOut: boolean;
  /** Each kept copy as `email reason fields`. */
  kept: string[];
}

export async function stored(site: Site, { id }: CreatedPage): Promise<StoredPage> {
  const [row] = await site.sql<StoredPage>(
    `SELECT fields::text AS text, version, "checkedOutById" IS NOT NULL AS "checkedOut",
       ARRAY(SELECT concat_ws(' ', u.email, k.reason, k.fields) FROM "KeptCopy" k JOIN "User" u ON u.id = k."userId"
         WHERE k."pageId" = $1 ORDER BY k."updatedAt") AS kept
     FROM "Page" WHERE id = $1`,
    [id],
  );
  return row as StoredPage;
}

export async function expectOnServer(site: Site, target: CreatedPage, word: string): Promise<void> {
  const count = async () => occurrences((await stored(site, target)).text, word);
  await expect.poll(count, { message: `${word} on the server`, intervals: [50, 100, 250] }).toBe(1);
}

export async function expireSignIns(site: Site): Promise<void> {
  await site.sql(`UPDATE "Session" SET "expiresAt" = now() - interval '1 minute'`);
}
