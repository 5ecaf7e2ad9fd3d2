import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, type Page, test } from "playwright/test";

declare const axe: typeof import("axe-core");
const AXE_SOURCE = readFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8");

let shots = 0;

/**
 * No WCAG 2.2 AA violation in what `selector` matches, and nothing wider than the window.
 * With `SCREENSHOTS=FOLDER` it also saves a picture.
 */
export async function expectAccessible(page: Page, selector = "html"): Promise<void> {
  // A dialog that is still fading in has too little contrast.
  await page.evaluate(() => {
    const ending = document
      .getAnimations()
      .filter(({ effect }) => effect?.getComputedTiming().endTime !== Number.POSITIVE_INFINITY);
    return Promise.allSettled(ending.map(({ finished }) => finished));
  });
  if (process.env.SCREENSHOTS) {
    const { file, parallelIndex } = test.info();
    const name = `${path.basename(file, ".spec.ts")}-${parallelIndex}-${String(++shots).padStart(3, "0")}.png`;
    await page.screenshot({ path: path.join(process.env.SCREENSHOTS, name) });
  }
  if (await page.evaluate(() => !("axe" in window))) await page.evaluate(AXE_SOURCE);
  // Axe's whole result is large and slow to send, so only a line for each violation leaves the page.
  const violations = await page.evaluate(async (selector) => {
    const { violations } = await axe.run(selector, {
      runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
      resultTypes: ["violations"],
    });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
  }, selector);
  expect(violations, page.url()).toEqual([]);
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth),
    page.url(),
  ).toBeLessThanOrEqual(0);
}
