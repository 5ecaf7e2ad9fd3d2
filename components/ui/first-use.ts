/**
 * Runs `fetchCode` at the user's first input. The code then does not delay the page's start, but is loaded by the time
 * it is needed, even if the network has gone. Returns a function that cancels it.
 */
export function atFirstUse(fetchCode: () => unknown): () => void {
  const done = new AbortController();
  const run = (event: Event): void => {
    // Browsers also report a pointer that rests over a page which has just appeared.
    if (event instanceof MouseEvent && event.type === "pointermove" && !event.movementX && !event.movementY) return;
    done.abort();
    fetchCode();
  };
  for (const type of ["keydown", "pointermove", "pointerdown", "click", "beforeinput", "dragenter"]) {
    window.addEventListener(type, run, { capture: true, signal: done.signal });
  }
  return () => done.abort();
}
