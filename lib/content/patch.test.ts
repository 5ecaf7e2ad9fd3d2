import * as fc from "fast-check";
import { expect, test } from "vitest";
import { doc, table, ul } from "./build";
import { applyPatch, makePatch, patchedLength } from "./patch";

test("any text comes back from its patch, also when that has travelled as UTF-8", async () => {
  const part = fc
    .tuple(fc.string({ unit: fc.constantFrom("a", "b", "😀", "😁", "語", '"') }), fc.constantFrom(1, 1, 40, 2000))
    .map(([text, times]) => text.repeat(times));
  await fc.assert(
    fc.property(fc.array(part, { minLength: 1 }), fc.array(fc.oneof(fc.nat(), part)), (parts, picks) => {
      const base = parts.join("");
      const text = picks.map((pick) => (typeof pick === "string" ? pick : parts[pick % parts.length])).join("");
      const pieces = JSON.parse(Buffer.from(JSON.stringify(makePatch(base, text))).toString());
      expect(applyPatch(base, pieces) === text).toBe(true);
      expect(patchedLength(pieces)).toBe(text.length);
    }),
    { seed: 1, numRuns: 300 },
  );
});

const SENTENCE = "Book the train early, and keep every receipt for the finance team. ";
const SHAPES = {
  paragraphs: (lines: string[]) => doc(...lines),
  "one table": (lines: string[]) => doc(table(...lines.map((line) => [line, "Yes"]))),
  "one list": (lines: string[]) => doc(ul(...lines)),
  "one paragraph": (lines: string[]) => doc(lines.join("")),
};
const EDITS = {
  "a word": (lines: string[]) => lines.with(3000, `new ${lines[3000]}`),
  "words far apart": (lines: string[]) => lines.map((line, index) => (index % 1750 === 0 ? `new ${line}` : line)),
  "a long move": (lines: string[]) => [...lines.slice(2000), ...lines.slice(0, 2000)],
  "a long cut": (lines: string[]) => lines.toSpliced(100, 3000),
};

test.each(Object.entries(SHAPES))("edits to 500 KB of %s are small, however alike the lines", (_shape, build) => {
  for (const numbered of [true, false]) {
    const lines = Array.from({ length: 7500 }, (_, index) => (numbered ? `${index}. ${SENTENCE}` : SENTENCE));
    const base = JSON.stringify(build(lines));
    for (const [name, edit] of Object.entries(EDITS)) {
      const text = JSON.stringify(build(edit(lines)));
      const pieces = makePatch(base, text);
      expect(applyPatch(base, pieces) === text, name).toBe(true);
      expect(JSON.stringify(pieces).length, name).toBeLessThan(2000);
    }
  }
});
