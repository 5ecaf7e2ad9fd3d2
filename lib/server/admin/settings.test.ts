import { beforeEach, expect, test } from "vitest";
import { editableSettings, settingsRequestSchema } from "@/lib/publishing/site-settings";
import { db } from "../db";
import { parseInput } from "../refusal";
import { getSettings } from "../site/settings";
import { configure, edit, history, keptTexts, publishedPage, run, setUpAuthors, users } from "../testing/authors";
import { changeSettings, workUnderWay } from "./settings";

setUpAuthors();
beforeEach(async () => void (await db().page.deleteMany()));

/** An admin's open settings form. */
async function openForm(user = users.admin) {
  const base = editableSettings(await getSettings());
  return async (change: object, confirmedRemovals = 0) =>
    changeSettings(
      { user },
      parseInput(settingsRequestSchema, { base, wanted: { ...base, ...change }, confirmedRemovals }),
    );
}
const set = async (change: object, confirmedRemovals = 0) => (await openForm())(change, confirmedRemovals);

test("only an admin changes settings, and each change is logged", async () => {
  await expect((await openForm(users.approver))({ title: "x" })).rejects.toMatchObject({ outcome: "forbidden" });
  await set({ timeZone: " america/new york ", anyoneMayRead: false });
  expect((await db().auditEvent.findMany({ orderBy: { id: "asc" } })).map(({ detail }) => detail)).toEqual([
    "Who may read: from anyone to only people who sign in",
    "Time zone: from “UTC” to “America/New_York”",
  ]);
  expect(await set({})).toEqual({ result: "saved", removed: 0 });
});

test.each([
  [{ title: " " }, /title is required/],
  [{ timeZone: "Mars/Olympus" }, /IANA/],
  [{ timeZone: "+01:00" }, /IANA/],
  [{ keepMajors: 0 }, /from 1/],
  [{ keepDraftsOfMajors: 1.5 }, /whole number/],
  [{ uiVersion: 5 }, /3 or 4/],
])("refuses %j", (change, message) => expect(set(change)).rejects.toThrow(message));

test("two admins' changes to different settings both hold, and to the same one the second is told", async () => {
  const [first, second] = [await openForm(), await openForm()];
  await Promise.all([first({ uiVersion: 3 }), second({ requireApproval: true })]);
  expect(await getSettings()).toMatchObject({ uiVersion: 3, requireApproval: true });
  const answers = await Promise.all([first({ title: "One" }), second({ title: "Two" })]);
  const { title } = await getSettings();
  expect(answers.filter(({ result }) => result === "clash")).toMatchObject([{ names: ["title"], current: { title } }]);
});

test("retention removes nothing until the number is confirmed", async () => {
  const id = await publishedPage("one");
  await (await edit(users.author, id)).save("two");
  await run(users.author, id, { command: "publish" });
  expect(await set({ keepMajors: 1, title: "New" }, 1)).toEqual({ result: "confirm", removals: 2 });
  expect(await getSettings()).toMatchObject({ keepMajors: null, title: "Holdfast" });
  expect(await history(id)).toHaveLength(3);
  expect(await set({ keepMajors: 1 }, 2)).toEqual({ result: "saved", removed: 2 });
  expect(await history(id)).toEqual(["2.0 two"]);
});

test("a check-out outlasts the setting, and an editor without one keeps its text when it comes back", async () => {
  const id = await publishedPage();
  const holder = await edit(users.author, id);
  await set({ requireCheckOut: false });
  expect(await holder.save("held")).toMatchObject({ outcome: "saved" });
  await run(users.author, id, { command: "checkIn" });

  const free = await edit(users.colleague, id);
  await set({ requireCheckOut: true });
  expect(await free.save("free", { intent: "save" })).toMatchObject({ outcome: "not-checked-out" });
  expect(await keptTexts(users.colleague, id)).toEqual(["notCheckedOut: free"]);
  await run(users.colleague, id, { command: "checkOut" });
  expect(await free.save("free", { epoch: undefined })).toMatchObject({ outcome: "saved" });
});

test.each(["approve", "reject", "publish"] as const)(
  "with approval off, a pending page can still %s",
  async (command) => {
    const id = await publishedPage();
    await (await edit(users.author, id)).save("new");
    await configure({ requireApproval: true });
    const { pending } = await run(users.author, id, { command: "submit" });
    await set({ requireApproval: false });
    expect(await workUnderWay(users.admin)).toEqual({ checkedOut: 0, pending: 1 });
    const user = command === "publish" ? users.author : users.approver;
    const page = await run(user, id, { command, versionId: pending?.id ?? "", comment: "Why" });
    expect(page).toMatchObject({ pending: null, published: { major: command === "reject" ? 1 : 2 } });
  },
);
