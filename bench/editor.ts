import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright";
import { h, webPart } from "@/lib/content/build";
import type { PageState } from "@/lib/publishing/page-state";
import { withPlainNext } from "./support/baselines";
import { median, number, percentile, type Report } from "./support/report";
import { Account, withSite } from "./support/site";
import { fieldsOfSize, paragraphs } from "./support/text";

const EDITOR = '[aria-label="Page Content"][contenteditable="true"], .ProseMirror[contenteditable="true"]';
const SMALL_BYTES = 20_000;
const STARTS = 7;
const COMMENTS = 10;
/** From opening Site Actions to choosing Edit Page. */
const CHOOSING_MS = 400;
const SENTENCE = "the quick brown fox jumps over the lazy dog ";

/** Notes the time at which the frame that first shows the editor has been painted. */
function watchForEditor(selector: string): void {
  const ready = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => {
        const afterPaint = new MessageChannel();
        afterPaint.port1.onmessage = () => resolve(performance.now());
        afterPaint.port2.postMessage(null);
      });
    });
    observer.observe(document, { subtree: true, childList: true, attributes: true });
  });
  Object.assign(window, { ready });
}

/** In a browser with an empty cache. */
async function inFreshPage<T>(browser: Browser, account: Account | null, work: (page: Page) => Promise<T>): Promise<T> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  try {
    const cookies = (account?.headers.cookie.split("; ") ?? []).map((pair) => pair.split("=") as [string, string]);
    await context.addCookies(cookies.map(([name, value]) => ({ name, value, url: account?.origin })));
    await context.addInitScript(watchForEditor, EDITOR);
    return await work(await context.newPage());
  } finally {
    await context.close();
  }
}

/** From the start of the navigation until the text shows and takes keys. */
const readyTime = (page: Page): Promise<number> =>
  page.evaluate(() => (window as unknown as { ready: Promise<number> }).ready);

async function coldStart(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: "commit" });
  return readyTime(page);
}

/** From the click. The browser has seen this page, and never an editor. */
async function editPage(page: Page, url: string): Promise<number> {
  await page.goto(url);
  await page.locator("[data-ui]:not([inert])").getByRole("button", { name: "Site Actions" }).click();
  const item = page.getByRole("menuitem", { name: "Edit Page" });
  await item.waitFor();
  await page.waitForTimeout(CHOOSING_MS);
  const click = await page.evaluateHandle(() => {
    const pressed = { at: Number.NaN };
    addEventListener("pointerdown", (event) => (pressed.at = event.timeStamp), true);
    return pressed;
  });
  await item.click();
  return (await readyTime(page)) - (await click.jsonValue()).at;
}

/** Gives the scripts that the page has fetched, once no more have come for a second. */
function collectScripts(page: Page): () => Promise<Buffer[]> {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => response.request().resourceType() === "script" && bodies.push(response.body()));
  return async () => {
    for (let count = -1; count < bodies.length; await page.waitForTimeout(1000)) count = bodies.length;
    return Promise.all(bodies);
  };
}

async function sizes(report: Report, page: Page, url: string, ui: number): Promise<void> {
  const scripts = collectScripts(page);
  const check = async (when: string, limit: number): Promise<void> => {
    const size = (await scripts()).reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000;
    report({
      work: `Editor's JavaScript, gzipped, ${when}, v${ui}`,
      measured: `${number(size)} KB`,
      target: `${limit} KB`,
      holds: size <= limit,
    });
  };
  await coldStart(page, url);
  await check("to start", 380);
  await page.locator(EDITOR).click();
  await check("after the first click", 550);
}

/** Opens the text for typing. Each time is from a key's own time stamp until the frame that shows it has been painted. */
async function typist(page: Page): Promise<(text: string) => Promise<number[]>> {
  await page.locator(EDITOR).locator("> p").nth(3).click();
  const times = await page.evaluateHandle(() => {
    const measured: number[] = [];
    let pressedAt = 0;
    document.addEventListener("keydown", (event) => (pressedAt = event.timeStamp), true);
    document.addEventListener("input", () =>
      requestAnimationFrame(() => {
        const afterPaint = new MessageChannel();
        afterPaint.port1.onmessage = () => measured.push(performance.now() - pressedAt);
        afterPaint.port2.postMessage(null);
      }),
    );
    return measured;
  });
  return async (text) => {
    await page.keyboard.type(text, { delay: 120 });
    return times.jsonValue();
  };
}

/** The editor, with autosave running, and a bare copy of its text take turns at a sentence, at 8 keys a second. */
async function keyTimes(browser: Browser, page: Page, turns: number): Promise<[ours: number[], bare: number[]]> {
  const html = await page.locator(EDITOR).innerHTML();
  return inFreshPage(browser, null, async (plain) => {
    await plain.setContent(
      `<div aria-label="Page Content" contenteditable="true" style="max-width: 46rem; font: 17px/1.7 Inter, sans-serif">${html}</div>`,
    );
    const [typeOurs, typeBare] = [await typist(page), await typist(plain)];
    let times: [number[], number[]] = [[], []];
    for (let turn = 0; turn < turns; turn += 1) {
      // Neither may be timed while the editor fetches code or saves its last turn.
      await page.waitForTimeout(1000);
      const ours = await typeOurs(SENTENCE);
      await page.locator('[data-save-state]:not([data-save-state="saved"])').waitFor({ state: "detached" });
      times = [ours, await typeBare(SENTENCE)];
    }
    return times;
  });
}

