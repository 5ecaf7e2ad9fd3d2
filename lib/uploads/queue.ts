import type { Clock } from "@/lib/autosave/clock";
import { isRetryable } from "@/lib/autosave/results";
import type { Transport } from "@/lib/autosave/transport";
import { fileSizeError, type MediaSummary } from "@/lib/publishing/media";
import { sendFile } from "./send";
import type { StoredUpload, UploadStore } from "./store";
import type { Upload, UploadProgress } from "./types";

const LONGEST_PAUSE_MS = 30_000;

export interface QueueOptions {
  owner: Pick<StoredUpload, "userId" | "pageId" | "editorId">;
  transport: Pick<Transport, "write">;
  fileStore: UploadStore;
  clock: Clock;
  onChange(uploads: UploadProgress[]): void;
  /** Puts the file on the page. Until this resolves, a later editor would resume the upload. */
  land(upload: Upload, media: MediaSummary): Promise<void>;
  /** The upload has ended without reaching the page. `reason` is null if the author cancelled it. */
  abandon(upload: Upload, reason: string | null): void;
}

interface Job {
  upload: Upload;
  problem: string | null;
  /** Null if it cannot be read. */
  file: Promise<Blob | null>;
  cancelling: AbortController;
}

/** An in-memory copy, which survives if the file is moved or changed. Null for a dropped folder. */
async function copyOf(source: Blob | Promise<Blob>): Promise<Blob | null> {
  try {
    return new Blob([await (await source).arrayBuffer()]);
  } catch {
    return null;
  }
}

/** One editor's uploads: stored at once, sent one at a time in order, and tried until they arrive or are refused. */
export class UploadQueue {
  private jobs: Job[] = [];
  private running = false;
  private wake: (() => void) | null = null;
  private lastAt = 0;

  constructor(private readonly options: QueueOptions) {}

  add(upload: Upload, source: Blob | Promise<Blob>, { resumed = false } = {}): void {
    const { fileStore, owner, clock, abandon } = this.options;
    const sizeError = source instanceof Blob && fileSizeError(upload.name, source.size);
    if (sizeError) {
      abandon(upload, sizeError);
      return;
    }
    this.lastAt = Math.max(clock.now(), this.lastAt + 1);
    const entry = { ...owner, upload, at: this.lastAt };
    const job: Job = { upload, problem: null, file: copyOf(source), cancelling: new AbortController() };
    this.jobs.push(job);
    // Store the name first, so that the upload can be reported even if its bytes are never stored.
    if (!resumed) void fileStore.put(entry);
    void job.file.then((file) => (file && this.jobs.includes(job) ? fileStore.put({ ...entry, file }) : null));
    this.announce();
    void this.run();
  }

  /** Takes over what this user's ended editors of the page left unfinished. */
  async unfinished(liveEditors: Set<string>): Promise<StoredUpload[]> {
    const { fileStore, owner } = this.options;
    const left = (await fileStore.all()).filter(
      ({ userId, pageId, editorId }) =>
        userId === owner.userId && pageId === owner.pageId && editorId !== owner.editorId && !liveEditors.has(editorId),
    );
    for (const { upload, file } of left) if (!file) void fileStore.remove(upload.id);
    return left;
  }

  retryNow(): void {
    this.wake?.();
  }

  cancel(id: string): void {
    const job = this.jobs.find(({ upload }) => upload.id === id);
    if (!job) return;
    job.cancelling.abort();
    if (job === this.jobs[0]) this.wake?.();
    this.options.abandon(job.upload, null);
    void this.finish(job);
  }

  private async run(): Promise<void> {
    if (this.running) return;
    this.running = true;
    for (let [job] = this.jobs; job; [job] = this.jobs) {
      const result = await this.deliver(job);
      if (job.cancelling.signal.aborted) continue;
      if (typeof result === "string") this.options.abandon(job.upload, result);
      else {
        await this.options.land(job.upload, result).catch(() => {
          const reason = `“${job.upload.name}” is in the media library, but could not be put on the page.`;
          this.options.abandon(job.upload, reason);
        });
      }
      await this.finish(job);
    }
    this.running = false;
  }

  /** The stored media, or why there will be none. */
  private async deliver(job: Job): Promise<MediaSummary | string> {
    const { name, target } = job.upload;
    const { signal } = job.cancelling;
    const file = await job.file;
    if (!file) return `“${name}” could not be read. If it is a folder, add the files inside it.`;
    const mustBePicture = target.kind !== "any" && target.kind !== "attachment";
    for (let pause = 1000; !signal.aborted; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      const result = await sendFile(this.options.transport, { name, file, mustBePicture, signal });
      if (result.outcome === "ok") return result.media;
      if (!isRetryable(result) || signal.aborted) return result.message;
      const silent = result.outcome === "unreachable" || result.outcome === "timeout";
      job.problem = silent ? "The site cannot be reached." : result.message;
      this.announce();
      await new Promise<void>((resolve) => {
        const stop = this.options.clock.after(pause, resolve);
        this.wake = () => {
          stop();
          resolve();
        };
      });
    }
    return "Cancelled.";
  }

  /** Removes the upload from the store before announcing it: the author may leave at once, and it must not be added twice. */
  private async finish(job: Job): Promise<void> {
    this.jobs = this.jobs.filter((other) => other !== job);
    const { fileStore, clock } = this.options;
    await Promise.race([fileStore.remove(job.upload.id), new Promise<void>((resolve) => clock.after(2000, resolve))]);
    this.announce();
  }

  private announce(): void {
    this.options.onChange(this.jobs.map(({ upload, problem }) => ({ ...upload, problem })));
  }
}
