import pg from "pg";
import { sharedPool } from "./db";
import type { PooledClient } from "./pooled-client";
import { processWide } from "./process-wide";

/** Each has a connection of its own, so that a save's sign-in never waits behind the view of a large page. */
type Purpose = "signIn" | "view";

/** A connection, held while any query is using it. */
interface Loan {
  client: Promise<pg.PoolClient>;
  queries: number;
  isBroken: boolean;
}

const loans = processWide<Partial<Record<Purpose, Loan>>>("holdfastLoans", {});

function sendTogether({ socket }: PooledClient): void {
  if (socket.writableCorked) return;
  socket.cork();
  setImmediate(() => socket.uncork());
}

/**
 * For the short reads that start every request. Those with one purpose go down one connection, none waiting for
 * another's answer, which costs both sides far less than a round trip each. So none may be slow, or wait for a lock.
 */
export async function sharedQuery<Row extends pg.QueryResultRow>(
  purpose: Purpose,
  query: pg.QueryConfig | pg.QueryArrayConfig,
): Promise<Row[]> {
  loans[purpose] ??= { client: sharedPool().connect(), queries: 0, isBroken: false };
  const loan = loans[purpose];
  loan.queries += 1;
  let client: pg.PoolClient | undefined;
  try {
    client = await loan.client;
    sendTogether(client as pg.ClientBase as PooledClient);
    return (await client.query<Row>(query)).rows;
  } catch (error) {
    // One statement's failure leaves the connection usable.
    loan.isBroken ||= !(error instanceof pg.DatabaseError && error.severity === "ERROR");
    throw error;
  } finally {
    loan.queries -= 1;
    if (loans[purpose] === loan && (loan.queries === 0 || loan.isBroken)) loans[purpose] = undefined;
    if (loan.queries === 0) client?.release(loan.isBroken);
  }
}
