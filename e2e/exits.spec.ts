import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium, type Page } from "playwright/test";
import { table, ul } from "@/lib/content/build";
import { body, type CreatedPage, expectSaveState, openEditor, title, typeAtEnd, UIS } from "./support/authoring";
import { signIn } from "./support/fixtures";
import { fullUnless } from "./support/full";
import type { Exchange, Line } from "./support/line";
import {
  banner,
  button,
  closeTab,
  dialog,
  expect,
  expectOnce,
  expectOnServer,
  expireSignIns,
  followHome,
  marker,
  seedPage,
  stored,
  takePrompts,
  test,
} from "./support/saving";
import type { Site } from "./support/site";

const SENTENCE = "Book the train early, and keep every receipt for the finance team. ";
const SIZES = {
  small: [SENTENCE, "The end."],
  "500 KB": [...Array.from({ length: 500 }, (_, index) => `${index}. ${SENTENCE.repeat(15)}`), "The end."],
};
const CASES = UIS.flatMap((ui) => Object.entries(SIZES).map(([size, content]) => ({ ui, size, content })));

/** An author in the editor. An exit that ends the tab puts the next one in `page`. */
interface Visit {
  page: Page;
  site: Site;
  line: Line;
  target: CreatedPage;
  /** This exit's marker, and the way to type it. The exit follows at once. */
  word: string;
  type(): Promise<void>;
}

type Exit = (visit: Visit) => Promise<void>;

const onServer = ({ site, target, word }: Visit) => expectOnServer(site, target, word);

async function expectNotOnServer({ site, target, word }: Visit) {
  expect((await stored(site, target)).text.includes(word), "The fault kept the marker from the page").toBe(false);
}

/** An exit that the site cannot hold: the text goes with the unload request, and the browser does not ask. */
async function expectUnloadSave(visit: Visit) {
  expect(takePrompts(visit.page)).toEqual([]);
  await onServer(visit);
}

async function leaveAnyway(page: Page, cause: string) {
  const question = dialog(page, "Leave before the page is saved?");
  await expect(question).toContainText(cause);
  await button(question, "Leave anyway").click();
  await page.waitForURL("/");
}

/** A page with no script, so that nothing but the exit itself can have sent the marker. */
const ELSEWHERE = "/healthz";

/** In this order, each Back has `ELSEWHERE` behind it. */
const ORDINARY: Record<string, Exit> = {
  "address bar": async (visit) => {
    await visit.type();
    await visit.page.goto(ELSEWHERE);
    await expectUnloadSave(visit);
  },
  Back: async (visit) => {
    await visit.type();
    await visit.page.evaluate(() => history.back());
    await visit.page.waitForURL(ELSEWHERE);
    expect(takePrompts(visit.page)).toEqual([]);
    await onServer(visit);
  },
  "Back twice quickly": async (visit) => {
    await visit.type();
    await visit.page.evaluate(() => {
      addEventListener("popstate", () => history.back(), { once: true });
      history.back();
    });
    await visit.page.waitForURL(ELSEWHERE);
    await expectUnloadSave(visit);
  },
  "in-site link": async (visit) => {
    await visit.type();
    await followHome(visit.page);
    await visit.page.waitForURL("/", { waitUntil: "commit" });
    expect((await stored(visit.site, visit.target)).text.includes(visit.word)).toBe(true);
    expect(takePrompts(visit.page)).toEqual([]);
  },
  "reload with a slow server": async (visit) => {
    const { page, line } = visit;
    const slow = line.fault("hold request");
    const before = new Set(line.log.map(({ digest }) => digest));
    await visit.type();
    await page.reload();
    // The reloaded page has a digest of its own, with which it sends the journal.
    const isReplay = ({ digest }: Exchange) => digest !== undefined && !before.has(digest);
    await expect.poll(() => slow.struck.some(isReplay)).toBe(true);
    await expectNotOnServer(visit);
    await expect(body(page), "The older text never shows").toHaveCount(0);
    slow.release();
    await expect(body(page)).toBeEditable();
    await expectUnloadSave(visit);
  },
  "tab close": async (visit) => {
    await visit.type();
    visit.page = await closeTab(visit.page);
    await expectUnloadSave(visit);
  },
  "tab close while an earlier save has no reply": async (visit) => {
    const slow = visit.line.fault("hold reply");
    await typeAtEnd(visit.page, " earlier");
    await expect.poll(() => slow.struck[0]?.outcome).toBe("saved");
    await visit.type();
    visit.page = await closeTab(visit.page);
    await expectUnloadSave(visit);
    slow.release();
  },
};

