import pino from "pino";
import * as z from "zod/mini";

export const log = pino({ level: process.env.HOLDFAST_LOG_LEVEL ?? "info", base: { pid: process.pid } });

/** PostgreSQL's own code tells a full disk from a deadlock, where Prisma's is the same for both. */
const databaseErrorSchema = z.object({
  meta: z.object({ driverAdapterError: z.object({ cause: z.object({ originalCode: z.string() }) }) }),
});

/** Prisma quotes a query's arguments in its messages, and those may be page content, so only the kind and place are kept. */
export function describeError(error: unknown): { type: string; code?: string; sqlState?: string; stack?: string } {
  if (!(error instanceof Error)) return { type: typeof error };
  const frames = error.stack?.split("\n").filter((line) => /^ {4}at .*:\d+:\d+\)?$/.test(line));
  return {
    type: error.name,
    code: "code" in error ? String(error.code) : undefined,
    sqlState: databaseErrorSchema.safeParse(error).data?.meta.driverAdapterError.cause.originalCode,
    stack: frames?.join("\n"),
  };
}
