import { type PageFields, withoutEmpty } from "@/lib/content/fields";
import { pageHref, parentHref } from "@/lib/publishing/addresses";
import type { PageState } from "@/lib/publishing/page-state";
import type { CommandChoice } from "@/lib/publishing/requests";
import type { Cancel, Clock } from "../clock";
import { newId } from "../ids";
import { PageApi } from "../page-api";
import type { JournalAccess } from "../reconcile";
import type { Result } from "../results";
import { discardChanges, resolveConflict } from "./conflicts";
import { keepsEditorOpen, settledVersion } from "./open-editor-commands";
import { type Opening, type OpeningOptions, openWhenReconciled, tryOpening } from "./opening";
import { restoreKeptCopy } from "./restore";
import { regainCheckOut, saveBeforeLeaving, saveNow, signInAgain } from "./saving";
import { type SessionState, Store } from "./state";
import { watchPresence, watchSaveFailures } from "./watch";
import { type RichTextEditor, Workspace } from "./workspace";

export interface SessionOptions extends JournalAccess {
  page: PageState;
  clock: Clock;
  /** Loads another page, with no further questions. */
  go: (href: string) => void;
}

/** Work that is on its way into the fields, such as an upload. */
export interface PendingWork {
  readonly isPending: boolean;
  /** The author has chosen not to wait for it. */
  readonly isWaived: boolean;
  /** Resolves with true once it has arrived or been waived, and with false if the author would rather stay. */
  settle(): Promise<boolean>;
}

/** One opening of edit mode: everything that the console and the ribbon can ask of it. */
export class EditSession {
  readonly editorId = newId();
  readonly state: Store<SessionState>;
  readonly api: PageApi;
  /** Null until the editor is open. */
  workspace: Workspace | null = null;
  pendingWork: PendingWork | null = null;
  private readonly cleanUps: Cancel[] = [];
  /** The content with which the author last chose to leave anyway. Leaving with it does not prompt again. */
  private releasedWith: PageFields | null = null;
  private firstTry: Promise<Result<Opening>> | undefined;

  constructor(private readonly options: SessionOptions) {
    this.api = new PageApi(options.transport, options.page.id);
    this.state = new Store<SessionState>({
      phase: "opening",
      page: options.page,
      fields: null,
      errors: {},
      status: null,
      busy: null,
      prompt: null,
      notice: null,
      others: [],
      changedBy: null,
      keptCopies: [],
    });
  }

  get userId(): string {
    return this.options.transport.userId;
  }

  private get openingOptions(): OpeningOptions {
    return { ...this.options, editorId: this.editorId, api: this.api, state: this.state };
  }

  /** Starts the requests that `open` needs. It changes no state, so it is safe while the page hydrates. */
  beginOpening(): Promise<Result<Opening>> {
    this.firstTry ??= tryOpening(this.openingOptions);
    return this.firstTry;
  }

  async open(): Promise<void> {
    const { editorId, api, state } = this;
    const { store, liveness, transport, clock, page } = this.options;
    const announced = liveness?.announce(editorId).catch(() => undefined);
    const opening = await openWhenReconciled(this.openingOptions, this.beginOpening());
    const retire = await announced;
    if (!opening || state.get().phase !== "opening") return retire?.();

    const { opened, refused } = opening;
    const owner = { editorId, userId: transport.userId, pageId: page.id, path: page.path };
    const workspace = new Workspace({ owner, opened, api, state, store, clock, useSnapshots: retire !== undefined });
    this.workspace = workspace;
    const reopened = refused?.fields ?? opened.reopened?.fields;
    if (!refused) workspace.engine.supersedes = opened.reopened?.copy;
    if (reopened) workspace.engine.edit(reopened);
    workspace.sync();
    state.set({
      phase: "editing",
      page: opened.page,
      keptCopies: opened.keptCopies,
      notice: reopened && !workspace.engine.onPage ? { kind: "reopened" } : null,
    });
    this.cleanUps.push(watchPresence(workspace), watchSaveFailures(workspace), () => retire?.());
    if (refused && (await workspace.journal.written())) {
      await store.deleteHeadUpTo(refused.editorId, refused.sequence).catch(() => undefined);
    }
  }