/** 20 KB of text, with three web parts, and comments on the paragraphs that are on screen. */
async function publishBusyPage(author: Account, reused: PageState): Promise<PageState> {
  const fields = fieldsOfSize(SMALL_BYTES, "Busy");
  const blocks = fields.content.content;
  blocks.splice(2, 0, webPart("tableOfContents"), h(2, "News"));
  blocks.splice(7, 0, webPart("pageList", { limit: 5 }), webPart("reusable", { pageId: reused.id }));
  const page = await author.publish(fields);
  for (const text of paragraphs(SMALL_BYTES).slice(0, COMMENTS))
    await author.post(`/api/pages/${page.id}/comments`, { text: "Is this right?", quote: text.slice(0, 60).trim() });
  return page;
}

async function typing(report: Report, browser: Browser, author: Account, plain: string): Promise<void> {
  const busy = await publishBusyPage(author, await author.publish(fieldsOfSize(1000, "Reused", 2)));
  const large = await author.publish(fieldsOfSize(500_000, "Large"));
  const figures = (times: number[]): string =>
    `p95 ${number(percentile(times, 0.95), 1)} ms, median ${number(median(times), 1)} ms`;

  const [ours, bare] = await inFreshPage(browser, author, async (page) => {
    await coldStart(page, `${author.origin}/edit/${busy.path}`);
    await page.locator(".part-frame .web-part").nth(2).waitFor();
    const times = await keyTimes(browser, page, 4);
    const marked = await page.evaluate(() => CSS.highlights.get("comment")?.size);
    if (marked !== COMMENTS) throw new Error(`The editor marks ${marked ?? 0} of its ${COMMENTS} comments.`);
    return times;
  });
  const ratio = percentile(ours, 0.95) / percentile(bare, 0.95);
  report({
    work: "Key to paint, 20 KB, with comments and web parts",
    measured: `${figures(ours)}, ${number(ratio, 2)} ×`,
    baseline: `${figures(bare)}, bare \`contenteditable\``,
    target: "1.5 × at p95",
    holds: ratio <= 1.5,
  });

  const [least, plainest] = await inFreshPage(browser, null, async (page) => {
    await coldStart(page, `${plain}/editor`);
    return keyTimes(browser, page, 4);
  });
  report({
    work: "Key to paint, 20 KB, in bare Tiptap, for comparison",
    measured: `${figures(least)}, ${number(percentile(least, 0.95) / percentile(plainest, 0.95), 2)} ×`,
    baseline: `${figures(plainest)}, bare \`contenteditable\``,
  });

  const [slow, floor] = await inFreshPage(browser, author, async (page) => {
    await coldStart(page, `${author.origin}/edit/${large.path}`);
    return keyTimes(browser, page, 2);
  });
  report({
    work: "Key to paint, 500 KB",
    measured: figures(slow),
    baseline: `${figures(floor)}, bare \`contenteditable\``,
    target: "50 ms",
    holds: percentile(slow, 0.95) < 50,
  });
}

/** The three ways of starting take turns, after a round to warm up the servers. */
async function starts(
  report: Report,
  browser: Browser,
  author: Account,
  path: string,
  plain: string,
  ui: number,
): Promise<void> {
  const ways = [
    (page: Page) => coldStart(page, `${plain}/editor`),
    (page: Page) => coldStart(page, `${author.origin}/edit/${path}?ui=${ui}`),
    (page: Page) => editPage(page, `${author.origin}/${path}?ui=${ui}`),
  ].map((start) => ({ start, times: [] as number[] }));
  for (let round = 0; round <= STARTS; round += 1) {
    for (const { start, times } of ways) times.push(await inFreshPage(browser, author, start));
  }
  const [bare = 0, cold = 0, warm = 0] = ways.map(({ times }) => median(times.slice(1)));
  const compare = (work: string, time: number, base: number, baseline: string, most: number): void =>
    report({
      work: `${work}, v${ui}`,
      measured: `${number(time)} ms, ${number(time / base, 2)} ×`,
      baseline: `${number(base)} ms, ${baseline}`,
      target: `${most} ×`,
      holds: time / base <= most,
    });
  compare("Editor ready, empty browser cache", cold, bare, "Next.js page with bare Tiptap", 1.3);
  compare("Edit Page, from the page being viewed", warm, cold, "empty browser cache", 0.6);
}

export function editor(report: Report, executablePath: string): Promise<void> {
  const fields = fieldsOfSize(SMALL_BYTES, "Small");
  return withPlainNext({ title: fields.title, paragraphs: paragraphs(SMALL_BYTES) }, (plain) =>
    withSite(async ({ origin }) => {
      const author = await Account.signIn(origin, "author");
      const { path } = await author.publish(fields);
      const browser = await chromium.launch({ executablePath });
      try {
        const reading = await inFreshPage(browser, null, async (page) => {
          const scripts = collectScripts(page);
          await page.goto(`${origin}/${path}`);
          return scripts();
        });
        report({
          work: "Reader's JavaScript",
          measured: `${reading.length} scripts`,
          target: "none",
          holds: reading.length === 0,
        });
        for (const ui of [4, 3]) {
          await inFreshPage(browser, author, (page) => sizes(report, page, `${origin}/edit/${path}?ui=${ui}`, ui));
          await starts(report, browser, author, path, plain, ui);
        }
        await typing(report, browser, author, plain);
      } finally {
        await browser.close();
      }
    }),
  );
}
