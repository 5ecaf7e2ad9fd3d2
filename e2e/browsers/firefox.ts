import { once } from "node:events";
import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect } from "playwright/test";
import { type Browser, launch, type Page } from "puppeteer-core";
import type { Driver } from "./driver";

const PREFERENCES = {
  // The site has a numeric address, so this only stops Firefox from calling its own services.
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.update.disabledForTesting": true,
  "datareporting.policy.dataSubmissionEnabled": false,
  "toolkit.telemetry.enabled": false,
  // Automation turns these prompts off by default.
  "dom.disable_beforeunload": false,
};

/** Through Puppeteer, because Playwright drives only its own patched Firefox. */
export async function startFirefox(executablePath: string): Promise<Driver> {
  const userDataDir = await mkdtemp(path.join(tmpdir(), "holdfast-firefox-"));
  let browser: Browser;
  let page: Page;

  async function openTab(): Promise<void> {
    page = await browser.newPage();
    page.on("dialog", (prompt) => void prompt.accept().catch(() => undefined));
  }
  async function start(): Promise<void> {
    browser = await launch({
      browser: "firefox",
      executablePath,
      userDataDir,
      extraPrefsFirefox: PREFERENCES,
      args: ["--width=1280", "--height=900"],
      defaultViewport: null,
      networkEnabled: false,
      timeout: 90_000,
    });
    await openTab();
  }
  async function kill(): Promise<void> {
    const child = browser.process();
    if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
    // Puppeteer starts it as the leader of a process group, except on Windows.
    process.kill(process.platform === "win32" ? child.pid : -child.pid, "SIGKILL");
    await once(child, "exit");
  }

  await start();
  return {
    goto: async (url) => void (await page.goto(url)),
    reload: async () => void (await page.reload()),
    evaluate: (expression) => page.evaluate(expression),
    click: (x, y) => page.mouse.click(x, y),
    type: (text) => page.keyboard.type(text),
    async pressControlEnd() {
      await page.keyboard.down("Control");
      await page.keyboard.press("End");
      await page.keyboard.up("Control");
    },
    async closeTab() {
      await page.close({ runBeforeUnload: true });
      await openTab();
    },
    async crash() {
      await kill();
      // Puppeteer now takes its own files out of the profile, with no promise to wait for. A start must not overlap that.
      await expect
        .poll(() => readdir(userDataDir))
        .not.toContainEqual(expect.stringMatching(/^user\.js$|\.puppeteer$/));
      await start();
    },
    async quit() {
      await kill();
      await rm(userDataDir, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