const FAULTS: Record<string, Exit> = {
  "offline, then closed": async (visit) => {
    const context = visit.page.context();
    // The emulation ends with the tab, and so would let an unload request through.
    const cut = visit.line.fault("lose request", () => true);
    await context.setOffline(true);
    await visit.type();
    visit.page = await closeTab(visit.page);
    expect(takePrompts(visit.page)).toEqual(["beforeunload"]);
    await expectNotOnServer(visit);
    await context.setOffline(false);
    cut.lift();
  },
  "sign-in expired": async (visit) => {
    await expireSignIns(visit.site);
    await visit.type();
    visit.page = await closeTab(visit.page);
    const editor = await visit.page.request.get(`/edit/${visit.target.path}`);
    expect(editor.url()).toContain("/sign-in");
    await expectNotOnServer(visit);
    await signIn(visit.page.context(), "author");
  },
  "digest expired": async (visit) => {
    const before = visit.line.log.length;
    await visit.site.sql(`UPDATE "RequestDigest" SET "expiresAt" = now() - interval '1 minute'`);
    await visit.type();
    await followHome(visit.page);
    await visit.page.waitForURL("/", { waitUntil: "commit" });
    expect(visit.line.log.slice(before).map(({ outcome }) => outcome)).toContain("bad-digest");
    await onServer(visit);
  },
  "redeploy with new action ids": async (visit) => {
    const redeploy = visit.line.fault("unknown action", ({ viaAction }) => viaAction);
    await visit.type();
    await followHome(visit.page);
    await visit.page.waitForURL("/", { waitUntil: "commit" });
    expect(redeploy.struck).toHaveLength(1);
    expect(redeploy.struck[0]?.status).toBeGreaterThanOrEqual(400);
    redeploy.lift();
    await onServer(visit);
  },
  "a save committed whose reply is lost": async (visit) => {
    const loss = visit.line.fault("lose reply");
    await visit.type();
    await followHome(visit.page);
    await leaveAnyway(visit.page, "The server cannot be reached");
    await onServer(visit);
    loss.lift();
  },
  "a save that never answers": async (visit) => {
    const silence = visit.line.fault("hold request");
    await visit.type();
    await followHome(visit.page);
    await expect.poll(() => silence.struck.some(({ viaAction }) => viaAction)).toBe(true);
    await visit.page.clock.fastForward(15_000);
    await leaveAnyway(visit.page, "has not answered for 15 seconds");
    await expectNotOnServer(visit);
    silence.lift();
  },
  "a required field left empty": async (visit) => {
    await title(visit.page).fill("");
    await visit.type();
    await followHome(visit.page);
    await leaveAnyway(visit.page, "a field is not valid");
    await expectNotOnServer(visit);
    await openEditor(visit.page, visit.target);
    await expect(title(visit.page)).toHaveValue("");
    await expect(banner(visit.page, "had not finished are back")).toBeVisible();
    await title(visit.page).fill("A title again");
    await expectSaveState(visit.page, "saved");
    await visit.page.keyboard.type("!");
    expect(await visit.page.locator("[data-banner]").count(), "The notice is gone for good").toBe(0);
  },
};

const CRASHES: Record<string, Exit> = {
  "renderer crash": async (visit) => {
    const { page } = visit;
    const devTools = await page.context().newCDPSession(page);
    await visit.type();
    devTools.send("Page.crash").catch(() => undefined);
    await page.waitForEvent("crash");
    visit.page = await page.context().newPage();
    await page.close();
  },
  "server killed and restarted": async (visit) => {
    await visit.type();
    await visit.site.kill();
    await expectSaveState(visit.page, "offline");
    visit.page = await closeTab(visit.page);
    await visit.site.restart();
  },
};

