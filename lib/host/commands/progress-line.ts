const EVERY_MS = process.stderr.isTTY ? 100 : 2_000;

/** Progress on standard error: one line that is rewritten on a terminal, and a line now and then in a log. */
export function progressLine(): { show(text: string, step?: string): void; clear(): void } {
  let shownAt = 0;
  let shownStep: string | undefined;
  const clear = (): void => void (process.stderr.isTTY && process.stderr.write("\r\x1b[K"));
  return {
    clear,
    show(text, step) {
      if (step === shownStep && Date.now() - shownAt < EVERY_MS) return;
      [shownAt, shownStep] = [Date.now(), step];
      clear();
      process.stderr.write(`${text}…${process.stderr.isTTY ? "" : "\n"}`);
    },
  };
}
