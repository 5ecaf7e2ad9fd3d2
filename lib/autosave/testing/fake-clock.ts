import type { Clock } from "../clock";

/** Lets every promise that can settle do so. */
export const settle = () => new Promise<void>((resolve) => setImmediate(resolve));

/** Time moves only when the test says so. */
export class FakeClock implements Clock {
  private time = 0;
  private timers: { at: number; run: () => unknown }[] = [];

  now() {
    return this.time;
  }

  after(ms: number, run: () => unknown) {
    const timer = { at: this.time + ms, run };
    const later = this.timers.findIndex(({ at }) => at > timer.at);
    this.timers.splice(later < 0 ? this.timers.length : later, 0, timer);
    return () => {
      this.timers = this.timers.filter((other) => other !== timer);
    };
  }

  /** Runs the timers that fall due, in order. `between` is awaited after each. */
  async advance(ms: number, between: () => Promise<unknown> = settle) {
    const end = this.time + ms;
    await between();
    while (this.timers[0] && this.timers[0].at <= end) {
      const [timer] = this.timers.splice(0, 1) as [(typeof this.timers)[number]];
      this.time = timer.at;
      timer.run();
      await between();
    }
    this.time = end;
  }
}