function killIfRunning(id: number) {
  try {
    process.kill(id, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}

/** Takes each exit in turn. The return from one opens the editor for the next, and must show every marker so far. */
async function takeExits(exits: Record<string, Exit>, start: Pick<Visit, "page" | "site" | "line">, content: string[]) {
  const target = await seedPage(start.page, ...content);
  const words: string[] = [];
  const type = () => typeAtEnd(visit.page, ` ${visit.word}`);
  const visit: Visit = { ...start, target, word: "", type };
  await openEditor(visit.page, target);
  for (const [name, exit] of Object.entries(exits)) {
    await test.step(name, async () => {
      visit.word = marker();
      words.push(visit.word);
      takePrompts(visit.page);
      await exit(visit);
      if (!visit.page.url().includes("/edit/")) await openEditor(visit.page, target);
      await expectOnce(visit.page, ...words);
      await expectSaveState(visit.page, "saved");
      await onServer(visit);
    });
  }
  expect((await stored(start.site, target)).kept.length, "A lone author is left no copies to sort out").toBe(0);
}

for (const { ui, size, content } of CASES) {
  test.describe(`v${ui}, ${size} page`, () => {
    test(`ordinary exits lose nothing${fullUnless(ui === 4 && size === "500 KB")}`, async ({ device, site, line }) => {
      await takeExits(ORDINARY, { page: await device(ui), site, line }, content);
    });

    test(`exits during a fault lose nothing${fullUnless(ui === 3 && size === "small")}`, async ({
      device,
      site,
      line,
    }) => {
      const page = await device(ui);
      await page.clock.install();
      await takeExits(FAULTS, { page, site, line }, content);
    });

    test("crashes lose nothing @full", async ({ device, site, line, launchOptions }) => {
      const profile = await mkdtemp(path.join(tmpdir(), "holdfast-profile-"));
      const start = async () =>
        device(ui, "author", await chromium.launchPersistentContext(profile, { ...launchOptions, baseURL: line.url }));
      let page = await start();
      const browserKilled: Exit = async (visit) => {
        const context = visit.page.context();
        const devTools = await context.browser()?.newBrowserCDPSession();
        const processes = (await devTools?.send("SystemInfo.getProcessInfo"))?.processInfo;
        const browser = processes?.find(({ type }) => type === "browser");
        if (!processes || !browser) throw new Error("The browser did not name its process.");
        await visit.type();
        // The promise is for a kill 50 ms after the last key. At once, no write could be sure to have left the process.
        await new Promise((resolve) => setTimeout(resolve, 45));
        for (const { id } of new Set([browser, ...processes])) killIfRunning(id);
        await context.waitForEvent("close");
        page = await start();
        visit.page = page;
      };
      try {
        await takeExits({ ...CRASHES, "browser killed": browserKilled }, { page, site, line }, content);
      } finally {
        await page.context().close();
        await rm(profile, { recursive: true, force: true });
      }
    });
  });
}

const LINES = SIZES["500 KB"];
const SHAPES = {
  paragraphs: LINES,
  "one table": [table(...LINES.map((text) => [text]))],
  "one list": [ul(...LINES)],
  "one paragraph": [LINES.join("")],
};

test("a word added to 500 KB of any shape uploads under 10 KB, with no Web Crypto @full", async ({
  device,
  site,
  line,
}) => {
  let page = await device(4);
  // As on plain HTTP.
  await page.context().addInitScript(() => Reflect.deleteProperty(Crypto.prototype, "subtle"));
  for (const [shape, content] of Object.entries(SHAPES)) {
    await test.step(shape, async () => {
      const target = await seedPage(page, ...content);
      const [first, last] = [marker(), marker()];
      await openEditor(page, target);
      await body(page)
        .getByText("0. Book")
        .first()
        .click({ position: { x: 5, y: 5 } });
      await page.keyboard.insertText(` ${first} `);
      await expectOnServer(site, target, first);
      await page.keyboard.insertText(` ${last} `);
      page = await closeTab(page);
      expect(takePrompts(page)).toEqual([]);
      await expectOnServer(site, target, last);
    });
  }
  expect(Math.max(...line.saves.map((save) => Buffer.byteLength(save.body)))).toBeLessThan(10_000);
});

test("typing non-stop for 20 s is saved as it goes and at the exit, in both UIs and sizes @full", async ({
  device,
  site,
}) => {
  const typists = [];
  for (const { ui, content } of CASES) {
    const page = await device(ui);
    const target = await seedPage(page, ...content);
    await openEditor(page, target);
    await typeAtEnd(page, "");
    typists.push({ page, target, words: [] as string[] });
  }

  await Promise.all(
    typists.map(async (typist) => {
      const { page, target, words } = typist;
      const before = (await stored(site, target)).version;
      for (const end = Date.now() + 20_000; Date.now() < end;) {
        words.push(marker());
        await page.keyboard.type(` ${words.at(-1)}`, { delay: 120 });
      }
      typist.page = await closeTab(page);
      // One of them may be the exit's own.
      await expect.poll(async () => (await stored(site, target)).version - before).toBeGreaterThanOrEqual(2);
    }),
  );

  for (const { page, target, words } of typists) {
    await expectOnServer(site, target, words.join(" "));
    await openEditor(page, target);
    await expectOnce(page, words.join(" "), ...words);
    await page.close();
  }
});
