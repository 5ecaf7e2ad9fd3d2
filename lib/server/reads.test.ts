import pg from "pg";
import { expect, test, vi } from "vitest";
import { inOneTrip, reads } from "./reads";
import { setUpDatabase } from "./testing/database";

setUpDatabase();

test("reads that start together take one statement, and each gets its own rows in order", async () => {
  await reads.$queryRaw`SELECT 1 AS connected`;
  const query = vi.spyOn(pg.Client.prototype, "query");
  const time = new Date(3_600_001);
  const answers = await inOneTrip(() =>
    Promise.all([
      reads.$queryRaw`SELECT n FROM generate_series(1, ${3}::int) n ORDER BY n DESC`,
      reads.$queryRaw`SELECT 1 AS none WHERE false`,
      reads.$queryRaw`SELECT ${time}::timestamptz AS "savedAt", NULL AS "endAt", ${time.toISOString()}::text AS title`,
    ]),
  );
  expect(answers).toEqual([
    [{ n: 3 }, { n: 2 }, { n: 1 }],
    [],
    [{ savedAt: time, endAt: null, title: time.toISOString() }],
  ]);
  expect(query).toHaveBeenCalledOnce();
  query.mockRestore();
});

test("a failure reaches every read of its trip, and no later one", async () => {
  const failed = inOneTrip(() =>
    Promise.allSettled([reads.$queryRaw`SELECT 1 AS n`, reads.$queryRaw`SELECT 1 / 0 AS n`]),
  );
  const later = reads.$queryRaw`SELECT 2 AS n`;
  expect((await failed).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await later).toEqual([{ n: 2 }]);
});
