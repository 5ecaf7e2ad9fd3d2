import { expect, test } from "vitest";
import type { Viewer } from "@/lib/publishing/access";
import type { CommandChoice } from "@/lib/publishing/requests";
import { createUser } from "../accounts/users";
import { db } from "../db";
import { addGroup, addMember, removeMember } from "../groups/manage-groups";
import { runSchedules } from "../pages/commands/run-schedules";
import { setPermissions } from "../permissions/set-permissions";
import { daysBefore } from "../site/days";
import { configure, history, publishedPage, run, setUpAuthors, stateFor, users } from "../testing/authors";
import { acknowledge, awaitedOf } from "./acknowledge";
import { reportCsv, requestReport } from "./report";
import { askToAcknowledge, notifyNewlyAsked } from "./requests";

setUpAuthors();

const READER = "user:reader@example.com";
const ask = (id: string, to: string[], again = false, user = users.admin) =>
  askToAcknowledge({ user }, { to, again }, id);
const answer = (user: Viewer, id: string, major: number) => acknowledge({ user }, id, major);
const report = async (id: string, requestId?: number) =>
  (await requestReport(users.admin, id, requestId)).rows.map(
    ({ name, status, major }) => `${name}: ${major ?? status}`,
  );
const told = async (pageId: string) =>
  (await db().notice.findMany({ where: { pageId, kind: "acknowledge" }, include: { user: true } }))
    .map(({ user }) => user.name)
    .sort();

async function republish(id: string, choice: CommandChoice = { command: "publish" }) {
  await run(users.author, id, { command: "checkOut" });
  return run(users.author, id, choice);
}

test("a group is told once, newcomers too, and the report says who has acknowledged which version", async () => {
  const admin = { user: users.admin };
  const id = await publishedPage();
  const { group } = await addGroup(admin, { name: "Crew" });
  for (const { email } of [users.reader, users.author]) await addMember(admin, group.id, email);
  await ask(id, ["group:Crew"]);
  expect((await awaitedOf(users.reader, 1)).total).toBe(1);
  await Promise.all([answer(users.reader, id, 1), answer(users.reader, id, 1)]);
  expect(await db().auditEvent.count({ where: { pageId: id, action: "acknowledge" } })).toBe(1);

  await republish(id);
  expect((await awaitedOf(users.reader, 1)).total).toBe(0);
  await expect(answer(users.author, id, 1)).rejects.toMatchObject({ outcome: "stale" });
  await answer(users.author, id, 2);
  await expect(answer(users.colleague, id, 2)).rejects.toThrow("not asked");
  await addMember(admin, group.id, users.colleague.email);
  await removeMember(admin, group.id, users.reader.email);
  await Promise.all([notifyNewlyAsked(), notifyNewlyAsked()]);
  expect(await told(id)).toEqual(["author", "colleague", "reader"]);
  expect(await report(id)).toEqual(["author: 2", "colleague: Not acknowledged", "reader: 1"]);
});

const tomorrow = () => daysBefore(new Date(), -1);

test.each<[string, (id: string, askAgain: boolean) => Promise<unknown>]>([
  ["Publish", (id, askAgain) => republish(id, { command: "publish", askAgain })],
  ["Check In", (id, askAgain) => republish(id, { command: "checkIn", as: "major", askAgain })],
  [
    "Approve",
    async (id, askAgain) => {
      await configure({ requireApproval: true });
      const { pending } = await republish(id, { command: "submit" });
      await run(users.approver, id, { command: "approve", versionId: pending?.id ?? "", askAgain });
    },
  ],
  [
    "a schedule",
    async (id, askAgain) => {
      await republish(id, { command: "publish", startAt: tomorrow().toISOString(), askAgain });
      expect(await report(id)).toEqual(["reader: 1"]);
      await runSchedules(tomorrow());
    },
  ],
])("%s asks again only if the publisher says so", async (_, publish) => {
  const id = await publishedPage();
  await ask(id, [READER]);
  await answer(users.reader, id, 1);
  await publish(id, false);
  expect(await report(id)).toEqual(["reader: 1"]);
  await publish(id, true);
  expect(await report(id)).toEqual(["reader: Not acknowledged"]);
  expect(await told(id)).toEqual(["reader", "reader"]);
  const { requests } = await requestReport(users.admin, id);
  expect(requests.map(({ major }) => major)).toEqual([3, 1]);
  expect(await report(id, requests[1]?.id)).toEqual(["reader: 1"]);
});

test("retention keeps an acknowledged version, even once the asking has stopped", async () => {
  await configure({ keepMajors: 1 });
  const id = await publishedPage();
  await ask(id, [READER]);
  await republish(id);
  await answer(users.reader, id, 2);
  await ask(id, []);
  expect((await stateFor(users.author, id)).asksAcknowledgement).toBeUndefined();
  await republish(id);
  await republish(id);
  expect(await history(id)).toEqual(["2.0 live", "4.0 live"]);
  expect(await report(id)).toEqual(["reader: 2"]);
});

test("only managers ask and see reports, and nobody is told of a page that they may not read", async () => {
  const id = await publishedPage();
  await expect(ask(id, [READER], false, users.approver)).rejects.toMatchObject({ outcome: "forbidden" });
  await expect(requestReport(users.approver, id)).rejects.toMatchObject({ outcome: "forbidden" });
  await setPermissions({ user: users.admin }, id, { grants: [{ to: "role:approver", level: "read" }] });
  await ask(id, [READER, "role:approver"]);
  expect(await told(id)).toEqual(["approver"]);
  expect(await report(id)).toEqual([
    "admin: Not acknowledged",
    "approver: Not acknowledged",
    "reader: Cannot read the page",
  ]);
  await expect(answer(users.reader, id, 1)).rejects.toMatchObject({ outcome: "not-found" });
  await run(users.admin, id, { command: "unpublish" });
  await expect(ask(id, [READER])).rejects.toThrow("Publish the page first");
});

test("the CSV keeps a name as text", async () => {
  const id = await publishedPage("live", { slug: "safety" });
  await createUser(db(), { name: '=SUM(1,"2")', role: "reader", email: "sum@example.com" });
  await ask(id, ["user:sum@example.com"]);
  const csv = await reportCsv(await requestReport(users.admin, id));
  expect(csv.split("\r\n")[1]).toBe(`"/safety","v1.0","'=SUM(1,""2"")","sum@example.com","Not acknowledged","",""`);
});
