import { newId } from "@/lib/autosave/ids";
import { Store } from "@/lib/autosave/session/state";
import type { Transport } from "@/lib/autosave/transport";
import { MAX_QUOTE, type Mentionable, type Thread, type ThreadState } from "@/lib/publishing/comments";
import { DraftStore, type Drafts, hasWords, NEW, type UnsentComment } from "./drafts";
import type { Anchored, Marked, Surface } from "./surface";

export interface ReviewState {
  isOpen: boolean;
  /** Null until they have been loaded. */
  threads: Thread[] | null;
  /** Why they could not be loaded. */
  failure: string | null;
  surface: Surface | null;
  /** By thread id, and under `NEW` the words of the comment that is being written. */
  marks: Map<string, Marked>;
  active: string | null;
  drafts: Drafts;
  /** False once the browser has refused to keep a draft. */
  draftsAreKept: boolean;
  /** Asks the panel to focus a slot's box, a thread or itself. A new object is a new request. */
  focus: { on: string } | null;
  /** For screen readers. */
  announcement: string;
}

export const PANEL = "panel";
export const boxOf = (slot: string): string => `box:${slot}`;

/** One page's comments in the browser. Its commands resolve with why they failed, or null. */
export class Review {
  readonly state: Store<ReviewState>;
  private readonly kept: DraftStore;
  private loads = 0;
  private cameFrom: Element | null = null;
  /** New Comment was chosen before the text was ready. */
  private wantsSelection = false;

  constructor(
    private readonly transport: Transport,
    private readonly pageId: string,
    /** The screen may show the user's own checked-out text. */
    private readonly holdsPage: boolean,
  ) {
    this.kept = new DraftStore(transport.userId, pageId);
    this.state = new Store<ReviewState>({
      isOpen: false,
      threads: null,
      failure: null,
      surface: null,
      marks: new Map(),
      active: null,
      drafts: this.kept.read(),
      draftsAreKept: true,
      focus: null,
      announcement: "",
    });
    this.kept.watch((slot, draft) => this.state.set({ drafts: { ...this.state.get().drafts, [slot]: draft } }));
  }

  readonly load = async (): Promise<void> => {
    const turn = ++this.loads;
    const result = await this.transport.read(`/api/pages/${this.pageId}/comments`);
    if (turn !== this.loads) return;
    if (result.outcome !== "ok") return this.state.set({ failure: result.message });
    this.state.set({ threads: result.comments, failure: null });
    this.mark();
  };

  setSurface(surface: Surface | null): void {
    this.state.set({ surface });
    if (surface && this.wantsSelection) this.compose();
    this.mark();
  }

  /** Finds every thread's words on the screen. */
  readonly mark = (): void => {
    const { surface, threads, drafts, marks } = this.state.get();
    const anchored: Anchored[] = (threads ?? []).flatMap(({ id, anchor }) => (anchor ? { id, anchor } : []));
    const anchor = drafts[NEW]?.selection?.anchor;
    // The editor tracks positions by id, so a new selection needs a new id.
    const draftId = `${NEW}:${anchor?.at}:${anchor?.quote}`;
    if (anchor) anchored.push({ id: draftId, anchor });
    if (anchored.length === 0 && marks.size === 0) return;
    const found = [...(surface?.find(anchored) ?? [])];
    this.state.set({ marks: new Map(found.map(([id, mark]) => [id === draftId ? NEW : id, mark])) });
  };

  open(on: string = PANEL): void {
    if (!this.state.get().isOpen) {
      this.cameFrom = document.activeElement;
      void this.load();
    }
    this.state.set({ isOpen: true, focus: { on } });
  }

  close(): void {
    const { surface, drafts } = this.state.get();
    if (drafts[NEW] && !hasWords(drafts[NEW])) this.discard(NEW);
    this.state.set({ isOpen: false, active: null, focus: null });
    if (surface?.focus) surface.focus();
    // The button that opened the panel is hidden until the next rendering.
    else requestAnimationFrame(() => this.cameFrom instanceof HTMLElement && this.cameFrom.focus());
  }

