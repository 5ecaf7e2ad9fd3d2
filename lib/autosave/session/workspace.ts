import { type PageFields, type RichDoc, sameJson } from "@/lib/content/fields";
import { fieldErrors } from "@/lib/content/rules";
import type { OpenedEditor } from "@/lib/publishing/replies";
import type { Clock } from "../clock";
import { EditorJournal } from "../editor-journal";
import { SaveEngine } from "../engine";
import type { JournalOwner, JournalStore } from "../journal/types";
import type { PageApi } from "../page-api";
import { saveStatus } from "../status";
import type { Prompt, Questions, SessionState, Store } from "./state";

/** The rich-text editor, as far as a session needs it. */
export interface RichTextEditor {
  /**
   * Replaces the document before it returns, without reporting an edit. Were it later, a key pressed meanwhile would
   * save the old text on the new base. Throws, changing nothing, if the editor cannot represent the content.
   */
  show(content: RichDoc, how: { undoable: boolean }): void;
}

export interface WorkspaceOptions {
  owner: JournalOwner;
  opened: OpenedEditor & { fields: PageFields };
  api: PageApi;
  state: Store<SessionState>;
  store: JournalStore;
  useSnapshots: boolean;
  clock: Clock;
}

/** An open editor's parts, kept in step with the state that the UI shows. The flows beside this file act on it. */
export class Workspace {
  readonly editorId: string;
  readonly api: PageApi;
  readonly state: Store<SessionState>;
  readonly clock: Clock;
  readonly engine: SaveEngine;
  readonly journal: EditorJournal;
  richText: RichTextEditor | null = null;

  constructor({ owner, opened, api, state, store, useSnapshots, clock }: WorkspaceOptions) {
    const onChange = (): void => this.sync();
    this.editorId = owner.editorId;
    this.api = api;
    this.state = state;
    this.clock = clock;
    this.journal = new EditorJournal({ owner, store, clock, useSnapshots, onChange });
    this.engine = new SaveEngine({
      editorId: owner.editorId,
      epoch: opened.epoch,
      base: { version: opened.page.version, fields: opened.fields },
      journal: this.journal,
      send: (request, options) => api.save(request, options),
      clock,
      onChange,
    });
  }

  /** Copies the engine's state to the UI's, leaving alone what has not changed so that it is not rendered again. */
  sync(): void {
    const before = this.state.get();
    const errors = fieldErrors(this.engine.fields);
    const status = saveStatus(this.engine, errors, this.journal.works);
    this.state.set({
      fields: this.engine.fields,
      errors: sameJson(errors, before.errors) ? before.errors : errors,
      status: sameJson(status, before.status) ? before.status : status,
      notice: before.notice?.kind === "reopened" && this.engine.onPage ? null : before.notice,
    });
  }

  /** Puts content into the editor. If the editor cannot hold it, says so and returns false. */
  show(fields: PageFields, { undoable }: { undoable: boolean }): boolean {
    try {
      this.richText?.show(fields.content, { undoable });
      return true;
    } catch {
      this.report("The page now has content that this editor does not know. Reload the page; your changes are kept.");
      return false;
    }
  }

  ask<Kind extends keyof Questions>(kind: Kind, question: Questions[Kind]["ask"]): Promise<Questions[Kind]["answer"]> {
    this.state.get().prompt?.answer("stay");
    return new Promise((resolve) => {
      const answer = (choice: Questions[Kind]["answer"]): void => {
        if (this.state.get().prompt === prompt) this.state.set({ prompt: null });
        resolve(choice);
      };
      const prompt = { kind, ...question, answer } as Prompt;
      this.state.set({ prompt });
    });
  }

  report(message: string): void {
    this.state.set({ notice: { kind: "error", message } });
  }

  async whileBusy<T>(busy: "leaving" | "command", work: () => Promise<T>): Promise<T> {
    const before = this.state.get().busy;
    this.state.set({ busy: before === "command" ? before : busy });
    try {
      return await work();
    } finally {
      this.state.set({ busy: before });
    }
  }

  /**
   * Stores the editor's content as a kept copy, and returns where it went. Content that the site cannot accept goes to
   * `download`. Nothing may be typed meanwhile.
   */
  async setAside(
    reason: "discarded" | "displaced",
    download?: (fields: PageFields) => void,
  ): Promise<"server" | "file" | null> {
    const { engine } = this;
    const result = await engine.voidSaves((sequence) =>
      this.api.setAside({
        editorId: this.editorId,
        sequence,
        reason,
        baseVersion: engine.base.version,
        fields: engine.fields,
        baseFields: engine.base.fields,
        supersedes: engine.supersedes,
      }),
    );
    if (result.outcome === "ok") return "server";
    if (download && (result.outcome === "too-large" || result.outcome === "malformed")) {
      download(engine.fields);
      return "file";
    }
    this.report(result.message);
    return null;
  }
}
