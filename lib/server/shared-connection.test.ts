import { expect, test } from "vitest";
import { db, sharedPool } from "./db";
import { sharedQuery } from "./shared-connection";
import { setUpDatabase } from "./testing/database";

setUpDatabase();

const divide = (by: number) =>
  sharedQuery<{ n: number; pid: number }>("view", {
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
  const waiting = Promise.allSettled([sharedQuery("view", { text: "SELECT pg_sleep(60)" }), divide(1)]);
  expect(await sharedQuery("signIn", { text: "SELECT 1 AS n" }), "A sign-in does not wait").toEqual([{ n: 1 }]);
  await db().$executeRaw`SELECT pg_terminate_backend(${pid}::int)`;
  expect((await waiting).map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect((await divide(1)).pid).not.toBe(pid);
});

test("a statement is planned once, whatever its values", async () => {
  const text = "SELECT custom_plans::int AS made FROM pg_prepared_statements WHERE name = 'divide'";
  const answers = await Promise.all([...[1, 2, 3].map(divide), sharedQuery("view", { text })]);
  expect(answers.at(-1)).toEqual([{ made: 0 }]);
});
