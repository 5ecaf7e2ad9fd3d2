import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import path from "node:path";
import { packageRoot } from "@/lib/host/package-root";

export type Run = {
  child: ChildProcess;
  stdout(): string;
  stderr(): string;
  /** The exit code, once the process has ended and its output is read. */
  ended: Promise<number | null>;
  /** Waits for standard output to match; fails, with the output, if the process ends first. */
  printed(pattern: RegExp): Promise<RegExpExecArray>;
  signal(signal: NodeJS.Signals): Promise<number | null>;
};

/** Keeps the developer's own settings away from the sites under test. */
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(DATABASE_URL|PORT|FORCE_COLOR|HOLDFAST_.*|npm_lifecycle_event)$/.test(name),
  ),
);

export function launch(
  program: string,
  args: string[],
  env: Record<string, string> = {},
  options: SpawnOptions = {},
): Run {
  const child = spawn(program, args, {
    cwd: packageRoot,
    ...options,
    env: { ...inherited, ...env } as NodeJS.ProcessEnv,
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const stopChild = () => child.kill();
  process.once("exit", stopChild);
  const ended = new Promise<number | null>((resolve) => child.once("close", resolve));
  void ended.then(() => process.off("exit", stopChild));
  return {
    child,
    ended,
    stdout: () => output.stdout,
    stderr: () => output.stderr,
    printed: (pattern) =>
      new Promise((resolve, reject) => {
        const check = () => {
          const match = pattern.exec(output.stdout);
          if (match) resolve(match);
        };
        child.stdout?.on("data", check);
        check();
        void ended.then(() =>
          reject(new Error(`Ended without printing ${pattern}:\n${output.stdout}${output.stderr}`)),
        );
      }),
    signal: (signal) => {
      child.kill(signal);
      return ended;
    },
  };
}

/** Runs the real command line. */
export function holdfast(args: string[], env: Record<string, string> = {}): Run {
  return launch(process.execPath, [path.join(packageRoot, "bin", "holdfast.js"), ...args], env);
}

/** Waits until a started site is ready, and returns its origin. */
export async function ready(run: Run): Promise<string> {
  return (await run.printed(/ready at (\S+) /))[1] as string;
}
