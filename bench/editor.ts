import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Page } from "playwright";
import { median, number, percentile, type Report } from "./support/report";
import { Account, withSite } from "./support/site";
import { fieldsOfSize } from "./support/text";

const EDITOR = '[aria-label="Page Content"][contenteditable="true"], .ProseMirror[contenteditable="true"]';

/** A browser with an empty cache. */
async function freshPage(browser: Browser, account: Account | null): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  const cookies = (account?.headers.cookie.split("; ") ?? []).map((pair) => pair.split("=") as [string, string]);
  await context.addCookies(cookies.map(([name, value]) => ({ name, value, url: account?.origin })));
  return context.newPage();
}

/** Every script that the page fetches until the network falls quiet. */
async function scriptsOf(page: Page, url: string): Promise<Buffer[]> {
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => response.request().resourceType() === "script" && bodies.push(response.body()));
  await page.goto(url, { waitUntil: "networkidle" });
  const scripts = await Promise.all(bodies);
  await page.context().close();
  return scripts;
}

const kilobytes = (scripts: Buffer[]): number =>
  scripts.reduce((sum, script) => sum + gzipSync(script).length, 0) / 1000;

/** From the start of the navigation until the text takes keys. */
async function timeToReady(page: Page, url: string): Promise<number> {
  await page.addInitScript((selector) => {
    const ready = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        resolve(performance.now());
      });
      observer.observe(document, { subtree: true, childList: true, attributes: true });
    });
    Object.assign(window, { ready });
  }, EDITOR);
  await page.goto(url, { waitUntil: "commit" });
  return page.evaluate(() => (window as unknown as { ready: Promise<number> }).ready);
}

/** From each key's own time stamp until the frame that shows it has been painted, at 8 keys a second, with autosave running. */
async function keyTimes(page: Page): Promise<number[]> {
  await page.locator(EDITOR).locator("p").nth(3).click();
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
  await page.keyboard.type("the quick brown fox jumps over the lazy dog ".repeat(3), { delay: 120 });
  return times.jsonValue();
}

export function editor(report: Report, executablePath: string): Promise<void> {
  return withSite(async ({ origin }) => {
    const author = await Account.signIn(origin, "author");
    const small = await author.publish(fieldsOfSize(20_000, "Small"));
    const large = await author.publish(fieldsOfSize(500_000, "Large"));
    const browser = await chromium.launch({ executablePath });
    try {
      const reading = await scriptsOf(await freshPage(browser, null), `${origin}/${small.path}`);
      const hasAuthoring = reading.some((script) => /ProseMirror|Site Actions|react-aria/.test(script.toString()));
      report({
        work: "Reader's JavaScript, gzipped",
        measured: `${number(kilobytes(reading))} KB`,
        target: "no editor or console",
        holds: !hasAuthoring,
      });

      for (const ui of [4, 3]) {
        const url = `${origin}/edit/${small.path}?ui=${ui}`;
        const size = kilobytes(await scriptsOf(await freshPage(browser, author), url));
        report({
          work: `Editor's JavaScript, gzipped, v${ui}`,
          measured: `${number(size)} KB`,
          target: "380 KB",
          holds: size <= 380,
        });
        const times: number[] = [];
        for (let run = 0; run < 7; run += 1) {
          const page = await freshPage(browser, author);
          times.push(await timeToReady(page, url));
          await page.context().close();
        }
        report({
          work: `Editor ready, empty browser cache, v${ui}`,
          measured: `${number(median(times))} ms`,
          target: "600 ms",
          holds: median(times) <= 600,
        });
      }

      for (const [{ path }, size, limit] of [
        [small, "20 KB", 16],
        [large, "500 KB", 50],
      ] as const) {
        const page = await freshPage(browser, author);
        await timeToReady(page, `${origin}/edit/${path}`);
        const times = await keyTimes(page);
        const html = await page.locator(EDITOR).innerHTML();
        await page.context().close();
        const plain = await freshPage(browser, null);
        await plain.setContent(
          `<div aria-label="Page Content" contenteditable="true" style="max-width: 46rem; font: 17px/1.7 Inter, sans-serif">${html}</div>`,
        );
        const floor = percentile(await keyTimes(plain), 0.95);
        await plain.context().close();
        const p95 = percentile(times, 0.95);
        report({
          work: `Key to paint, ${size}`,
          measured: `p95 ${number(p95, 1)} ms, median ${number(median(times), 1)} ms`,
          baseline: `p95 ${number(floor, 1)} ms, bare \`contenteditable\``,
          target: `${limit} ms`,
          holds: p95 < limit,
        });
      }
    } finally {
      await browser.close();
    }
  });
}
