import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { type Prisma, PrismaClient } from "./generated/client";
import { PooledClient } from "./pooled-client";
import { processWide } from "./process-wide";

/** A transaction, or the client itself for a lone query. Code inside a transaction must use only the one it was given. */
export type Db = Prisma.TransactionClient;

// The host and Next.js each bundle this module; the global makes them share one pool.
const shared = globalThis as { holdfastDb?: PrismaClient; holdfastPool?: pg.Pool; holdfastSharedPool?: pg.Pool };

/** Marks SQL whose shape the caller chooses. Preparing it would use up the limited number of prepared statements. */
export const NOT_PREPARED = "/* not prepared */";

const MAX_PREPARED = 200;
const statementNames = processWide("holdfastStatements", new Map<string, string>());

/**
 * Planning most queries takes PostgreSQL longer than running them, so they are prepared, up to a limit. Searches are
 * not, because their best plan depends on the words. Nor are lists of sections, which vary in length. A statement with
 * an empty name is not prepared.
 */
export function statementName({ sql }: { sql: string }): string {
  if (
    !statementNames.has(sql) &&
    statementNames.size < MAX_PREPARED &&
    !sql.includes(NOT_PREPARED) &&
    !/@@|LIKE|starts_with|"AuditEvent" WHERE|"sectionId" IN \(\$\d+,/.test(sql)
  ) {
    statementNames.set(sql, `s${statementNames.size}`);
  }
  return statementNames.get(sql) ?? "";
}

function newPool(config: pg.PoolConfig, setUp: string): pg.Pool {
  return new pg.Pool({
    connectionString: process.env.DATABASE_URL,
    Client: PooledClient,
    ...config,
    connectionTimeoutMillis: 30_000,
    // Without probes, a query would wait forever on a server that vanished without closing its connections.
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    // Prisma sends and reads times as UTC without saying so.
    onConnect: (client) => client.query(`SET TIME ZONE 'UTC'; ${setUp}`),
    // An idle connection that breaks is replaced when next needed.
  }).on("error", () => {});
}

/** The connections behind `db()`. The most frequent queries use them directly, at half the cost. */
export function pool(): pg.Pool {
  // The time-out frees the pages that a vanished process locked.
  shared.holdfastPool ??= newPool({ max: 8 }, "SET idle_in_transaction_session_timeout = '2min'");
  return shared.holdfastPool;
}

/**
 * The connections behind `sharedQuery`, which plan each statement once. Left to choose, PostgreSQL plans a view's queries
 * anew for every request, and that takes several times as long as running them.
 */
export function sharedPool(): pg.Pool {
  // Compiling a plan is for long queries, and a plan made without the values can look like one.
  shared.holdfastSharedPool ??= newPool(
    { max: 2, pipeline: true },
    "SET plan_cache_mode = force_generic_plan; SET jit = off",
  );
  return shared.holdfastSharedPool;
}

/** Prisma loads a row's relations side by side, but a transaction has one connection, and pg wants one query at a time. */
class QueuingAdapter extends PrismaPg {
  override async connect(): ReturnType<PrismaPg["connect"]> {
    const adapter = await super.connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolationLevel) => {
      const tx = await start(isolationLevel);
      let last: Promise<unknown> = Promise.resolve();
      const inTurn = <T>(query: () => Promise<T>): Promise<T> => {
        const result = last.then(query, query);
        last = result;
        return result;
      };
      const [queryRaw, executeRaw] = [tx.queryRaw.bind(tx), tx.executeRaw.bind(tx)];
      tx.queryRaw = (query) => inTurn(() => queryRaw(query));
      // COMMIT and ROLLBACK come this way, so no query is left waiting when the connection goes back to the pool.
      tx.executeRaw = (query) => inTurn(() => executeRaw(query));
      return tx;
    };
    return adapter;
  }
}

export function db(): PrismaClient {
  shared.holdfastDb ??= new PrismaClient({
    adapter: new QueuingAdapter(pool(), { statementNameGenerator: statementName }),
    transactionOptions: { maxWait: 30_000, timeout: 60_000 },
  });
  return shared.holdfastDb;
}

export async function disconnect(): Promise<void> {
  const { holdfastDb, holdfastPool, holdfastSharedPool } = shared;
  shared.holdfastDb = undefined;
  shared.holdfastPool = undefined;
  shared.holdfastSharedPool = undefined;
  await holdfastDb?.$disconnect();
  await Promise.all([holdfastPool?.end(), holdfastSharedPool?.end()]);
}
