import type { ChildProcess } from "node:child_process";
import type { Metadata, OutputInfo, Sharp, SharpOptions } from "sharp";
import { MAX_PIXELS } from "@/lib/publishing/media";
import { startProgram } from "../programs";

type Method = "resize" | "removeAlpha" | "jpeg" | "png" | "webp";

/** One of sharp's methods, and its arguments. */
export type PictureStep = { [Name in Method]: [Name, ...Parameters<Sharp[Name]>] }[Method];
export type PictureHeader = Pick<Metadata, "format" | "width" | "height" | "pages" | "hasAlpha">;

interface Job {
  bytes: Uint8Array;
  options: SharpOptions;
  /** Without them, only the header is read. */
  steps?: PictureStep[];
}

/** `error` is the decoder's message about the file. */
type Outcome<T> = { result: T } | { error: string };

/** The file itself is faulty. Any other error is the site's, so a retry with the same file may succeed. */
export class Undecodable extends Error {}

const IDLE_MS = 2_000;

/**
 * Pictures are decoded in a process that ends when it has nothing to do. A few photographs leave hundreds of megabytes
 * with the allocator, and a file that crashes a decoder must not take the site down with it.
 */
class PictureProcess {
  isOver = false;
  private readonly child: ChildProcess;
  private readonly waiting = new Map<
    number,
    { resolve(outcome: Outcome<unknown>): void; reject(error: Error): void }
  >();
  private jobs = 0;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor() {
    this.child = startProgram("pictures.js", {
      stdio: ["ignore", "ignore", "inherit", "ipc"],
      serialization: "advanced",
    });
    this.child.on("message", ({ id, ...outcome }: { id: number } & Outcome<unknown>) => this.settle(id, outcome));
    this.child.on("error", (error) => this.fail(error));
    this.child.on("exit", (code, signal) => this.fail(new Error(`The picture process ended (${signal ?? code}).`)));
  }

  run<T>(job: Job): Promise<Outcome<T>> {
    clearTimeout(this.idleTimer);
    this.child.ref();
    this.child.channel?.ref();
    this.jobs += 1;
    const id = this.jobs;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, { resolve: resolve as (outcome: Outcome<unknown>) => void, reject });
      this.child.send({ id, job });
    });
  }

  private settle(id: number, outcome: Outcome<unknown>): void {
    this.waiting.get(id)?.resolve(outcome);
    this.waiting.delete(id);
    if (this.waiting.size > 0) return;
    // A command that has finished need not wait.
    this.child.unref();
    this.child.channel?.unref();
    this.idleTimer = setTimeout(() => {
      this.isOver = true;
      if (this.child.connected) this.child.disconnect();
    }, IDLE_MS).unref();
  }

  private fail(error: Error): void {
    this.isOver = true;
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }
}

// The host and Next.js each bundle this module; the global makes them share one process.
const shared = globalThis as { holdfastPictures?: PictureProcess };

function run<T>(job: Job): Promise<Outcome<T>> {
  if (!shared.holdfastPictures || shared.holdfastPictures.isOver) shared.holdfastPictures = new PictureProcess();
  return shared.holdfastPictures.run<T>(job);
}

/** Null if no decoder can read it. */
export async function readHeader(bytes: Uint8Array): Promise<PictureHeader | null> {
  const outcome = await run<PictureHeader>({ bytes, options: { limitInputPixels: false, failOn: "error" } });
  return "result" in outcome ? outcome.result : null;
}

export async function convert(
  bytes: Uint8Array,
  options: SharpOptions,
  ...steps: PictureStep[]
): Promise<{ data: Buffer; info: OutputInfo }> {
  const job: Job = { bytes, options: { limitInputPixels: MAX_PIXELS, failOn: "error", ...options }, steps };
  const outcome = await run<{ data: Buffer; info: OutputInfo }>(job);
  if ("error" in outcome) throw new Undecodable(outcome.error);
  return outcome.result;
}
