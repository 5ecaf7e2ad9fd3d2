import { describe, expect, test } from "vitest";
import { blankFields, type PageFields } from "../fields";
import { doc, h, hr, li, ol, type Part, picture, quote, table, ul } from "../testing/build";
import { type Choice, mergeFields } from "./index";

const page = (parts: Part[]): PageFields => ({ ...blankFields("Page"), content: doc(...parts) });
const merge = (base: Part[], mine: Part[], theirs: Part[], choice?: Choice) =>
  mergeFields(page(base), page(mine), page(theirs), choice && { "content:1": choice });

const [A, B, C, D] = ["Welcome aboard", "Doors open early", "Bring a coat", "Ask at reception"];
const [OLD, NEW] = ["A ticket costs 120 crowns", "A ticket costs 130 crowns"];
const NEWS = "The canteen closes at three on every Friday in July.";
const REWORDED = "The canteen shuts at four on every Friday in July.";

describe("a move and another change merge without a question, whichever side is mine", () => {
  const cases: Record<string, [base: Part[], mine: Part[], theirs: Part[], merged: Part[]]> = {
    "a paragraph": [
      [OLD, A, B, C],
      [A, B, C, OLD],
      [NEW, A, B, C],
      [A, B, C, NEW],
    ],
    "a line of two words, edited on both sides": [
      ["Lunch £5", A, B],
      [A, B, "Lunch £6"],
      ["Dinner £5", A, B],
      [A, B, "Dinner £6"],
    ],
    "a row of two words, edited on both sides": [
      [table(["Tea", "1"], ["Jam", "2"], ["Egg", "3"])],
      [table(["Jam", "2"], ["Egg", "3"], ["Chai", "1"])],
      [table(["Tea", "9"], ["Jam", "2"], ["Egg", "3"])],
      [table(["Jam", "2"], ["Egg", "3"], ["Chai", "9"])],
    ],
    "a paragraph added inside a section": [
      [h(2, D), OLD, A, B, C],
      [A, B, C, h(2, D), OLD],
      [h(2, D), NEWS, OLD, A, B, C],
      [A, B, C, h(2, D), NEWS, OLD],
    ],
    "a paragraph added at the end of a section": [
      [h(2, D), OLD, h(2, A), B, C],
      [h(2, A), B, C, h(2, D), OLD],
      [h(2, D), NEW, NEWS, h(2, A), B, C],
      [h(2, A), B, C, h(2, D), NEW, NEWS],
    ],
    "a swap": [
      [OLD, A],
      [A, OLD],
      [NEW, `${A} all`],
      [`${A} all`, NEW],
    ],
    "edited on both sides": [
      [OLD, A, B],
      [A, B, `${OLD} each`],
      [NEW, A, B],
      [A, B, `${NEW} each`],
    ],
    "rewritten altogether": [
      ["Tea", A, B],
      [A, B, "Tea"],
      ["Coffee", A, B],
      [A, B, "Coffee"],
    ],
    split: [
      [OLD, A, B],
      [A, B, OLD],
      ["A ticket", "costs 130 crowns", A, B],
      [A, B, "A ticket", "costs 130 crowns"],
    ],
    "a section": [
      [h(2, D), OLD, A, B, C],
      [A, B, C, h(2, D), OLD],
      [h(3, D), NEW, A, B, C],
      [A, B, C, h(3, D), NEW],
    ],
    quoted: [
      [A, OLD],
      [A, quote(OLD)],
      [A, NEW, B],
      [A, quote(NEW), B],
    ],
    unquoted: [[quote(A, OLD)], [A, OLD], [quote(A, NEW)], [A, NEW]],
    "made a list": [[A, OLD], [ul(A, OLD)], [A, NEW], [ul(A, NEW)]],
    "a list item": [[ul(OLD, A, B)], [ul(A, B, OLD)], [ol(NEW, A, B)], [ol(A, B, NEW)]],
    indented: [[ul(A, OLD, B)], [ul(li(A, ul(OLD)), B)], [ul(`${A} all`, NEW, B)], [ul(li(`${A} all`, ul(NEW)), B)]],
    outdented: [[ul(li(A, ul(OLD)))], [ul(A, OLD)], [ul(li(A, ul(NEW)))], [ul(A, NEW)]],
    "to another list": [
      [ul(A, OLD), B, ul(C)],
      [ul(A), B, ul(C, OLD)],
      [ul(A, NEW), B, ul(C)],
      [ul(A), B, ul(C, NEW)],
    ],
    "a list that gains an item": [
      [ul(A), B, C],
      [B, C, ul(A)],
      [ul(A, D), B, C],
      [B, C, ul(A, D)],
    ],
    "a row, and a new column": [
      [table(["Oslo", "120"], ["Rome", "90"], ["Bern", "150"])],
      [table(["Rome", "90"], ["Bern", "150"], ["Oslo", "120"])],
      [table(["Oslo", "130", "NO"], ["Rome", "90", "IT"], ["Bern", "150", "CH"])],
      [table(["Rome", "90", "IT"], ["Bern", "150", "CH"], ["Oslo", "130", "NO"])],
    ],
    "a row edited on both sides": [
      [table(["Oslo", "120"], ["Rome", "90"], ["Bern", "150"])],
      [table(["Rome", "90"], ["Bern", "150"], ["Oslo", "130"])],
      [table(["Oslo S", "120"], ["Rome", "90"], ["Bern", "150"])],
      [table(["Rome", "90"], ["Bern", "150"], ["Oslo S", "130"])],
    ],
    "a row to another table": [
      [table(["Oslo", "120"], ["Rome", "90"]), A, table(["Bern", "150"])],
      [table(["Rome", "90"]), A, table(["Bern", "150"], ["Oslo", "120"])],
      [table(["Oslo", "130"], ["Rome", "90"]), A, table(["Bern", "150"])],
      [table(["Rome", "90"]), A, table(["Bern", "150"], ["Oslo", "130"])],
    ],
    "a table": [
      [table([D, OLD]), A, B],
      [A, B, table([D, OLD])],
      [table([D, NEW]), A, B],
      [A, B, table([D, NEW])],
    ],
    "a picture": [
      [picture("m"), A, B],
      [A, B, picture("m")],
      [picture("m", { alt: "Map" }), A, B],
      [A, B, picture("m", { alt: "Map" })],
    ],
    "the same move": [
      [OLD, A, B],
      [A, B, OLD],
      [A, B, NEW],
      [A, B, NEW],
    ],
    "moves of two blocks": [
      [OLD, A, B, C, hr(), D],
      [A, B, OLD, C, hr(), D],
      [NEW, A, D, B, C, hr()],
      [A, D, B, NEW, C, hr()],
    ],
    "a deleted neighbour": [
      [OLD, A, B, C],
      [A, B, C, OLD],
      [OLD, B, C],
      [B, C, OLD],
    ],
  };
  test.each(Object.entries(cases))("%s", (_, [base, mine, theirs, merged]) => {
    expect(merge(base, mine, theirs)).toEqual({ fields: page(merged), overlaps: [] });
    expect(merge(base, theirs, mine)).toEqual({ fields: page(merged), overlaps: [] });
  });
});

