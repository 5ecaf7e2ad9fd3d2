import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { launch, ready } from "@/e2e/support/cli";
import { packageRoot } from "@/lib/host/package-root";

const folder = path.join(packageRoot, "bench", "baseline");

/** Bare `node:http` sending these bytes. */
export async function withBareServer<T>(body: Uint8Array, work: (origin: string) => Promise<T>): Promise<T> {
  const scratch = mkdtempSync(path.join(tmpdir(), "holdfast-bench-"));
  writeFileSync(path.join(scratch, "body"), body);
  const run = launch(process.execPath, [path.join(folder, "bare.js"), path.join(scratch, "body")]);
  try {
    return await work(await ready(run));
  } finally {
    await run.signal("SIGTERM");
    rmSync(scratch, { recursive: true });
  }
}

/** Next.js with no database: `/` renders the text, and `/parse` parses a body. */
export async function withPlainNext<T>(
  page: { title: string; paragraphs: string[] },
  work: (origin: string) => Promise<T>,
): Promise<T> {
  const next = (...args: string[]): ReturnType<typeof launch> =>
    launch(
      process.execPath,
      [path.join(packageRoot, "node_modules/next/dist/bin/next"), ...args],
      { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1", BASELINE_PAGE: JSON.stringify(page) },
      { cwd: folder },
    );
  const build = next("build");
  if ((await build.ended) !== 0) throw new Error(`The baseline did not build:\n${build.stdout()}${build.stderr()}`);
  const run = next("start", "--hostname", "127.0.0.1", "--port", "0");
  try {
    return await work((await run.printed(/(http:\/\/127\.0\.0\.1:\d+)[\s\S]*Ready/))[1] as string);
  } finally {
    await run.signal("SIGTERM");
  }
}
