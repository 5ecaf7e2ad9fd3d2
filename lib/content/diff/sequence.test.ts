import * as fc from "fast-check";
import { expect, test } from "vitest";
import { diffSequences } from "./sequence";

function expectToRebuild(before: string[], after: string[]) {
  const rebuilt: string[] = [];
  let position = 0;
  for (const [index, { from, to, start, end }] of diffSequences(before, after).entries()) {
    expect(from).toBeGreaterThanOrEqual(index === 0 ? 0 : position + 1);
    rebuilt.push(...before.slice(position, from));
    expect(start).toBe(rebuilt.length);
    rebuilt.push(...after.slice(start, end));
    position = to;
  }
  expect([...rebuilt, ...before.slice(position)]).toEqual(after);
}

test("the changes turn one sequence into the other", async () => {
  const items = fc.array(fc.constantFrom(..."aaabbcdef"), { maxLength: 30 });
  await fc.assert(fc.property(items, items, expectToRebuild), { seed: 1, numRuns: 2000 });
});

test("they still do when the sequences differ too much for an exact search", async () => {
  const noise = (seed: number) => fc.sample(fc.constantFrom(..."abcd"), { seed, numRuns: 12_000 });
  expectToRebuild(await noise(1), await noise(2));
});

test("a replaced item among identical ones is one change, in its place", () => {
  expect(diffSequences([..."aaaaaa"], [..."axaaya"])).toEqual([
    { from: 1, to: 2, start: 1, end: 2 },
    { from: 4, to: 5, start: 4, end: 5 },
  ]);
});
