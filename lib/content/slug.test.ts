import { expect, test } from "vitest";
import { isReservedSlug, slugify } from "./slug";

test.each([
  ["Travel Policy", "travel-policy"],
  ["  What’s new? Q&A / 2026 ", "whats-new-q-a-2026"],
  ["Café Straße Łódź İzmir Việt", "cafe-strasse-lodz-izmir-viet"],
  ["Новый год", "новый-год"],
  ["出張ガイド", "出張ガイド"],
  ["यात्रा नीति", "यात्रा-नीति"],
  ["한국어", "한국어"],
  ["❤️ ../", "page"],
  ["abc ".repeat(40), "abc-".repeat(20).slice(0, -1)],
])("%s becomes %s", (title, slug) => {
  expect(slugify(title)).toBe(slug);
  expect(slugify(slug)).toBe(slug);
});

test("the product's own addresses are reserved", () => {
  expect(["Sign In", "Admin", "Administration"].map(slugify).map(isReservedSlug)).toEqual([true, true, false]);
});
