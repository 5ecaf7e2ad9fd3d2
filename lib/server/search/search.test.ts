import { expect, test } from "vitest";
import type { Segment } from "@/lib/content/search/extract";
import type { Viewer } from "@/lib/publishing/access";
import { runSchedules } from "../pages/commands/run-schedules";
import { getSettings } from "../site/settings";
import { configure, edit, publishedPage, run, setUpAuthors, users, withText } from "../testing/authors";
import { search } from "./search";

setUpAuthors();

const shown = (segments: Segment[]) => segments.map(({ text, isMatch }) => (isMatch ? `[${text}]` : text)).join("");
const find = async (query: string, user: Viewer | null = null) =>
  (await search(user, await getSettings(), query)).results.map(({ extract }) => shown(extract));

test.each([
  ["Das Café in der Straße", "CAFE strass", "Das [Café] in der [Straße]"],
  ["resume writing", "résu", "[resume] writing"],
  ["Ο ΔΡΌΜΟΣ", "δρομος", "Ο [ΔΡΌΜΟΣ]"],
  ["来週の東京都庁でのWiFi会議", "京都庁 wifi", "来週の東[京都庁]での[WiFi]会議"],
  ["كَتَبَ الطالب", "كتب", "[كَتَبَ] الطالب"],
  ["<b>zebra</b> & 'friends'", "zebra' & !(friends:* \\ \0", "<b>[zebra]</b> & '[friends]'"],
])("finds %s by %j", async (text, query, extract) => {
  await publishedPage(text);
  expect(await find(query)).toEqual([extract]);
});

test("each person finds only what they may see", async () => {
  const id = await publishedPage("okapi live");
  await (await edit(users.author, id)).save("okapi draft");
  await run(users.author, id, { command: "checkIn" });
  await (await edit(users.author, id)).save("okapi private");
  expect(await find("okapi")).toEqual(["[okapi] live"]);
  expect(await find("draft", users.reader)).toEqual([]);
  expect(await find("okapi", users.colleague)).toEqual(["[okapi] draft"]);
  await configure({ anyoneMayRead: false });
  expect(await find("okapi")).toEqual([]);
  await run(users.author, id, { command: "unpublish" });
  expect(await find("okapi", users.reader)).toEqual([]);
  await run(users.author, id, { command: "recycle" });
  expect(await find("okapi", users.admin)).toEqual([]);
});

test("follows an overwritten draft, and a schedule that fires under a later one", async () => {
  const id = await publishedPage("tapir old");
  const write = async (text: string, then: Parameters<typeof run>[2]) => {
    await (await edit(users.author, id)).save(text);
    await run(users.author, id, then);
  };
  await write("tapir planned", { command: "publish", startAt: new Date(Date.now() + 60_000).toISOString() });
  await write("tapir later", { command: "checkIn" });
  await write("tapir latest", { command: "checkIn", as: "overwrite" });
  expect(await find("tapir", users.author)).toEqual(["[tapir] latest"]);
  await runSchedules(new Date(Date.now() + 120_000));
  expect([await find("tapir"), await find("tapir", users.author)]).toEqual([["[tapir] planned"], ["[tapir] latest"]]);
});

test("a title ranks first, a hidden field is not searched, and the extract is from where the words meet", async () => {
  const filler = "Words about nothing much. ".repeat(30);
  await publishedPage(`A narwhal. ${filler}The narwhal has a tusk. ${filler}`, { title: "Animals" });
  await publishedPage("", {
    title: "Tusks of the narwhal",
    fields: { ...withText("By title"), pictureCaption: "unlisted" },
  });
  const [first, second] = await find("narwhal tusk");
  expect(first).toBe("By title");
  expect(second).toMatch(/^….* The \[narwhal\] has a \[tusk\]\. .*…$/);
  expect(await find("unlisted")).toEqual([]);
});

test("the summary is searched on a layout that does not show it", async () => {
  await publishedPage("", { fields: { ...withText(""), summary: "About the axolotl" } });
  expect(await find("axolotl")).toEqual([expect.stringContaining("About the [axolotl]")]);
});

test("a page with more distinct words than the index can hold is still published @full", async () => {
  await publishedPage(`quokka ${Array.from({ length: 150_000 }, (_, index) => `word${index}`).join(" ")}`);
  expect(await find("quokka")).toHaveLength(1);
});
