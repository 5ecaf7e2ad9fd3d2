import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { releaseFinishedRenders } from "./memory";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** Whether a signal that is still in use keeps the callback that aborted it alive. */
async function signalHoldsItsCallback(reason: () => Error | undefined) {
  const controller = new AbortController();
  const callback = new WeakRef(setImmediate(() => controller.abort(reason())));
  await nextTurn();
  await nextTurn();
  collectGarbage();
  expect(controller.signal.aborted).toBe(true);
  return callback.deref() !== undefined;
}

test("an aborted signal no longer holds on to the work that aborted it", async () => {
  // When this fails, Node has stopped keeping stack frames alive.
  expect(await signalHoldsItsCallback(() => new Error("done"))).toBe(true);
  releaseFinishedRenders();
  expect(await signalHoldsItsCallback(() => new Error("done"))).toBe(false);
  expect(await signalHoldsItsCallback(() => undefined)).toBe(false);
});
