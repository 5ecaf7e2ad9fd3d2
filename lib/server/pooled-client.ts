import type { Socket } from "node:net";
import pg from "pg";
import { processWide } from "./process-wide";

interface Connections {
  open: Set<PooledClient>;
  /** While the database is known not to answer, connecting fails at once. */
  refusing: boolean;
}

export const connections = processWide<Connections>("holdfastConnections", { open: new Set(), refusing: false });

/** A connection of the pool, which the host can watch and cut off: see lib/host/database/watchdog.ts. */
export class PooledClient extends pg.Client {
  // pg sets these two, and its types leave them out.
  declare readonly processID: number | null;
  declare readonly readyForQuery: boolean | undefined;

  override connect(): Promise<pg.Client>;
  override connect(done: (error: Error) => void): void;
  override connect(done?: (error: Error) => void): Promise<pg.Client> | undefined {
    if (!done) return super.connect();
    if (connections.refusing) {
      setImmediate(done, new Error("The database does not answer."));
      return;
    }
    connections.open.add(this);
    // A lost connection also rejects the running query, which is where it is handled.
    this.on("error", () => {}).once("end", () => connections.open.delete(this));
    super.connect(done);
  }

  get socket(): Socket {
    return this.connection.stream as Socket;
  }
}
