import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inRoot, run } from "./steps.js";
import { aptInstall, onPath, works } from "./system.js";

// The headless shell opens a new context in a third of the time, but has no window for `--headed`.
const shell = process.argv.some((flag) => /^--(headed|ui|debug)$/.test(flag)) ? [] : ["chromium-headless-shell"];
const names = [...shell, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const fallback = inRoot("node_modules", ".cache", "holdfast-browser");

/**
 * A Chromium that is already here: from CHROMIUM_PATH, the PATH, or Playwright's own downloads.
 * @type {() => Promise<string | undefined>}
 */
export async function findBrowser() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const { chromium } = await import("playwright");
  return onPath(names) ?? [chromium.executablePath()].find(works);
}

/** @type {(() => Promise<string | undefined>)[]} */
const installers = [
  async function fromDebian() {
    await aptInstall("Chromium", ["chromium", "chromium-headless-shell", "fonts-liberation"]);
    return findBrowser();
  },
  async function fromNpm() {
    if (process.platform !== "linux" || process.arch !== "x64") return undefined;
    const build = path.join(fallback, "node_modules", "@sparticuz", "chromium");
    if (!existsSync(build)) {
      const flags = ["--prefix", fallback, "--ignore-scripts", "--no-audit", "--no-fund"];
      await run("Installing Chromium from npm", "npm", ["install", ...flags, "@sparticuz/chromium@158"]);
    }
    // Told that it is on AWS Lambda, the package also unpacks the libraries (NSS) and fonts that a bare system lacks.
    const unpack = 'await (await import("@sparticuz/chromium")).default.executablePath()';
    const env = { ...process.env, TMPDIR: fallback, AWS_EXECUTION_ENV: "AWS_Lambda_nodejs26.x" };
    spawnSync(process.execPath, ["--input-type=module", "--eval", unpack], { cwd: fallback, env, stdio: "inherit" });
    return writeLauncher();
  },
  async function fromPlaywright() {
    await run("Downloading Playwright's Chromium", process.execPath, [
      "node_modules/playwright/cli.js",
      "install",
      "chromium",
    ]);
    return findBrowser();
  },
];

/** @type {() => string | undefined} */
function writeLauncher() {
  const launcher = path.join(fallback, "launch");
  const fonts = `<fontconfig><dir prefix="relative">.</dir><dir>/usr/share/fonts</dir><cachedir prefix="relative">cache</cachedir></fontconfig>`;
  writeFileSync(path.join(fallback, "fonts", "fonts.conf"), fonts);
  const script =
    'here=$(dirname "$0")\nLD_LIBRARY_PATH="$here/al2023/lib" FONTCONFIG_PATH="$here/fonts" exec "$here/chromium" "$@"';
  writeFileSync(launcher, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return works(launcher) ? launcher : undefined;
}

/** @type {() => Promise<string>} */
export async function ensureBrowser() {
  let browser = await findBrowser();
  // Debian's full Chromium has the faster shell as a sister package.
  if (browser === "/usr/bin/chromium" && shell.length > 0 && !process.env.CHROMIUM_PATH) {
    await aptInstall("Chromium's headless shell", shell);
    browser = await findBrowser();
  }
  for (const install of installers) browser ??= await install().catch((error) => void console.error(error.message));
  if (!browser) throw new Error("No Chromium could be found or installed. Install one, and set CHROMIUM_PATH to it.");
  return browser;
}

/** @type {() => string | undefined} */
export function findFirefox() {
  const onMac = "/Applications/Firefox.app/Contents/MacOS/firefox";
  return process.env.FIREFOX_PATH || (onPath(["firefox-esr", "firefox"]) ?? [onMac].find(works));
}

/**
 * Undefined where there is none, and none can be installed.
 * @type {() => Promise<string | undefined>}
 */
export async function ensureFirefox() {
  if (!findFirefox()) await aptInstall("Firefox", ["firefox-esr"]);
  return findFirefox();
}

/**
 * WebKitGTK's WebDriver, with the screen and the window manager that it needs.
 * @type {() => Promise<string>}
 */
export async function ensureWebKit() {
  const packages = ["webkit2gtk-driver", "xvfb", "xauth", "openbox"];
  const find = () =>
    ["xvfb-run", "xauth", "openbox"].every((name) => onPath([name], existsSync)) &&
    onPath(["WebKitWebDriver"], existsSync);
  if (!find()) await aptInstall("WebKit", packages);
  const driver = find();
  if (!driver) throw new Error(`WebKit could not be installed. It needs these Debian packages: ${packages.join(" ")}`);
  return driver;
}
