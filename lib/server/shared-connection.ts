import pg from "pg";
import { sharedPool } from "./db";
import type { PooledClient } from "./pooled-client";
import { processWide } from "./process-wide";

/** Each has a connection of its own, so that a save's sign-in never waits behind the view of a large page. */
type Purpose = "signIn" | "view";

/** A connection, held while any query is using it. */
interface SharedClient {
  client: Promise<pg.PoolClient>;
  queries: number;
  isBroken: boolean;
}

const clients = processWide<Partial<Record<Purpose, SharedClient>>>("holdfastSharedClients", {});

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
  clients[purpose] ??= { client: sharedPool().connect(), queries: 0, isBroken: false };
  const shared = clients[purpose];
  shared.queries += 1;
  let client: pg.PoolClient | undefined;
  try {
    client = await shared.client;
    sendTogether(client as pg.ClientBase as PooledClient);
    return (await client.query<Row>(query)).rows;
  } catch (error) {
    // One statement's failure leaves the connection usable.
    shared.isBroken ||= !(error instanceof pg.DatabaseError && error.severity === "ERROR");
    throw error;
  } finally {
    shared.queries -= 1;
    if (clients[purpose] === shared && (shared.queries === 0 || shared.isBroken)) clients[purpose] = undefined;
    if (shared.queries === 0) client?.release(shared.isBroken);
  }
}
