import { expect, test } from "vitest";
import { decode, decodeStream } from "./decode";

test("a byte that the code page does not define is shown and reported", async () => {
  const bytes = Buffer.from("Title\nCaf\xe9 \x81", "latin1");
  expect(decode(bytes, "windows-1252")).toEqual({
    text: "Title\nCafé \ufffd",
    note: "Line 2 has characters that cannot be read as windows-1252. They appear as \ufffd.",
  });
  const { text } = await decodeStream(async function* () {
    yield bytes;
  }, "windows-1252");
  expect((await Array.fromAsync(text())).join("")).toBe("Title\nCafé \ufffd");
});
