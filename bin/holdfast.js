#!/usr/bin/env node
import "./node-version.js";
import { existsSync } from "node:fs";

process.env.NODE_ENV = "production";
process.env.NEXT_TELEMETRY_DISABLED = "1";
// Bundled code cannot tell where it lies, and needs to start pictures.js from this folder.
globalThis.holdfastBin = import.meta.dirname;

try {
  // A clone installs and builds what is missing. The npm package ships built, without these steps.
  const stepsUrl = new URL("../scripts/steps.js", import.meta.url);
  const steps = existsSync(stepsUrl) ? await import(stepsUrl.href) : undefined;
  await steps?.buildHost();
  if (!existsSync(new URL("../dist/host/cli.js", import.meta.url))) {
    throw new Error(
      "This Holdfast was never built: npm skipped its prepare script. Install it with scripts allowed, or from the tarball that `npm pack` makes.",
    );
  }
  const { main } = await import("../dist/host/cli.js");
  await main(process.argv, { buildSite: steps?.buildSite });
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