  /** Starts a comment on the selection. What is already written stays, and a suggestion stays with its own words. */
  compose(): void {
    const { surface, drafts } = this.state.get();
    this.wantsSelection = surface === null;
    const anchor = surface?.selected();
    const draft = drafts[NEW];
    const isTied = draft !== undefined && hasWords({ ...draft, text: "" });
    const selection = anchor && !isTied && { anchor, inEditor: this.holdsPage || surface?.replace !== undefined };
    this.write(NEW, selection ? { selection, suggestion: null } : {});
    this.state.set({ active: NEW });
    this.open(boxOf(NEW));
    this.mark();
  }

  /** Makes the new comment one on the whole page, and keeps what is written. */
  dropSelection(): void {
    this.write(NEW, { selection: null, suggestion: null });
    this.open(boxOf(NEW));
    this.mark();
  }

  write(slot: string, change: Partial<UnsentComment>): void {
    const blank = { id: newId(), text: "", selection: null, suggestion: null };
    // For an id that it already has, the server updates only the text. So a changed suggestion gets a new id.
    const identity = "suggestion" in change && { id: blank.id };
    this.setDraft(slot, { ...(this.state.get().drafts[slot] ?? blank), ...change, ...identity });
  }

  discard(slot: string): void {
    this.setDraft(slot, undefined);
    this.mark();
  }

  async send(slot: string, threadId?: string): Promise<string | null> {
    const draft = this.state.get().drafts[slot];
    if (!draft) return null;
    const quote = draft.selection?.anchor.quote ?? "";
    if (quote.length > MAX_QUOTE)
      return `A quote can have ${MAX_QUOTE} characters. Select fewer words and press Add, or remove the quote.`;
    const suggestion = draft.suggestion === quote ? null : draft.suggestion;
    const result = await this.transport.write(`/api/pages/${this.pageId}/comments`, { ...draft, suggestion, threadId });
    if (result.outcome !== "ok") return result.message;
    await this.load();
    this.discard(slot);
    const active = threadId ?? result.id;
    this.state.set({ active, focus: { on: active }, announcement: "Comment sent." });
    return null;
  }

  async setState(threadId: string, state: ThreadState): Promise<string | null> {
    const result = await this.transport.write(`/api/pages/${this.pageId}/comments/resolve`, { threadId, state });
    if (result.outcome !== "ok") return result.message;
    // Clear this before reloading, or the active thread would expand the list of resolved ones.
    this.state.set({ active: null });
    await this.load();
    const announcement = { open: "Thread reopened.", resolved: "Thread resolved.", applied: "Suggestion applied." }[
      state
    ];
    this.state.set({ announcement, active: state === "open" ? threadId : null });
    return null;
  }

  async apply({ id, anchor, suggestion }: Thread): Promise<string | null> {
    const { surface } = this.state.get();
    if (!surface?.replace || !anchor || suggestion === null) return "The editor is still opening.";
    let resolving: Promise<string | null> | undefined;
    // An undo may come before the server has answered, so each change of state waits for the one before.
    const refusal = surface.replace({ id, anchor }, suggestion, (isApplied) => {
      resolving = resolving?.then(() => this.setState(id, isApplied ? "applied" : "open"));
    });
    if (refusal) return refusal;
    resolving = this.setState(id, "applied");
    const failure = await resolving;
    return failure && `The text is changed, but the thread is still open. ${failure}`;
  }

  async remove(id: string): Promise<string | null> {
    const result = await this.transport.write(`/api/pages/${this.pageId}/comments/delete`, { id });
    if (result.outcome !== "ok") return result.message;
    await this.load();
    this.state.set({ announcement: "Comment deleted.", focus: { on: PANEL } });
    return null;
  }

  async people(typed: string): Promise<Mentionable[]> {
    const query = new URLSearchParams({ q: typed });
    const result = await this.transport.read(`/api/pages/${this.pageId}/comments/people?${query}`);
    return result.outcome === "ok" ? result.people : [];
  }

  private setDraft(slot: string, draft: UnsentComment | undefined): void {
    const drafts = { ...this.state.get().drafts, [slot]: draft };
    this.state.set({ drafts, draftsAreKept: this.kept.write(slot, draft) });
  }
}
