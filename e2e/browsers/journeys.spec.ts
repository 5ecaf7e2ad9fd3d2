import { fullUnless } from "../support/full";
import type { Line } from "../support/line";
import { test as base, expect, expectOnServer, marker, occurrences, seedPage, stored } from "../support/saving";
import { Author, BODY, SAVED } from "./author";
import { startFirefox } from "./firefox";
import { startWebKit } from "./webkit";

const { FIREFOX_PATH, WEBKIT_DRIVER_PATH } = process.env;
const BROWSERS = [
  { name: "Firefox", start: startFirefox, program: FIREFOX_PATH },
  ...(WEBKIT_DRIVER_PATH ? [{ name: "WebKit", start: startWebKit, program: WEBKIT_DRIVER_PATH }] : []),
];

const ELSEWHERE = "/search";
const LONG_PAGE = Array.from({ length: 1000 }, (_, index) => `Paragraph ${index}. ${"Some more words. ".repeat(30)}`);

interface Visit {
  author: Author;
  line: Line;
  type(): Promise<void>;
  /** Waits until the server has what was typed, with no editor open to help. */
  delivered(): Promise<void>;
  undelivered(): Promise<void>;
}

const EXITS: Record<string, (visit: Visit) => Promise<void>> = {
  async "address bar"({ author, type, delivered }) {
    await type();
    await author.goto(ELSEWHERE);
    await delivered();
  },
  async Back({ author, type, delivered }) {
    await type();
    await author.run(() => history.back());
    await author.arrivesAt(ELSEWHERE);
    await delivered();
  },
  async "in-site link"({ author, type, delivered }) {
    await type();
    await author.run(() => document.querySelector<HTMLElement>("header nav a[href='/']")?.click());
    await author.arrivesAt("/");
    await delivered();
  },
  async reload({ author, type }) {
    await type();
    await author.driver.reload();
  },
  async "tab close"({ author, type, delivered }) {
    await type();
    await author.driver.closeTab();
    await delivered();
  },
  async "closed while the server is silent"({ author, line, type, undelivered }) {
    // Held for good, so that a request which outlives the tab cannot slip through later.
    const silence = line.fault("hold request");
    await type();
    await author.driver.closeTab();
    await undelivered();
    silence.lift();
  },
  async "browser killed"({ author, line, type, undelivered }) {
    const silence = line.fault("hold request");
    await type();
    // The journal's write must have left the page's process; see the limits in docs/authors/autosave.md.
    await author.run(
      () =>
        new Promise<void>((resolve) => {
          const opening = indexedDB.open("holdfast-journal");
          opening.onsuccess = () =>
            (opening.result.transaction("heads").objectStore("heads").count().onsuccess = () => resolve());
        }),
    );
    await author.driver.crash?.();
    await undelivered();
    silence.lift();
    await author.signIn();
  },
};

for (const { name, start, program } of BROWSERS) {
  const test = base.extend<{ author: Author }>({
    author: async ({ line }, provide) => {
      const author = new Author(await start(program as string), line.url);
      try {
        await author.signIn();
        await provide(author);
      } finally {
        await author.driver.quit();
      }
    },
  });

  test.describe(name, () => {
    test.skip(!program, `${name} is not installed.`);
    test.describe.configure({ timeout: 300_000 });

    test("create, edit, leave without saving, come back, check in and publish", async ({ author, site }) => {
      const word = marker();
      const path = `/notes-${word}`;
      const siteAction = async (action: string) => {
        await author.click("button", "Site Actions");
        await author.click("[role=menuitem]", action);
      };
      await author.goto("/?ui=3");
      await siteAction("New Page");
      await author.click("[role=dialog] input[type=text]");
      await author.driver.type(`notes ${word}`);
      await author.click("button", "Create");
      await author.arrivesAt(`/edit${path}`);
      await author.typeAtEnd("book trains early");

      const emptyDate = await author.run(() => {
        const input = document.querySelector("input[type=date]") as HTMLInputElement;
        return [input.value, getComputedStyle(input, "::before").content];
      });
      expect(emptyDate, "WebKit would show today's date").toEqual(["", '"No date"']);

      await author.click("header nav a[href='/']");
      await author.arrivesAt("/");
      await author.goto(path);
      await author.sees("article", "book trains early");
      expect((await fetch(site.url + path)).status).toBe(404);
      await siteAction("Edit Page");
      await author.typeAtEnd(" and");
      await author.run(() => history.back());
      await author.arrivesAt(path);
      await author.sees("article:not(:has([contenteditable]))", "book trains early and");
      await siteAction("Edit Page");
      await author.typeAtEnd(" often");
      await author.click("[data-command-bar] button", "Check In");
      await author.click("button", "Continue");
      await author.arrivesAt(path);
      await author.sees("article", "book trains early and often");
      expect((await fetch(site.url + path)).status).toBe(404);
      await author.click("[data-command-bar] button", "Publish");
      await author.click("button", "Continue");
      await author.sees("[aria-label=Authoring]", "Published");
      expect(await (await fetch(site.url + path)).text()).toContain("book trains early and often");
    });

    for (const [size, ui, content] of [
      ["small", 3, ["Start"]],
      ["500 KB", 4, LONG_PAGE],
    ] as const) {
      test(`exits from a ${size} page lose nothing${fullUnless(size === "small")}`, async ({
        author,
        device,
        site,
        line,
      }) => {
        const target = await seedPage(await device(ui), ...content);
        const editor = `/edit/${target.path}`;
        const words: string[] = [];
        await author.goto(`${ELSEWHERE}?ui=${ui}`);
        await author.goto(editor);
        for (const [exit, take] of Object.entries(EXITS)) {
          if (exit === "browser killed" && !author.driver.crash) continue;
          await test.step(exit, async () => {
            const word = marker();
            words.push(word);
            await take({
              author,
              line,
              type: () => author.typeAtEnd(` ${word}`),
              delivered: () => expectOnServer(site, target, word),
              undelivered: async () => expect((await stored(site, target)).text.includes(word)).toBe(false),
            });
            if (exit !== "reload") await author.goto(editor);
            await author.sees(BODY);
            const text = (await author.textOf(BODY)) ?? "";
            expect(words.map((each) => occurrences(text, each))).toEqual(words.map(() => 1));
            await author.sees(SAVED);
            await expectOnServer(site, target, word);
          });
        }
        expect((await stored(site, target)).kept.length, "A lone author is left no copies to sort out").toBe(0);
      });
    }
  });
}