  /** Call it as soon as the rich-text editor exists, made from `state.get().fields` of that same moment. */
  attach(richText: RichTextEditor): void {
    if (this.workspace) this.workspace.richText = richText;
  }

  /** Stops a session whose stored content the editor cannot represent, so that nothing is dropped and then saved. */
  block(message: string): void {
    this.close();
    this.state.set({ phase: "blocked", notice: { kind: "error", message } });
  }

  edit(change: Partial<PageFields>): void {
    this.workspace?.engine.edit(withoutEmpty({ ...this.workspace.engine.fields, ...change }));
  }

  /** Save, and Ctrl-S. */
  async save(action: "save" | "saveAndClose" = "save"): Promise<boolean> {
    return this.when(async (workspace) => {
      const result = await saveNow(workspace, { chosen: true, action });
      if (result.outcome === "saved") this.clearError();
      // The status already shows the other failures, and clears them when they end.
      else if (result.outcome === "kept" || result.outcome === "not-checked-out") workspace.report(result.message);
      return result.outcome === "saved";
    });
  }

  async saveAndClose(): Promise<boolean> {
    if (this.pendingWork?.isPending && !(await this.pendingWork.settle())) return false;
    return this.asCommand(async () => (await this.save("saveAndClose")) && this.finish());
  }

  async stopEditing(): Promise<boolean> {
    if (this.state.get().phase !== "editing") return this.finish();
    if (this.pendingWork?.isPending && !(await this.pendingWork.settle())) return false;
    return this.asCommand(async (workspace) => {
      if (!(await saveBeforeLeaving(workspace, { stopping: true }))) return false;
      // If this fails the check-out merely stays, and the page says so.
      if (!workspace.engine.unsent) await this.api.command({ command: "stopEditing" }, workspace.engine.base.version);
      return this.finish();
    });
  }

  /** Runs a publishing command on the very latest content. Resolves with why it failed, or null. */
  async run(choice: CommandChoice): Promise<string | null> {
    const { workspace } = this;
    if (!workspace || this.state.get().phase !== "editing") return "The editor is not open.";
    const closes = choice.command !== "checkOut" && !keepsEditorOpen(choice.command);
    if (closes && this.pendingWork?.isPending && !(await this.pendingWork.settle())) {
      return "Nothing was done, because an upload has not finished.";
    }
    return workspace.whileBusy("command", async () => {
      let { version } = workspace.engine.base;
      const deleting = choice.command === "recycle";
      // These commands only close the editor. The author has not asked to put the text on the page.
      const leaving = choice.command === "move" || choice.command === "setHomePage";
      if (leaving && !(await saveBeforeLeaving(workspace, { stopping: false }))) {
        return "Nothing was done, because this page has unsaved changes.";
      }
      if (deleting || leaving || keepsEditorOpen(choice.command))
        version = await settledVersion(workspace, this.userId);
      // Check Out comes first, so that the work goes to the checked-out item rather than into a version.
      else if (choice.command !== "checkOut") {
        const discarding = choice.command === "discardCheckOut";
        // On a wiki page a new version would go live at once.
        const mayVersion = this.state.get().page.kind !== "wiki";
        const saved = await saveNow(workspace, { chosen: !discarding, action: "save", mayVersion });
        if (saved.outcome !== "saved" && !(discarding && saved.outcome === "invalid")) return saved.message;
        version = saved.version;
      }
      let result = await this.api.command(choice, version);
      if (result.outcome === "signed-out" && (await signInAgain(workspace)))
        result = await this.api.command(choice, version);
      if (result.outcome !== "ok") return result.message;
      this.state.set({ page: result.page });
      if (choice.command === "checkOut") return regainCheckOut(workspace);
      if (!keepsEditorOpen(choice.command)) this.finish(deleting ? parentHref : pageHref);
      return null;
    });
  }

