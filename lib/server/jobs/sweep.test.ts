import { expect, test } from "vitest";
import { db } from "../db";
import { publishedPage, setUpAuthors, users } from "../testing/authors";
import { sweep } from "./sweep";

setUpAuthors();

const inDays = (days: number) => new Date(Date.now() + days * 24 * 60 * 60 * 1000);

test("what has had its time is swept, by any number of processes, and the rest stays", async () => {
  const [userId, pageId] = [users.author.id, await publishedPage()];
  for (const [id, expiresAt] of Object.entries({ live: inDays(1), old: inDays(-0.01) })) {
    await db().session.create({ data: { id, token: id, userId, expiresAt } });
    await db().requestDigest.create({ data: { hash: id, userId, sessionId: "live", expiresAt } });
    await db().oneTimeLink.create({ data: { hash: id, userId, expiresAt } });
    await db().verification.create({ data: { id, identifier: id, value: id, expiresAt } });
  }
  const editors = [
    { id: "present", sequence: 0, updatedAt: inDays(-0.5) },
    { id: "was present", sequence: 0, updatedAt: inDays(-2) },
    { id: "may replay", sequence: 3, updatedAt: inDays(-89) },
    { id: "long gone", sequence: 3, updatedAt: inDays(-91) },
  ];
  await db().editor.createMany({ data: editors.map((editor) => ({ ...editor, userId, pageId })) });

  await Promise.all([sweep(), sweep()]);

  expect(await db().session.findMany()).toMatchObject([{ id: "live" }]);
  expect(await db().requestDigest.findMany()).toMatchObject([{ hash: "live" }]);
  expect(await db().oneTimeLink.findMany()).toMatchObject([{ hash: "live" }]);
  expect(await db().verification.findMany()).toMatchObject([{ id: "live" }]);
  expect(await db().editor.findMany({ orderBy: { id: "asc" } })).toMatchObject([
    { id: "may replay" },
    { id: "present" },
  ]);
});
