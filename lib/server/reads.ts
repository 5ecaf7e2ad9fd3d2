import { statementName } from "./db";
import { Prisma } from "./generated/client";
import { sharedQuery } from "./shared-connection";

/** Whatever can run a SELECT: a transaction, `db()` or `reads`. */
export interface Reads {
  $queryRaw<Rows>(query: TemplateStringsArray, ...values: unknown[]): Promise<Rows>;
}

type Row = Record<string, unknown>;

interface Read {
  query: Prisma.Sql;
  resolve(rows: Row[]): void;
  reject(error: unknown): void;
}

let gathered: Read[] | null = null;

function withDates(row: Row): Row {
  for (const name in row) {
    if (name.endsWith("At") && typeof row[name] === "string") row[name] = new Date(row[name]);
  }
  return row;
}

async function send(batch: Read[]): Promise<void> {
  try {
    const lists = batch.map(({ query }) => Prisma.sql`to_json(ARRAY(SELECT found FROM (${query}) found))`);
    const { text, values } = Prisma.sql`SELECT ${Prisma.join(lists)}`;
    const name = statementName({ sql: text });
    const rows = await sharedQuery<Row[][]>("view", { name, text, values, rowMode: "array" });
    for (const [index, { resolve }] of batch.entries()) resolve(rows[0]?.[index]?.map(withDates) ?? []);
  } catch (error) {
    for (const { reject } of batch) reject(error);
  }
}

/**
 * For the queries of every page view, which cost less to run than to send through Prisma one by one. Rows travel as
 * JSON, so a time becomes a `Date` only if its column's name ends in `At`. One plan must suit all of a query's values.
 */
export const reads: Reads = {
  $queryRaw: <Rows>(strings: TemplateStringsArray, ...values: unknown[]) =>
    new Promise<Row[]>((resolve, reject) => {
      const read = { query: Prisma.sql(strings, ...values), resolve, reject };
      if (gathered) gathered.push(read);
      else void send([read]);
    }) as Promise<Rows>,
};

/** Sends as one statement all the `reads` that `start` begins before it waits for anything. */
export function inOneTrip<T>(start: () => T): T {
  if (gathered) return start();
  const batch: Read[] = [];
  gathered = batch;
  try {
    return start();
  } finally {
    gathered = null;
    if (batch.length > 0) void send(batch);
  }
}
