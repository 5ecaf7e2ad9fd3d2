import type { Reporter } from "../report";

const EVERY_MS = 2_000;

export function describeSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function describeRows(table: string, rows: number): string {
  return `  ${table}: ${rows.toLocaleString("en")} ${rows === 1 ? "row" : "rows"}`;
}

/** Passes `chunks` on, and now and then says how far a long run has come. */
export async function* withProgress(
  chunks: AsyncIterable<Buffer>,
  report: Reporter,
  describe: (bytes: number) => string,
): AsyncGenerator<Buffer> {
  let bytes = 0;
  let reportedAt = Date.now();
  for await (const chunk of chunks) {
    bytes += chunk.length;
    if (Date.now() - reportedAt >= EVERY_MS) {
      reportedAt = Date.now();
      report(`  ${describe(bytes)}…`);
    }
    yield chunk;
  }
}
