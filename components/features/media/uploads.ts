import type { Editor } from "@tiptap/core";
import { laterModule } from "@/components/ui/later-code";
import type { EditSession, PendingWork } from "@/lib/autosave/session/edit-session";
import { Store } from "@/lib/autosave/session/state";
import type { UploadProgress } from "@/lib/uploads/types";
import type { MediaTools } from "./tools";

interface UploaderState {
  uploads: UploadProgress[];
  /** Pastes and files that wait for the tools to download. */
  starting: number;
  notices: { tone: "info" | "warning"; text: string }[];
  /** Set while a command or an exit waits for the uploads. */
  answer: ((goOn: boolean) => void) | null;
}

/** The always-loaded part of pasting and uploading: it holds the state, and downloads the rest. */
export class Uploader implements PendingWork {
  readonly state = new Store<UploaderState>({ uploads: [], starting: 0, notices: [], answer: null });
  editor: Editor | null = null;
  /** Null until downloaded. */
  tools: MediaTools | null = null;
  /** The uploads that the author chose not to wait for. */
  private waived = new Set<string>();

  constructor(readonly session: EditSession) {
    session.pendingWork = this;
    this.state.subscribe(() => this.isPending || this.state.get().answer?.(true));
  }

  get isPending(): boolean {
    const { uploads, starting } = this.state.get();
    return starting > 0 || uploads.length > 0;
  }

  get isWaived(): boolean {
    return this.waived.size > 0 && this.state.get().uploads.every(({ id }) => this.waived.has(id));
  }

  settle(): Promise<boolean> {
    this.state.get().answer?.(false);
    this.tools?.queue.retryNow();
    return new Promise((resolve) => {
      const answer = (goOn: boolean): void => {
        this.waived = new Set(goOn ? this.state.get().uploads.map(({ id }) => id) : []);
        this.state.set({ answer: null });
        resolve(goOn);
      };
      this.state.set({ answer });
    });
  }

  async load(): Promise<MediaTools> {
    const { MediaTools } = await laterModule("mediaTools", () => import("./tools"));
    this.tools ??= new MediaTools(this);
    return this.tools;
  }

  /** Runs `work` once the tools are loaded. Shows `failure` if they cannot be downloaded. */
  use(work: (tools: MediaTools) => void, failure: string): void {
    if (this.tools) {
      work(this.tools);
      return;
    }
    const count = (by: number): void => this.state.set({ starting: this.state.get().starting + by });
    count(1);
    this.load()
      .then(work, () => this.say(`${failure} The site could not be reached; try again once it can.`))
      .finally(() => count(-1));
  }

  say(text: string, tone: "info" | "warning" = "warning"): void {
    this.state.set({ notices: [...this.state.get().notices.filter((other) => other.text !== text), { tone, text }] });
  }
}

export function uploaderOf(session: EditSession): Uploader {
  return session.pendingWork instanceof Uploader ? session.pendingWork : new Uploader(session);
}
