import pino from "pino";

export const log = pino({ level: process.env.HOLDFAST_LOG_LEVEL ?? "info", base: { pid: process.pid } });

/** Prisma quotes a query's arguments in its messages, and those may be page content, so only the kind and place are kept. */
export function describeError(error: unknown): { type: string; code?: string; stack?: string } {
  if (!(error instanceof Error)) return { type: typeof error };
  const frames = error.stack?.split("\n").filter((line) => /^ {4}at .*:\d+:\d+\)?$/.test(line));
  return { type: error.name, code: "code" in error ? String(error.code) : undefined, stack: frames?.join("\n") };
}
