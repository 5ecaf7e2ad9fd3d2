import { parentShellOwner, processIdentity } from "./processes";

function launchedByNpm(): boolean {
  const { npm_lifecycle_event: event = "", npm_lifecycle_script: script = "" } = process.env;
  // Any other program that npx runs, such as a process manager, passes these variables on too.
  return event === "npx" ? /^["']?holdfast\b/.test(script) : ["start", "demo"].includes(event);
}

/** Resolves on Ctrl-C or a termination signal, or when the `npm start` or `npx` that ran this process is gone. */
export function stopRequested(): Promise<undefined> {
  return new Promise((resolve) => {
    const stop = (): void => resolve(undefined);
    // The listeners stay: npm passes on a Ctrl-C that the terminal has sent already.
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);

    // npm cannot pass on SIGKILL, and the shell it runs scripts in passes on nothing.
    if (!launchedByNpm()) return;
    const launchers = [process.ppid, parentShellOwner()].flatMap((pid) =>
      pid ? [{ pid, was: processIdentity(pid) }] : [],
    );
    setInterval(() => {
      if (launchers.some(({ pid, was }) => processIdentity(pid) !== was)) stop();
    }, 100).unref();
  });
}

/** For a command that cleans up on `exit`, which a signal's default action would skip. */
export function exitOnStop(message: string): void {
  void stopRequested().then(() => {
    console.error(message);
    process.exit(1);
  });
}
