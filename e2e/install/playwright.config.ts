import { defineConfig } from "playwright/test";
import base from "../../playwright.config";

export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.check.ts",
  globalSetup: undefined,
  workers: 1,
  // Installing from git builds the site.
  timeout: 20 * 60_000,
});
