import { PrismaPg } from "@prisma/adapter-pg";
import { type Prisma, PrismaClient } from "./generated/client";

/** A transaction, or the client itself for a lone query. Code inside a transaction must use only the one it was given. */
export type Db = Prisma.TransactionClient;

// The host and Next.js each bundle this module; the global makes them share one pool.
const shared = globalThis as { holdfastDb?: PrismaClient };

export function db(): PrismaClient {
  shared.holdfastDb ??= new PrismaClient({
    adapter: new PrismaPg({ connectionString: process.env.DATABASE_URL, max: 10, connectionTimeoutMillis: 30_000 }),
    transactionOptions: { maxWait: 30_000, timeout: 60_000 },
  });
  return shared.holdfastDb;
}

export async function disconnect(): Promise<void> {
  const client = shared.holdfastDb;
  shared.holdfastDb = undefined;
  await client?.$disconnect();
}
