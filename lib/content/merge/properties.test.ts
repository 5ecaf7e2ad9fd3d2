import * as fc from "fast-check";
import { expect, test } from "vitest";
import { blankFields, type PageFields, type RichDoc } from "../fields";
import { forEachNode } from "../references";
import { parseFields } from "../schema/parse";
import { applyEdits, distinctDocuments, documents, edits, rearrangements, typing } from "../testing/edits";
import { plainText } from "../text";
import { type Choice, mergeFields } from "./index";
import { gridWidth } from "./table";

const settings = { seed: Number(process.env.MERGE_SEED ?? 1), numRuns: Number(process.env.MERGE_RUNS ?? 400) };

const page = (content: RichDoc): PageFields => ({ ...blankFields("Page"), content });
const tokensIn = (content: RichDoc): string[] => plainText(content).match(/(?:mine|theirs|both)\d+x/g) ?? [];
const scenarios = fc.tuple(documents, edits, edits).map(([base, mine, theirs]) => ({
  base: page(base),
  mine: page(applyEdits(base, mine, "mine")),
  theirs: page(applyEdits(base, theirs, "theirs")),
}));

function expectCanonical(fields: PageFields) {
  expect(JSON.stringify(parseFields(fields))).toBe(JSON.stringify({ ok: true, fields }));
}

function hasOnlyFullGrids({ content }: PageFields) {
  let full = true;
  forEachNode(content, (node) => {
    if (node.type === "table" && gridWidth(node.content ?? []) === 0) full = false;
  });
  return full;
}

test("merging with an unchanged or an equal side is the identity", async () => {
  await fc.assert(
    fc.property(scenarios, ({ base, mine }) => {
      for (const [a, b] of [
        [mine, base],
        [base, mine],
        [mine, mine],
      ]) {
        expect(mergeFields(base, a, structuredClone(b))).toEqual({ fields: mine, overlaps: [] });
      }
    }),
    settings,
  );
});

test("a side's edits come through exactly when the other only adds a block at the top", async () => {
  const topped = ({ content }: PageFields) =>
    page({ ...content, content: [{ type: "horizontalRule" }, ...content.content] });
  await fc.assert(
    fc.property(scenarios, ({ base, mine }) => {
      fc.pre(JSON.stringify(mine.content.content[0]) === JSON.stringify(base.content.content[0]));
      expect(mergeFields(base, mine, topped(base))).toEqual({ fields: topped(mine), overlaps: [] });
    }),
    settings,
  );
});

test("whatever is chosen, the result is canonical, its tables are whole, and the same overlaps are listed", async () => {
  const picks = fc.array(fc.constantFrom<Choice>("mine", "theirs", "both"), { minLength: 3, maxLength: 3 });
  await fc.assert(
    fc.property(scenarios, picks, ({ base, mine, theirs }, picked) => {
      const inputs = JSON.stringify([base, mine, theirs]);
      const { overlaps } = mergeFields(base, mine, theirs);
      const choices = Object.fromEntries(overlaps.map(({ id }, index) => [id, picked[index % 3]]));
      const chosen = mergeFields(base, mine, theirs, choices);
      expectCanonical(chosen.fields);
      if ([mine, theirs].every(hasOnlyFullGrids)) expect(hasOnlyFullGrids(chosen.fields)).toBe(true);
      expect(chosen.overlaps).toEqual(overlaps);
      for (const overlap of overlaps) for (const side of [overlap.mine, overlap.theirs]) expectCanonical(page(side));
      expect(JSON.stringify([base, mine, theirs])).toBe(inputs);
    }),
    settings,
  );
});

test("every typed token is there once when its side is chosen, and otherwise is there or shown in an overlap", async () => {
  await fc.assert(
    fc.property(scenarios, ({ base, ...sides }) => {
      const { overlaps } = mergeFields(base, sides.mine, sides.theirs);
      for (const side of ["mine", "theirs"] as const) {
        const choices = Object.fromEntries(overlaps.map(({ id }) => [id, side]));
        const merged = tokensIn(mergeFields(base, sides.mine, sides.theirs, choices).fields.content);
        expect(merged).toEqual([...new Set(merged)]);
        expect(merged).toEqual(expect.arrayContaining(tokensIn(sides[side].content)));
        const other = side === "mine" ? "theirs" : "mine";
        const shown = overlaps.flatMap((overlap) => tokensIn(overlap[other]));
        expect([...merged, ...shown]).toEqual(expect.arrayContaining(tokensIn(sides[other].content)));
      }
    }),
    settings,
  );
});

test("tokens that reached both sides are not doubled without an overlap when one side types on", async () => {
  await fc.assert(
    fc.property(documents, edits, edits, (base, shared, later) => {
      const theirs = applyEdits(base, shared, "both");
      const mine = applyEdits(
        theirs,
        later.map(({ at }) => ({ at, length: 0, command: null })),
        "mine",
      );
      const { fields, overlaps } = mergeFields(page(base), page(mine), page(theirs));
      const merged = tokensIn(fields.content);
      if (overlaps.length === 0) expect(merged).toEqual([...new Set(merged)]);
      expect(merged).toEqual(expect.arrayContaining(tokensIn(mine)));
    }),
    settings,
  );
});

const wordsIn = (content: RichDoc): string[] => plainText(content).match(/(?:base|mine|theirs|both)\d+x/g) ?? [];
const mergeChoosing = (side: Choice, ...docs: RichDoc[]) => {
  const [base, mine, theirs] = docs.map(page);
  const choices = Object.fromEntries(mergeFields(base, mine, theirs).overlaps.map(({ id }) => [id, side]));
  return mergeFields(base, mine, theirs, choices).fields.content;
};

test("rearranging on one side and typing on the other give every word once, in the rearranged order, unasked", async () => {
  await fc.assert(
    fc.property(distinctDocuments, rearrangements, typing, (base, moves, typed) => {
      const [moved, edited] = [applyEdits(base, moves, "mine"), applyEdits(base, typed.slice(0, 3), "theirs")];
      for (const [mine, theirs] of [
        [moved, edited],
        [edited, moved],
      ]) {
        const { fields, overlaps } = mergeFields(page(base), page(mine), page(theirs));
        expect(overlaps).toEqual([]);
        expect(wordsIn(fields.content).sort()).toEqual(wordsIn(edited).sort());
        expect(wordsIn(fields.content).filter((word) => word.startsWith("base"))).toEqual(wordsIn(moved));
      }
    }),
    settings,
  );
});

test("when both sides rearrange, every word is there once whichever is chosen", async () => {
  await fc.assert(
    fc.property(distinctDocuments, rearrangements, rearrangements, (base, own, other) => {
      const [mine, theirs] = [applyEdits(base, own, "mine"), applyEdits(base, other, "theirs")];
      for (const side of ["mine", "theirs"] as const) {
        expect(wordsIn(mergeChoosing(side, base, mine, theirs)).sort()).toEqual(wordsIn(base).sort());
      }
    }),
    settings,
  );
});

test("blocks that reached both sides and were then rearranged on one are there once", async () => {
  await fc.assert(
    fc.property(distinctDocuments, fc.nat(5), rearrangements, (theirs, at, moves) => {
      const base = { ...theirs, content: theirs.content.toSpliced(1 + at, 1) };
      const mine = applyEdits(theirs, moves, "mine");
      for (const side of ["mine", "theirs"] as const) {
        expect(wordsIn(mergeChoosing(side, base, mine, theirs)).sort()).toEqual(wordsIn(theirs).sort());
      }
    }),
    settings,
  );
});
