import { expect, test } from "vitest";
import { blankFields } from "./fields";
import { DEFAULT_LAYOUT, LAYOUTS } from "./layouts";
import { fieldErrors } from "./rules";

test.each(LAYOUTS)("a titled page is valid in $id, which shows every field it requires", ({ id, fields, required }) => {
  expect(fieldErrors({ ...blankFields("😀".repeat(255)), layout: id, articleDate: "2028-02-29" })).toEqual({});
  expect(fields).toEqual(expect.arrayContaining([...required]));
});

test("each invalid field says why", () => {
  const fields = { ...blankFields(" \u200b"), byline: "x".repeat(256), articleDate: "2027-02-29", layout: "gone" };
  expect(fieldErrors(fields)).toEqual({
    title: "Title is required.",
    byline: "Byline can have at most 255 characters, and has 256.",
    articleDate: "Article Date must be a real date, written as YYYY-MM-DD.",
    layout: "Page Layout must be one of this site's layouts.",
  });
});

test("a layout's required fields are enforced", () => {
  expect(fieldErrors(blankFields("T"), { ...DEFAULT_LAYOUT, required: ["picture", "content"] })).toEqual({
    picture: "Page Picture is required.",
    content: "Page Content is required.",
  });
});
