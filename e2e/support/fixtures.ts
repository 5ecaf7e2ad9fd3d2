import { type BrowserContext, test as base, expect, type Page } from "playwright/test";
import { type Site, startSite } from "./site";

export { expect };

export type Account = "reader" | "author" | "author2" | "approver" | "admin";

/** Signs a demo account in. `url` is needed only for a site other than the worker's own. */
export async function signIn(context: BrowserContext, account: Account, url = ""): Promise<void> {
  const origin = url || new URL((await context.request.get("/healthz")).url()).origin;
  const response = await context.request.post(`${origin}/api/auth/sign-in/email`, {
    headers: { origin },
    data: { email: `${account}@example.com`, password: "holdfast-demo" },
  });
  expect(response.status(), `Signing in as ${account}: ${await response.text()}`).toBe(200);
}

type TestFixtures = {
  /** A page in a browser of its own, signed in as `account` or anonymous. It is closed after the test. */
  browserFor(account: Account | null): Promise<Page>;
};

/** A worker runs one test at a time on its own demo site. Pages outlast a test, so make the ones you change. */
export const test = base.extend<TestFixtures, { site: Site }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
    async ({}, provide) => {
      const site = await startSite();
      await provide(site);
      await site.stop();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  // Every context depends on this, so it also puts the site back as the test found it.
  baseURL: async ({ site }, provide, testInfo) => {
    const [settings] = await site.sql('SELECT * FROM "SiteSettings"');
    const printedBefore = site.output().length;
    await provide(site.url);

    const printed = site.output().slice(printedBefore);
    if (testInfo.status !== testInfo.expectedStatus && printed) await testInfo.attach("server", { body: printed });
    const columns = Object.keys(settings ?? {}).map((name) => `"${name}"`);
    await site.sql(
      `UPDATE "SiteSettings" SET (${columns}) = (SELECT ${columns} FROM json_populate_record(NULL::"SiteSettings", $1))`,
      [JSON.stringify(settings)],
    );
    if (!site.isRunning()) await site.restart();
  },

  browserFor: async ({ browser, baseURL }, provide) => {
    const contexts: BrowserContext[] = [];
    await provide(async (account) => {
      const context = await browser.newContext({ baseURL });
      contexts.push(context);
      if (account) await signIn(context, account, baseURL);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});
