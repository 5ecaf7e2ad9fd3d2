import { setTimeout as delay } from "node:timers/promises";
import { hasNoRoom } from "@/lib/server/disk";
import { log } from "@/lib/server/log";
import { describeError } from "../errors";
import type { Cluster } from "./cluster";
import { type Postmaster, startPostmaster } from "./postmaster";

export type Supervisor = {
  /** Resolves if PostgreSQL has ended and will not start again. */
  failed: Promise<Error>;
  stop(): Promise<void>;
};

const giveUpMs = 60_000;

/** Starts PostgreSQL again whenever it ends, on the port that the site's connections know. */
export function supervise(cluster: Cluster, first: Postmaster): Supervisor {
  let current = first;
  let stopping = false;
  let restarting: Promise<void> = Promise.resolve();

  // The first tries may fail while the dead server's workers still hold its memory.
  async function restart(): Promise<void> {
    let deadline = Date.now() + giveUpMs;
    let waitsForRoom = false;
    for (let pauseMs = 100; !stopping; pauseMs = Math.min(pauseMs * 2, 2_000)) {
      try {
        current = await startPostmaster(cluster, first.port);
        return log.info("the embedded PostgreSQL is running again");
      } catch (error) {
        // Freeing disk space may take hours, and meanwhile the site must stay up to say what is wrong.
        if (hasNoRoom(cluster.folder)) {
          if (!waitsForRoom) log.error("the disk is full; the embedded PostgreSQL will start when there is room");
          waitsForRoom = true;
          deadline = Date.now() + giveUpMs;
        }
        if (Date.now() > deadline) throw error;
        await delay(pauseMs);
      }
    }
  }

  async function watch(): Promise<void> {
    for (await current.ended; !stopping; await current.ended) {
      log.error("the embedded PostgreSQL stopped; starting it again");
      restarting = restart();
      await restarting;
    }
  }

  return {
    failed: new Promise((resolve) => {
      watch().catch((cause) =>
        resolve(new Error(`PostgreSQL stopped unexpectedly. ${describeError(cause)}`, { cause })),
      );
    }),
    stop: async () => {
      stopping = true;
      await restarting.catch(() => {});
      await current.stop();
    },
  };
}
