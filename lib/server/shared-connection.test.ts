import { expect, test } from "vitest";
import { db, sharedPool } from "./db";
import { sharedQuery } from "./shared-connection";
import { setUpDatabase } from "./testing/database";

setUpDatabase();

const divide = (by: number) =>
  sharedQuery<{ n: number; pid: number }>({
    name: "divide",
    text: "SELECT 60 / $1::int AS n, pg_backend_pid() AS pid",
    values: [by],
  }).then(([row]) => row);

test("queries that overlap each get their own answer or failure, and then give the connection back", async () => {
  const answers = await Promise.allSettled([0, 1, 2, 0, 3].map(divide));
  expect(answers.map((answer) => (answer.status === "fulfilled" ? answer.value.n : answer.reason.code))).toEqual([
    "22012",
    60,
    30,
    "22012",
    20,
  ]);
  expect((await divide(4)).pid).toBe(answers[1].value.pid);
  expect(sharedPool().idleCount).toBe(1);
});

test("a lost connection fails the queries that were on it, and the next has a new one", async () => {
  const { pid } = await divide(1);
  const waiting = Promise.allSettled([sharedQuery({ text: "SELECT pg_sleep(60)" }), divide(1)]);
  await db().$executeRaw`SELECT pg_terminate_backend(${pid}::int)`;
  expect((await waiting).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect((await divide(1)).pid).not.toBe(pid);
});

test("a statement is planned once, whatever its values", async () => {
  for (const by of [1, 2, 3]) await divide(by);
  const text = "SELECT custom_plans::int AS made FROM pg_prepared_statements WHERE name = 'divide'";
  expect(await sharedQuery({ text })).toEqual([{ made: 0 }]);
});
