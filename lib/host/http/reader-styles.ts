import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { packageRoot } from "../package-root";
import type { Handler } from "./server";
import { immutableFiles } from "./static-files";

export interface ReaderStyles {
  href: string;
  handler: Handler;
}

/** The styles that `ReaderDocument` imports. Bundling the host gathers them into one file. */
export async function loadReaderStyles(): Promise<ReaderStyles> {
  const css = await readFile(path.join(packageRoot, "dist/host/cli.css"));
  const href = `/_next/static/reader-${createHash("sha256").update(css).digest("hex").slice(0, 16)}.css`;
  return { href, handler: immutableFiles(new Map([[href, async () => css]])) };
}
