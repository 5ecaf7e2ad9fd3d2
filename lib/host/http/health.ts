import type { ServerResponse } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { db } from "@/lib/server/db";
import type { Handler } from "./server";

const databaseLimitMs = 5_000;

/** `/healthz`: 200 once the site is ready and while its database answers, otherwise 503. */
export function healthHandler(isReady: () => boolean): Handler {
  const answer = async (response: ServerResponse): Promise<boolean> => {
    const status = !isReady() ? "starting" : (await databaseAnswers()) ? "ok" : "database unreachable";
    response.writeHead(status === "ok" ? 200 : 503, {
      "content-type": "application/json",
      "cache-control": "no-store",
    });
    response.end(JSON.stringify({ status }));
    return true;
  };
  return ({ url }, response) => (url === "/healthz" || url?.startsWith("/healthz?") ? answer(response) : false);
}

function databaseAnswers(): Promise<boolean> {
  const answer = db().$queryRaw`SELECT 1`.then(
    () => true,
    () => false,
  );
  return Promise.race([answer, delay(databaseLimitMs, false, { ref: false })]);
}
