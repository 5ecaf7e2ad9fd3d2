import * as fc from "fast-check";
import { expect, test } from "vitest";
import { doc, p } from "../build";
import { blankFields, type PageFields } from "../fields";
import { applyPatch, makePatch, type Piece } from "../patch";
import { applyEdits, documents, edits } from "../testing/edits";
import { parseFields } from "./parse";
import { parsePatched } from "./parse-patched";

function whole(json: string): PageFields | null {
  try {
    const parsed = parseFields(JSON.parse(json));
    return parsed.ok && JSON.stringify(parsed.fields) === json ? parsed.fields : null;
  } catch {
    return null;
  }
}

const canonical = (input: object) => (parseFields(input) as { fields: PageFields }).fields;
const others = fc.record({
  title: fc.constantFrom("A", '"content":{"type":"doc","content":['),
  tags: fc.constantFrom([], ["]}}"]),
});

test("an edit gives what reading the whole page gives", async () => {
  const property = fc.property(documents, edits, others, others, (content, list, was, now) => {
    const base = canonical({ ...was, content });
    const json = JSON.stringify(canonical({ ...now, content: applyEdits(content, list, "new") }));
    expect(JSON.stringify(parsePatched(base, makePatch(JSON.stringify(base), json), json))).toBe(json);
  });
  await fc.assert(property, { seed: 18, numRuns: 100 });
});

test("a patch that cuts anywhere is accepted only if the whole would be, and with the same result", () => {
  const base = canonical({ title: "T", tags: ["t"], content: doc(p("a"), p(), p("b"), p("c")) });
  const text = JSON.stringify(base);
  const between = ["", "x", ",", "]}}", '{"type":"paragraph"},', '{"type":"script"},', ']},"content":{"content":['];
  // Cuts are tried at every bracket, and inside some words.
  const cuts = [0, ...Array.from(text.matchAll(/[[\]{}]|(?<=[\]{}abc])./g), ({ index }) => index), text.length];
  let accepted = 0;
  for (const until of cuts) {
    for (const from of cuts) {
      for (const inserted of between) {
        const pieces: Piece[] = [[0, until], inserted, [from, text.length]];
        const json = applyPatch(text, pieces);
        const parsed = parsePatched(base, pieces, json);
        if (!parsed) continue;
        accepted += 1;
        expect(parsed).toEqual(whole(json));
      }
    }
  }
  expect(accepted).toBeGreaterThan(100);
});

test("only the changed block is read", () => {
  const base = canonical({ ...blankFields("T"), content: doc("one", "two", "three") });
  const json = JSON.stringify(base).replace("two", "second");
  const blocks = parsePatched(base, makePatch(JSON.stringify(base), json), json)?.content.content;
  expect(blocks?.map((block) => base.content.content.includes(block))).toEqual([true, false, true]);
});