describe("asks once, and each choice gives that side", () => {
  const cases: Record<string, [base: Part[], mine: Part[], theirs: Part[], kind: string]> = {
    "two moves": [[A, B, OLD, C, D], [OLD, A, B, C, D], [A, B, C, D, OLD], "move-move"],
    "one step up and one down": [[A, OLD, B], [OLD, A, B], [A, B, OLD], "move-move"],
    "two moves of a section": [
      [A, B, C, h(2, "Fares"), OLD, D, "x", "y"],
      [h(2, "Fares"), OLD, A, B, C, D, "x", "y"],
      [A, B, C, D, "x", "y", h(2, "Fares"), OLD],
      "move-move",
    ],
    "two moves of an item": [[ul(OLD, A, B, C)], [ul(A, B, OLD, C)], [ul(A, B, C, OLD)], "move-move"],
    "two moves of a row": [
      [table([OLD], [A], [B], [C])],
      [table([A], [B], [OLD], [C])],
      [table([A], [B], [C], [OLD])],
      "move-move",
    ],
    "a row moved to two other tables": [
      [table([A], [OLD], ["x"]), table([B]), table([C])],
      [table([A], ["x"]), table([B], [OLD]), table([C])],
      [table([A], ["x"]), table([B]), table([C], [OLD])],
      "move-move",
    ],
    "two moves of a sentence": [
      [`${OLD}.`, `${NEWS} ${C}.`, `${D} if in doubt.`],
      [`${OLD}. ${C}.`, NEWS, `${D} if in doubt.`],
      [`${OLD}.`, NEWS, `${D} if in doubt. ${C}.`],
      "move-move",
    ],
    "a move and a deletion": [[OLD, A, B], [A, B, OLD], [A, B], "move-delete"],
    "new on both sides, and moved": [[A, B], [NEWS, A, B], [A, B, NEWS], "add-add"],
    "new on both sides, moved and reworded": [[A, B], [A, B, REWORDED], [A, NEWS, B], "add-add"],
    "new on both sides, and reworded": [[A, B], [A, REWORDED, B], [A, NEWS, B], "edit-edit"],
    "a new sentence, moved": [["One.", A, "Two."], [`One. ${NEWS}`, A, "Two."], ["One.", A, `Two. ${NEWS}`], "add-add"],
    "a short new line, moved and typed on": [[A, B], ["Free parking today", A, B], [A, B, "Free parking"], "add-add"],
    "a new phrase, continued in two ways": [
      [A],
      [`${A} the ferry to the old town leaves at noon, unless fog or ice keeps it in port`],
      [`${A} the ferry to the old town leaves from pier four and takes cars as well as bicycles`],
      "edit-edit",
    ],
    "a new row, moved": [[table([A], [B])], [table([C], [A], [B])], [table([A], [B], [C])], "add-add"],
    "a line of a pattern, deleted and not moved": [
      ["Room 1 is free", "Room 2 is free", A],
      ["Room 2 is free", A],
      ["Room 1 is taken", "Room 2 is free", A],
      "edit-delete",
    ],
  };
  test.each(Object.entries(cases))("%s", (_, [base, mine, theirs, kind]) => {
    expect(merge(base, mine, theirs)).toMatchObject({ fields: page(mine), overlaps: [{ kind }] });
    expect(merge(base, mine, theirs, "theirs").fields).toEqual(page(theirs));
  });
});

test("a choice between two places names them, and keeps the edits of both sides", () => {
  const { fields, overlaps } = merge([A, B, OLD, C, D], [quote(OLD), A, B, C, D], [A, B, C, D, NEW]);
  expect(overlaps).toMatchObject([{ places: { mine: "In a quotation, at the top", theirs: `After “${D}”` } }]);
  expect(fields).toEqual(page([quote(NEW), A, B, C, D]));
});

test("a new line is not taken for a move of a deleted one of the same pattern", () => {
  const [one, two, three] = [1, 2, 3].map((number) => `Room ${number} is free`);
  const { overlaps } = merge([one, two, A], [two, A, three], [`${one} today`, two, A]);
  expect(overlaps).toMatchObject([{ kind: "edit-delete" }]);
});

test("a block outlives the deleted list that it was moved into", () => {
  const { fields } = merge([A, OLD, B, ul(C)], [A, B, ul(C, OLD)], [A, NEW, B], "theirs");
  expect(fields).toEqual(page([A, NEW, B]));
});

test("the same text in two places can be kept in both", () => {
  expect(merge([A, B], [NEWS, A, B], [A, B, NEWS], "both").fields).toEqual(page([NEWS, A, B, NEWS]));
});
