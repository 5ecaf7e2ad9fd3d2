import { setFlagsFromString } from "node:v8";

/**
 * On a machine with much memory V8 lets the heap grow to four times what is in use before it collects. Rendering makes
 * garbage fast enough to get there, so the process would take most of a gigabyte that it does not need.
 */
export function keepHeapSmall(): void {
  setFlagsFromString("--heap-growing-percent=40");
}
