import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import path from "node:path";

/** Starts one of the scripts in bin/, with a channel for messages. `flags` are Node's own. */
export function startProgram(name: string, options: SpawnOptions = {}, flags: string[] = []): ChildProcess {
  // bin/holdfast.js sets the folder. Tests do not go through it, and run in the package's root.
  const folder = (globalThis as { holdfastBin?: string }).holdfastBin ?? "bin";
  const program = path.join(/* turbopackIgnore: true */ folder, name);
  return spawn(process.execPath, [...flags, program], { stdio: ["ignore", "ignore", "ignore", "ipc"], ...options });
}
