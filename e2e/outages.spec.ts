import { randomBytes } from "node:crypto";
import { type Browser, expect, type Page } from "playwright/test";
import { createDatabase } from "@/lib/host/testing/databases";
import { stallingProxy } from "@/lib/host/testing/stalling-proxy";
import { withClient } from "@/lib/server/own-connection";
import { body, createPage, expectSaveState, openEditor, saveStatus, typeAtEnd } from "./support/authoring";
import { ready } from "./support/cli";
import { signIn } from "./support/fixtures";
import { postgresIn, test } from "./support/hosting";
import { Load, often, slowSmtp } from "./support/load";
import { mayMount, startOnSmallDisk } from "./support/small-disk";

test.describe.configure({ timeout: 300_000 });

async function health(origin: string) {
  const reply = await fetch(`${origin}/healthz`);
  return `${reply.status} ${(await reply.json()).status}`;
}

async function editorOn(browser: Browser, origin: string) {
  const page = await (await browser.newContext({ baseURL: origin })).newPage();
  await signIn(page.context(), "author", origin);
  const target = await createPage(page);
  await openEditor(page, target);
  await typeAtEnd(page, "Before.");
  await expectSaveState(page, "saved");
  return { page, stored: async () => (await page.request.get(`/api/pages/${target.id}/content`)).text() };
}

async function expectTold(page: Page, cause: string) {
  await expect(page.getByText(cause).first()).toBeVisible({ timeout: 60_000 });
  await expect(saveStatus(page)).toContainText("Not saved");
  await expect(page.getByText("Your changes are kept in this browser").first()).toBeVisible();
}

/** With no key pressed and nothing clicked. */
const expectSavedByItself = (page: Page) =>
  expect(saveStatus(page)).toHaveAttribute("data-save-state", "saved", { timeout: 90_000 });

test("a database that falls silent is reported, and its loss of every connection is outlived @full", async ({
  start,
  browser,
}) => {
  const { url } = await createDatabase(process.env.E2E_POSTGRES_URL as string, "holdfast");
  const [proxy, smtp] = [await stallingProxy(url), await slowSmtp()];
  try {
    const token = "a-token-for-the-metrics";
    const run = start(["--demo"], { DATABASE_URL: proxy.url, HOLDFAST_METRICS_TOKEN: token, ...smtp.env });
    const origin = await ready(run);
    const { page, stored } = await editorOn(browser, origin);
    const load = await Load.create(origin);
    const { failures } = await load.start(origin);

    proxy.stall();
    await typeAtEnd(page, " During.");
    for (const failure of await failures) expect(failure.message).toContain("cannot reach its database");
    await expectTold(page, "cannot reach its database");
    expect(await health(origin)).toBe("503 database unreachable");
    const read = await fetch(`${origin}/news`);
    expect([read.status, await read.text()]).toEqual([503, expect.stringContaining("cannot reach its database")]);
    const metrics = await fetch(`${origin}/api/metrics`, { headers: { authorization: `Bearer ${token}` } });
    expect(await metrics.text()).toContain("\nholdfast_database_up 0\n");
    await load.verify(url);

    // The server still believes in the old connections, and holds their locks.
    proxy.mend();
    await expect.poll(() => health(origin), often).toBe("200 ok");
    await load.carryOn(origin);
    await expectSavedByItself(page);
    expect(await stored()).toContain("Before. During.");
    await load.verify(url);
    await load.verifyMail(url, smtp, 1);
    expect((await fetch(`${origin}/news`)).status).toBe(200);
    await page.context().close();

    proxy.stall();
    expect(await run.signal("SIGTERM")).toBe(0);
    expect(run.stderr()).toMatch(/the database does not answer.*the database answers again/s);
  } finally {
    proxy.close();
    await smtp.close();
  }
});

test("a full disk is named, loses nothing, and is outlived even if it stops PostgreSQL @full", async ({
  folder,
  browser,
}) => {
  test.skip(
    !mayMount(folder),
    "It mounts a small disk in a namespace of its own, which takes Linux and root's rights.",
  );
  const smtp = await slowSmtp();
  const { run, disk, fill, makeRoom } = startOnSmallDisk(folder, smtp.env);
  try {
    const origin = await ready(run);
    const { url } = postgresIn(`${disk}/demo`);
    const { page, stored } = await editorOn(browser, origin);
    const load = await Load.create(origin);

    /** Text that cannot be compressed, and fits in no gap of a table. */
    async function expectRefusedUntilThereIsRoom(whileFull: () => Promise<void>) {
      const words = randomBytes(150_000).toString("base64url");
      await body(page).focus();
      await page.keyboard.insertText(` ${words}`);
      await expectTold(page, "disk is full");
      await whileFull();
      makeRoom();
      await expect.poll(() => health(origin), often).toBe("200 ok");
      await load.verify(url);
      await load.carryOn(origin);
      await expectSavedByItself(page);
      expect((await stored()).includes(words)).toBe(true);
    }

    await test.step("tables cannot grow", async () => {
      const { failures } = await load.start(origin);
      fill();
      for (const failure of await failures) expect(failure.message).toContain("disk is full");
      await expectRefusedUntilThereIsRoom(async () => {
        expect(await health(origin)).toBe("200 disk full");
        for (const address of ["/news", "/search?q=news", "/my-work"]) {
          expect([address, (await page.request.get(address)).status()]).toEqual([address, 200]);
        }
      });
    });

    await test.step("the write-ahead log cannot grow", async () => {
      const first = postgresIn(`${disk}/demo`);
      const { failures } = await load.start(origin);
      fill();
      const exhaustLog = () =>
        withClient(url, async (client) => {
          for (let files = 0; files < 20; files++) await client.query("SELECT pg_current_xact_id(), pg_switch_wal()");
        });
      await expect(exhaustLog()).rejects.toThrow(/No space left|terminated/);
      for (const failure of await failures) expect(failure.message).toContain("disk is full");
      // Recovery from that crash can free some room, and PostgreSQL then carries on until that is gone too.
      const runsWithoutRoom = async () => {
        fill();
        await exhaustLog().catch(() => undefined);
        return first.isRunning();
      };
      await expect.poll(runsWithoutRoom, often).toBe(false);
      await expectRefusedUntilThereIsRoom(async () => {
        expect(await health(origin)).toBe("503 disk full");
        expect((await fetch(`${origin}/news`)).status).toBe(503);
      });
    });

    await load.verify(url);
    await load.verifyMail(url, smtp, 2);
    await page.context().close();
    expect(await run.signal("SIGTERM")).toBe(0);
  } finally {
    await run.signal("SIGINT");
    await smtp.close();
  }
});
