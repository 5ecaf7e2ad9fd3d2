import { setTimeout as delay } from "node:timers/promises";
import { db } from "./db";

const TIME_OUT_MS = 5_000;

export const OUTAGE_RETRY_SECONDS = 10;

/** Call it after any failure, to tell a database outage from a bug of ours. */
export function databaseAnswers(): Promise<boolean> {
  const answer = db().$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  return Promise.race([answer, delay(TIME_OUT_MS, false, { ref: false })]);
}