  /** Save before navigate. True when the caller may go on. */
  async mayLeave(): Promise<boolean> {
    if (this.pendingWork?.isPending && !(await this.pendingWork.settle())) return false;
    const { workspace } = this;
    if (!workspace || this.state.get().phase !== "editing" || workspace.engine.onPage) return true;
    if (this.state.get().busy) return false;
    const free = await workspace.whileBusy("leaving", () => saveBeforeLeaving(workspace, { stopping: false }));
    if (free) this.releasedWith = workspace.engine.fields;
    return free;
  }

  async navigate(href: string): Promise<void> {
    if (await this.mayLeave()) this.options.go(href);
  }

  /** True when an unload request cannot be trusted to put the work on the page, so the browser should ask first. */
  leavingIsRisky({ online }: { online: boolean }): boolean {
    const { phase, status, page, changedBy } = this.state.get();
    const engine = this.workspace?.engine;
    if (phase === "editing" && this.pendingWork?.isPending && !this.pendingWork.isWaived) return true;
    if (!engine || phase !== "editing" || engine.onPage || engine.fields === this.releasedWith) return false;
    const troubled = !online || status?.detail !== null || changedBy !== null;
    return troubled || page.holder?.id !== this.userId || !engine.fitsKeepalive;
  }

  resolveConflict(): Promise<boolean> {
    return this.when(resolveConflict);
  }

  /** False also when someone else has signed in on this computer. */
  async isSignedIn(): Promise<boolean> {
    const baseVersion = this.state.get().page.version;
    return (await this.api.presence({ editorId: this.editorId, baseVersion })).outcome !== "signed-out";
  }

  signInAgain(): Promise<boolean> {
    return this.when(async (workspace) => {
      const signedIn = await signInAgain(workspace);
      workspace.engine.retryNow();
      return signedIn;
    });
  }

  checkOutAgain(): Promise<boolean> {
    return this.when(async (workspace) => {
      const disabledReason = await regainCheckOut(workspace);
      if (disabledReason) workspace.report(disabledReason);
      else this.clearError();
      return disabledReason === null;
    });
  }

  /** Drops what is not on the page. A copy stays under My Work, or goes to `download` if the site cannot hold it. */
  discardUnsaved(download: (fields: PageFields) => void): Promise<boolean> {
    return this.asCommand((workspace) => discardChanges(workspace, workspace.engine.base, download));
  }

  async restoreKeptCopy(id: string): Promise<void> {
    await this.asCommand((workspace) => restoreKeptCopy(workspace, id).then(() => true));
  }

  /** Nothing is saved and nothing is asked after this. */
  close(): void {
    this.state.get().prompt?.answer("stay");
    this.state.set({ phase: "closed" });
    this.workspace?.engine.stop();
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  /** Leaves with no save and no question. Whatever is unsent stays in the journal. */
  abandon(href: string): void {
    this.close();
    this.options.go(href);
  }

  private clearError(): void {
    if (this.state.get().notice?.kind === "error") this.state.set({ notice: null });
  }

  private finish(hrefOf: (page: PageState) => string = pageHref): true {
    this.workspace?.engine.sendOnExit();
    this.abandon(hrefOf(this.state.get().page));
    return true;
  }

  private async when(flow: (workspace: Workspace) => Promise<boolean>): Promise<boolean> {
    return this.workspace !== null && this.state.get().phase === "editing" && flow(this.workspace);
  }

  private asCommand(flow: (workspace: Workspace) => Promise<boolean>): Promise<boolean> {
    return this.when((workspace) => workspace.whileBusy("command", () => flow(workspace)));
  }
}
