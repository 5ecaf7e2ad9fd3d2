import pg from "pg";
import { sharedPool } from "./db";
import type { PooledClient } from "./pooled-client";

/** The connection, for as long as any query is on it. */
interface Loan {
  client: Promise<pg.PoolClient>;
  queries: number;
  isBroken: boolean;
}

// The host and Next.js each bundle this module; the global makes them share one loan.
const shared = globalThis as { holdfastLoan?: Loan };

function sendTogether({ socket }: PooledClient): void {
  if (socket.writableCorked) return;
  socket.cork();
  setImmediate(() => socket.uncork());
}

/**
 * For the short reads that start every request. Those of all requests go down one connection, none waiting for another's
 * answer, which costs both sides far less than a round trip each. So none may be slow, or wait for a row's lock.
 */
export async function sharedQuery<Row extends pg.QueryResultRow>(
  query: pg.QueryConfig | pg.QueryArrayConfig,
): Promise<Row[]> {
  shared.holdfastLoan ??= { client: sharedPool().connect(), queries: 0, isBroken: false };
  const loan = shared.holdfastLoan;
  loan.queries += 1;
  let client: pg.PoolClient | undefined;
  try {
    client = await loan.client;
    sendTogether(client as pg.ClientBase as PooledClient);
    return (await client.query<Row>(query)).rows;
  } catch (error) {
    // One statement's failure leaves the connection sound.
    loan.isBroken ||= !(error instanceof pg.DatabaseError && error.severity === "ERROR");
    throw error;
  } finally {
    loan.queries -= 1;
    if (shared.holdfastLoan === loan && (loan.queries === 0 || loan.isBroken)) shared.holdfastLoan = undefined;
    if (loan.queries === 0) client?.release(loan.isBroken);
  }
}
