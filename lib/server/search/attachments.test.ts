import { expect, test } from "vitest";
import { blankFields } from "@/lib/content/fields";
import { attachment, doc, p } from "@/lib/content/testing/build";
import type { Viewer } from "@/lib/publishing/access";
import { db } from "../db";
import { storeMedia } from "../media/store-media";
import { getSettings } from "../site/settings";
import { publishedPage, run, setUpAuthors, users } from "../testing/authors";
import { readFileText } from "./files/file-process";
import { indexFiles } from "./files/index-files";
import { indexPages } from "./index/index-pages";
import { type SearchOptions, search } from "./search";
import { pdfFile, sheetFile, slidesFile, wordFile } from "./testing/files";
import { loadTuning } from "./tuning";

setUpAuthors();

test.each([
  ["a.pdf", pdfFile("Inter-\nnational mooring\nfees"), { text: "Inter-national mooring fees" }],
  ["a.docx", wordFile("Moor", "ing &amp; f&#233;es"), { text: "Mooring & fées" }],
  ["a.pptx", slidesFile("First", "Second"), { text: "First\n\nSecond" }],
  ["a.xlsx", sheetFile("Budget", 4200), { text: "Budget 4200" }],
  ["a.csv", Buffer.from("caf\xe9,\x8cuvre,\x805", "latin1"), { text: "café,Œuvre,€5" }],
  ["a.txt", Buffer.from("Œuvre", "utf16le"), { text: "Œuvre" }],
  ["locked.pdf", pdfFile("secret", { encrypted: true }), { problem: "encrypted" }],
  ["old.doc", Buffer.from("d0cf11e0a1b11ae1".padEnd(4096, "45"), "hex"), { problem: "unsupported" }],
  ["cut.docx", wordFile("text").subarray(0, 60), { problem: "damaged" }],
])("reads %s", async (name, bytes, expected) => {
  expect(await readFileText(bytes, name.slice(name.indexOf(".")))).toEqual(expected);
});

test("reading stops at the limits on time and memory", async () => {
  expect(await readFileText(pdfFile("x"), ".pdf", { ms: 1, megabytes: 512 })).toEqual({ problem: "too-slow" });
  const large = wordFile("a".repeat(17_000_000));
  expect(await readFileText(large, ".docx", { ms: 30_000, megabytes: 64 })).toEqual({ problem: "too-large" });
});

async function attach(title: string, name: string, bytes: Uint8Array): Promise<string> {
  const { id } = await storeMedia({ user: users.admin }, { name: `private ${name}`, bytes });
  const page = await publishedPage("", {
    title,
    fields: { ...blankFields(title), content: doc(p(attachment(id, name))) },
  });
  while (!((await indexPages()) && (await indexFiles())));
  return page;
}

async function files(query: string, options: SearchOptions = {}, user: Viewer | null = null): Promise<string[]> {
  const { results } = await search(user, await getSettings(), query, options);
  return results
    .filter(({ attachedTo }) => attachedTo)
    .map(
      ({ title, attachedTo, problem }) =>
        `${title.map(({ text }) => text).join("")} on ${attachedTo?.title}${problem ? `: ${problem}` : ""}`,
    );
}

test("a file is found by its text, under the name of each use that the viewer may see", async () => {
  const bytes = pdfFile("Dredging of the outer basin");
  await attach("Works", "Plan.pdf", bytes);
  await run(users.admin, await attach("Board", "Takeover.pdf", bytes), { command: "unpublish" });
  expect(await files('dredged "outer basin"')).toEqual(["Plan.pdf on Works"]);
  expect(await files("dredging", {}, users.author)).toEqual(["Takeover.pdf on Board", "Plan.pdf on Works"]);
  expect(await files("takeover private")).toEqual([]);
  expect(await files("dredging", { kind: "word" })).toEqual([]);
});

test("a page that names a file its author could not open gives none of its text", async () => {
  const pageId = await attach("Borrowed", "Wages.txt", Buffer.from("Pilots earn plenty"));
  await db().mediaUse.updateMany({ where: { version: { pageId } }, data: { allowed: false } });
  expect(await files("pilots")).toEqual([]);
});

test("a damaged file is noted, and found by its name", async () => {
  await attach("Tides", "Almanac.pdf", pdfFile("x").subarray(0, 40));
  expect(await files("almanac", { kind: "pdf" })).toEqual(["Almanac.pdf on Tides: The file is damaged."]);
  expect((await loadTuning(users.admin)).unread).toMatchObject([{ name: "Almanac.pdf", path: "tides" }]);
});
