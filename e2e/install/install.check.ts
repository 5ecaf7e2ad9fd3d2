import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, type Page } from "playwright/test";
import sharp from "sharp";
import { packageRoot, release } from "@/lib/host/package-root";
import { andLoad, body, commandWithComment, openEditor, siteAction, title, typeAtEnd } from "../support/authoring";
import { launch, type Run, ready } from "../support/cli";
import { test } from "../support/hosting";

async function outputOf(run: Run) {
  expect(await run.ended, run.stdout() + run.stderr()).toBe(0);
  return run.stdout().trim();
}

/** As from a user's shell: without what `npm run` has put in the environment about this checkout. */
function npm(cwd: string, ...args: string[]) {
  const own = Object.keys(process.env).filter((name) => /^(npm_config_local_prefix|NODE_ENV|INIT_CWD)$/.test(name));
  const unset = Object.fromEntries(own.map((name) => [name, undefined as unknown as string]));
  return outputOf(launch("npm", args, unset, { cwd }));
}

/** Each file and folder, with the time of its last change. */
function listing(folder: string) {
  const entries = ["", ...readdirSync(folder, { recursive: true, encoding: "utf8" })];
  return Object.fromEntries(entries.map((entry) => [entry, lstatSync(path.join(folder, entry)).mtimeMs]));
}

async function mainJob(page: Page, origin: string) {
  await page.goto(`${origin}/sign-in`);
  await page.getByLabel("Email", { exact: true }).fill("author@example.com");
  await page.getByLabel("Password", { exact: true }).fill("holdfast-demo");
  await andLoad(page, () => page.getByRole("button", { name: "Sign in", exact: true }).click());
  await siteAction(page, "New Page");
  await title(page).fill("Installed");
  await andLoad(page, () => page.getByRole("button", { name: "Create" }).click());
  await expect(body(page)).toBeEditable();
  await typeAtEnd(page, "Typed, then left.");
  await andLoad(page, () => page.getByRole("link", { name: "Home", exact: true }).first().click());
  await openEditor(page, { path: "installed" });
  await expect(body(page)).toHaveText("Typed, then left.");
  await commandWithComment(page, "Publish");
  expect(await (await fetch(`${origin}/installed`)).text()).toContain("Typed, then left.");

  // Pictures need the one native module.
  const { digest } = await (await page.request.post("/api/digest")).json();
  const data = await sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  const upload = await page.request.post("/api/media?name=teal.png", { headers: { "X-RequestDigest": digest }, data });
  expect(await upload.text()).toContain('"width":900');
  for (const route of ["/icon.svg", "/robots.txt", "/search?q=typed", "/my-work", "/history/installed"]) {
    expect((await page.request.get(route)).status(), route).toBe(200);
  }
}

const sources: Record<string, (folder: string) => Promise<string>> = {
  "the tarball": async (folder) => {
    await npm(packageRoot, "pack", "--pack-destination", folder);
    return path.join(folder, `holdfast-cms-${release}.tgz`);
  },
  "the last commit, by its git address": async () => {
    const commit = await outputOf(launch("git", ["rev-parse", "HEAD"]));
    return `git+${pathToFileURL(packageRoot).href}#${commit}`;
  },
};

for (const [name, source] of Object.entries(sources)) {
  test(`${name} installs in an empty folder and does the main job`, async ({ folder, browser }) => {
    const cwd = path.join(folder, "site");
    mkdirSync(cwd);
    writeFileSync(path.join(cwd, "package.json"), "{}");
    await npm(cwd, "install", "--no-audit", "--no-fund", await source(folder));

    const installed = path.join(cwd, "node_modules", "holdfast-cms");
    const before = listing(installed);
    const files = Object.keys(before).filter((entry) => lstatSync(path.join(installed, entry)).isFile());
    expect(files.filter((file) => /\.map$|^\.next.cache|^(lib|app|scripts)\b/.test(file))).toEqual([]);
    const buildFolder = new RegExp(`${packageRoot}/|git-clone`);
    expect(files.filter((file) => buildFolder.test(readFileSync(path.join(installed, file), "utf8")))).toEqual([]);

    const holdfast = (...args: string[]) =>
      launch(path.join(cwd, "node_modules", ".bin", "holdfast"), args, {}, { cwd });
    expect(await outputOf(holdfast("--version"))).toBe(release);
    const site = holdfast("start", "--demo", "--port", "0");
    try {
      const origin = await ready(site);
      const page = await (await browser.newContext({ baseURL: origin })).newPage();
      const errors: Error[] = [];
      page.on("pageerror", (error) => errors.push(error));
      await mainJob(page, origin);
      expect(errors).toEqual([]);
      await page.context().close();
      await outputOf(holdfast("backup", "site.holdfast"));
      await outputOf(holdfast("restore", "site.holdfast", "--data-dir", "copy"));
    } finally {
      await site.signal("SIGINT");
    }
    expect(site.stderr()).toBe("");
    expect(listing(installed)).toEqual(before);
  });
}
