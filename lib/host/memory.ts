import { setFlagsFromString } from "node:v8";

/** Trades a little speed for memory, where V8's defaults would take much that the site does not need. */
export function keepMemorySmall(): void {
  // On a machine with much memory the heap may grow to four times what is in use, and rendering gets it there.
  setFlagsFromString("--heap-growing-percent=40");
  // Optimising Prisma's query compiler, which is WebAssembly, takes memory that the process never gives back. It gains
  // nothing, because Prisma compiles each shape of query once.
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
}
