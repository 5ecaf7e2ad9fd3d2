import { setTimeout as delay } from "node:timers/promises";
import { db } from "./db";

const PATIENCE_MS = 5_000;

export const OUTAGE_RETRY_SECONDS = 10;

/** Call it after any failure, to tell a database outage from a bug of ours. */
export function databaseAnswers(): Promise<boolean> {
  const answer = db().$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  return Promise.race([answer, delay(PATIENCE_MS, false, { ref: false })]);
}
