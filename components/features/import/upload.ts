import { newId } from "@/lib/autosave/ids";
import type { Result } from "@/lib/autosave/results";
import type { Transport } from "@/lib/autosave/transport";
import { describeProgress, type ImportOptions, type ImportReport } from "@/lib/publishing/imports";

const ROUTE = "/api/admin/imports";
const AT_ONCE = 4;
const POLL_MS = 1_000;
const LONGEST_MS = 60 * 60_000;

export type OnProgress = (progress: { label: string; done: number; total: number }) => void;

function accepted<T extends { outcome: "ok" }>(result: T | Exclude<Result, { outcome: "ok" }>): T {
  if (result.outcome === "ok") return result;
  const isLost = result.outcome === "unreachable" || result.outcome === "timeout";
  throw new Error(isLost ? "The site could not be reached. Try again: nothing is imported twice." : result.message);
}

/** As on the command line, a file's path leaves out the name of the chosen folder. */
export function pathOf(file: File): string {
  return file.webkitRelativePath.split("/").slice(1).join("/") || file.name;
}

/** One choice of files. Each is sent once, however often it is tried or imported. */
export class ImportUpload {
  private id: string | undefined;
  private readonly sent = new Set<File>();

  constructor(
    private readonly transport: Transport,
    readonly files: File[],
  ) {}

  /** Throws an error whose message is for the admin. */
  async run(options: ImportOptions, onProgress: OnProgress): Promise<ImportReport> {
    this.id ??= accepted(await this.transport.write(ROUTE, {})).id;
    const route = `${ROUTE}/${this.id}` as const;
    await this.send(route, onProgress);

    const runId = newId();
    const request = this.transport.write(`${route}/run`, { runId, options }, { timeOutMs: LONGEST_MS });
    let isCutOff = false;
    for (;;) {
      const pause = new Promise<undefined>((resolve) => setTimeout(resolve, POLL_MS));
      const reply: Awaited<typeof request> | undefined = await (isCutOff ? pause : Promise.race([request, pause]));
      // A proxy may give up on a long request, while the import goes on.
      isCutOff ||= reply?.outcome === "unreachable" || reply?.outcome === "timeout";
      const answer = reply && !isCutOff ? reply : await this.transport.read(route);
      if (answer.outcome !== "ok" && !reply && !isCutOff) continue;
      const { state } = accepted(answer);
      if (state.status === "waiting" || state.runId !== runId) {
        if (isCutOff) accepted(await request);
      } else if (state.status === "running") onProgress({ ...state.progress, label: describeProgress(state.progress) });
      else if (state.status === "done") return state.report;
      else throw new Error(state.message);
    }
  }

  /** Deletes the server's copy. Otherwise it expires after a day. */
  discard(): void {
    if (this.id) void this.transport.delete(`${ROUTE}/${this.id}`);
    this.id = undefined;
    this.sent.clear();
  }

  private async send(route: `${typeof ROUTE}/${string}`, onProgress: OnProgress): Promise<void> {
    const waiting = this.files.filter((file) => !this.sent.has(file));
    const sendSome = async (): Promise<void> => {
      for (let file = waiting.pop(); file; file = waiting.pop()) {
        const url = `${route}/files?${new URLSearchParams({ name: pathOf(file) })}` as const;
        const result = await this.transport.write(url, file, { timeOutMs: LONGEST_MS });
        if (result.outcome !== "ok") waiting.length = 0;
        accepted(result);
        const [done, total] = [this.sent.add(file).size, this.files.length];
        onProgress({ label: `Uploaded ${done} of ${total} files`, done, total });
      }
    };
    const ends = await Promise.allSettled(Array.from({ length: AT_ONCE }, sendSome));
    for (const end of ends) if (end.status === "rejected") throw end.reason;
  }
}
