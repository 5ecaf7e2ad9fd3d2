import { setFlagsFromString } from "node:v8";

/**
 * React ends each render by aborting a signal with an Error. Until its stack is read, that Error holds the callbacks it
 * was made in, and they hold the other renders of the same tick, each with an Error of its own. Under steady load one
 * render that is remembered, say by a connection opened during it, would keep every later one alive.
 * See https://github.com/react/react/issues/37288.
 */
export function releaseFinishedRenders(): void {
  const { abort } = AbortController.prototype;
  AbortController.prototype.abort = function (reason?: unknown): void {
    abort.call(this, reason);
    void this.signal.reason?.stack;
  };
}

/** Trades a little speed for memory, where V8's defaults would take much that the site does not need. */
export function keepMemorySmall(): void {
  // On a machine with much memory the heap may grow to four times what is in use, and rendering gets it there.
  setFlagsFromString("--heap-growing-percent=25");
  // Optimising Prisma's query compiler, which is WebAssembly, takes memory that the process never gives back. It gains
  // nothing, because Prisma compiles each shape of query once.
  setFlagsFromString("--no-wasm-tier-up");
  setFlagsFromString("--no-wasm-dynamic-tiering");
}
