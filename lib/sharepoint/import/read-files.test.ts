import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { IMPORT_LIMITS } from "@/lib/publishing/imports";
import { readDate, settledOrder } from "./dates";
import { readFiles } from "./read-files";
import { aspx, csv, type Folder, inMemory, pnp, pnpFile } from "./testing/sources";

const read = (folder: Folder, encoding?: string) => readFiles(inMemory(folder), { encoding });

const row = {
  Title: "Café “Süd” & bar",
  PublishingPageContent: '<p class="a">One, two;\n€3</p>',
  ArticleByLine: "12;#Front desk",
  ArticleStartDate: "2024-03-15",
};
const named = { ...row, FileLeafRef: "Cafe.aspx" };
const expected = { title: row.Title, byline: "Front desk", date: "2024-03-15", bodies: [row.PublishingPageContent] };
const shown = {
  Name: "Cafe.aspx",
  " TITLE ": row.Title,
  "Page Content": row.PublishingPageContent,
  Byline: "Front desk",
  "Article Date": "2024-03-15",
};

describe("every way of saving a page reads the same", () => {
  test.each<[string, string | Buffer]>([
    ["template.xml", pnp(pnpFile("Cafe.aspx", row))],
    [
      "declared.xml",
      iconv.encode(pnp(pnpFile("Cafe.aspx", row)).replace("?>", ' encoding="windows-1250"?>'), "windows-1250"),
    ],
    ["Cafe.ASPX", aspx(row)],
    ["plain.json", JSON.stringify({ value: [named] })],
    ["verbose.json", `\ufeff${JSON.stringify({ d: { results: [{ ...row, File: { Name: "Cafe.aspx" } }] } })}`],
    ["powershell.csv", iconv.encode(`#TYPE Selected.ListItem\r\n${csv([named])}`, "utf-16le", { addBOM: true })],
    ["unmarked.csv", iconv.encode(csv([named], "\t"), "utf-16be")],
    ["excel.csv", `sep=;\nPages of the intranet;;\n;;\n${csv([shown], ";")};;;;\n\n`],
  ])("%s", async (file, data) => {
    const { pages, failures, notes } = await read({ [file]: data });
    expect({ pages, failures, notes }).toMatchObject({ pages: [expected], failures: [], notes: [] });
    expect(pages[0]?.address).toMatch(/Cafe\.aspx$/i);
  });
});

test("a code page is stated as an assumption, or taken as given", async () => {
  const assumed = await read({ "a.csv": iconv.encode(csv([named]), "windows-1252") });
  expect(assumed).toMatchObject({
    pages: [expected],
    notes: [expect.stringMatching(/windows-1252 was assumed.*--encoding/)],
  });
  const given = await read(
    { "a.csv": iconv.encode(csv([{ ...named, Title: "Отпуск" }]), "windows-1251") },
    "windows-1251",
  );
  expect(given).toMatchObject({ pages: [{ title: "Отпуск" }], notes: [] });
});

test("a stray byte does not garble the rest of a UTF-8 file", async () => {
  const bytes = Buffer.concat([Buffer.from(csv([named])), Buffer.from("Noël,text", "latin1")]);
  const { pages, notes } = await read({ "a.csv": bytes });
  expect({ pages, notes }).toMatchObject({
    pages: [expected, { title: "Noël" }],
    notes: [expect.stringContaining("line 4")],
  });
});

test("a title reads the same with decomposed accents or control characters", async () => {
  const Title = ` ${row.Title.normalize("NFD").replace(" ", "\u0007\t")}\u200b`;
  expect((await read({ "a.csv": csv([{ ...named, Title }]) })).pages).toMatchObject([{ title: row.Title }]);
});

test.each(["csv", "json", "xml", "aspx", "html"])("an empty .%s file is called empty", async (type) => {
  expect((await read({ [`a.${type}`]: "\ufeff\r\n" })).failures).toMatchObject([{ reason: "The file is empty." }]);
});

test("a broken row, item or file fails alone, by its line", async () => {
  const whole = pnp(pnpFile("A.aspx", row), pnpFile("B.aspx", row));
  const { pages, failures } = await read({
    "rows.csv": 'Title,Body\nA,"one\ntwo"\nB,three,four\nC,five\nD,"six',
    "cut.xml": whole.slice(0, whole.lastIndexOf("</pnp:Properties>")),
    "cut.json": '{"value": [\n{"Title": "A" "B"',
    "empty.html": "",
  });
  expect(pages.map(({ file, where }) => `${file} ${where}`)).toEqual([
    "cut.xml line 3",
    "rows.csv line 2",
    "rows.csv line 5",
  ]);
  expect(failures.map(({ origin }) => origin)).toEqual([
    "cut.xml, line 6",
    "cut.json",
    "rows.csv, line 4",
    "rows.csv, line 6",
    "empty.html",
  ]);
});

test("entities from a DTD are never expanded", async () => {
  const dtd = '<!DOCTYPE x [<!ENTITY a "expanded">]>';
  const { pages, failures } = await read({
    "a.xml": pnp(pnpFile("A.aspx", { Title: "X" }))
      .replace("?>", `?>${dtd}`)
      .replace('"X"', '"&a;"'),
    "b.aspx": dtd + aspx({ Title: "X" }).replace(">X<", ">&a;<"),
  });
  expect(failures).toMatchObject([{ origin: "a.xml", reason: expect.stringContaining("DTD") }]);
  expect(pages).toMatchObject([{ title: "&a;" }]);
});

test("a file over the limit is refused unread", async () => {
  const files = {
    ...inMemory({ "a.csv": "" }),
    size: async () => IMPORT_LIMITS.listBytes + 1,
    read: () => expect.unreachable(),
  };
  expect((await readFiles(files, {})).failures).toMatchObject([{ reason: "It is larger than the limit of 250 MB." }]);
});

describe("dates", () => {
  test.each([
    ["2024-03-14T23:00:00Z", "Europe/Berlin"],
    ["2024-03-14T13:00:00.000Z", "Australia/Sydney"],
    ["2024-03-15T07:00:00Z", "America/Los_Angeles"],
    ["2024-03-15T00:00:00Z", "America/Los_Angeles"],
    ["2024-03-15T00:00:00+11:00", "UTC"],
    [`/Date(${Date.UTC(2024, 2, 14, 23)})/`, "Europe/Berlin"],
    ["3/14/2024 11:00:00\u202fPM", "Europe/Berlin"],
    ["3/15/2024 12:00:00 AM", "America/New_York"],
    ["15.03.24", "UTC"],
    ["Friday, March 15, 2024", "UTC"],
    ["15-Mar-24", "UTC"],
    ["45366", "UTC"],
  ])("%s in %s is 15 March", (value, zone) => {
    const { day, doubtful } = readDate(value, undefined, zone);
    expect([day, Boolean(doubtful)]).toEqual(["2024-03-15", false]);
  });

  test("are never guessed", () => {
    expect(() => readDate("01/02/2024", undefined, "UTC")).toThrow(/“01\/02\/2024” is ambiguous.*--date-order/);
    expect(() => readDate("31/02/2024", undefined, "UTC")).toThrow("is not a date");
    expect(() => readDate("03/15/2024", "dmy", "UTC")).toThrow("in the order dmy");
    expect(readDate("2024-03-14T23:00:00Z", undefined, "UTC").doubtful).toBe(true);
    expect(settledOrder(["01/02/2024", "2024-12-31", "25/02/2024 10:00"])).toBe("dmy");
    expect(settledOrder(["25/02/2024", "02/25/2024"])).toBeUndefined();
  });
});
