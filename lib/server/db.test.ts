import { expect, test } from "vitest";
import { db, disconnect } from "./db";
import { setUpDatabase } from "./testing/database";

setUpDatabase();

test("times are right on a server whose own time zone is not UTC", async () => {
  const [{ name }] = await db().$queryRaw<[{ name: string }]>`SELECT current_database()::text AS name`;
  await db().$executeRawUnsafe(`ALTER DATABASE "${name}" SET timezone = 'Asia/Tokyo'`);
  await disconnect();
  await db().oneTimeLink.create({ data: { hash: "h", expiresAt: new Date(3_600_000) } });
  const [stored] = await db().$queryRaw<
    unknown[]
  >`SELECT extract(epoch FROM "expiresAt")::int AS seconds FROM "OneTimeLink"`;
  expect(stored).toEqual({ seconds: 3600 });
});
