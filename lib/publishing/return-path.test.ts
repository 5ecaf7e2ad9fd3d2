import { expect, test } from "vitest";
import { returnPath } from "./addresses";

test.each(["/", "/news/a?version=1.0#top", "/%CE%B1"])("signing in returns to %s", (path) => {
  expect(returnPath(path)).toBe(path);
});

test.each([
  "https://example.org",
  "//example.org",
  "/\\example.org",
  "/\t/example.org",
  "/.//example.org",
  "javascript:1",
  "news",
  "//",
  undefined,
])("signing in goes to the home page instead of %j", (next) => {
  expect(returnPath(next)).toBe("/");
});
