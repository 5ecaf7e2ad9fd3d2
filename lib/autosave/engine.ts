import { type PageFields, sameJson } from "@/lib/content/fields";
import type { SaveAction } from "@/lib/publishing/actions";
import { messages } from "@/lib/publishing/messages";
import type { CopyRef, SaveAnswer } from "@/lib/publishing/replies";
import type { SaveRequest } from "@/lib/publishing/requests";
import { backOff, type Cancel, type Clock } from "./clock";
import type { Base, Journal } from "./journal/types";
import type { SendOptions } from "./page-api";
import { shorten, type WholeSave } from "./partial";
import { PossibleBases } from "./possible-bases";
import { isAnswer, isRetryable, type SaveFailure, type SaveResult } from "./results";
import { byteLength, KEEPALIVE_BYTES, TIME_OUT_MS } from "./transport";

export const IDLE_MS = 1_000;
const MAX_WAIT_MS = 5_000;

export interface EngineOptions {
  editorId: string;
  epoch: number;
  base: Base;
  clock: Clock;
  journal: Journal;
  send: (request: WholeSave, options: SendOptions) => Promise<SaveResult>;
  onChange: () => void;
}

/**
 * Sends one editor's content to the server. It has one save in flight, builds each payload as it sends, and never
 * writes to the editor. Each state of the content has its own sequence number, so the server can tell when the journal,
 * a retry and an unload request carry the same state.
 */
export class SaveEngine {
  /** What the author has typed. */
  fields: PageFields;
  /** The page's content that `fields` builds on. */
  base: Base;
  /** The server's latest answer about this editor's content, and why the latest attempt got no answer. */
  answer: SaveAnswer | null = null;
  failure: SaveFailure | null = null;
  lastEditAt = Number.NEGATIVE_INFINITY;
  /** The kept copy that this editor reopened. Cleared once the server has been told. */
  supersedes: CopyRef | undefined;

  private epoch: number;
  private displaces = false;
  private readonly sequence = { current: 0, acknowledged: 0, chosen: 0, sent: 0, sentOnExit: 0, voidUpTo: 0 };
  private readonly bases: PossibleBases;
  private flight: { controller: AbortController; result: Promise<SaveResult> } | null = null;
  private lastResult: SaveResult | null = null;
  private failures = 0;
  private unsentSince: number | null = null;
  private cancelTimer: Cancel | null = null;
  private voiding = false;
  private stopped = false;

  constructor(private readonly options: EngineOptions) {
    this.base = options.base;
    this.fields = options.base.fields;
    this.epoch = options.epoch;
    this.bases = new PossibleBases(options.base);
    options.journal.setBase(options.base, { ownSave: false });
  }

  /** The server does not have the latest content in any form. */
  get unsent(): boolean {
    return this.sequence.current > this.sequence.acknowledged;
  }

  /** The page holds all that was typed. */
  get onPage(): boolean {
    return !this.unsent && (this.answer === null || this.answer.outcome === "saved");
  }

  /** A save may have succeeded although its reply was lost, so the page may be ahead of `base`. */
  get inDoubt(): boolean {
    const { answer, base, sequence } = this;
    // Except in a conflict, an answer's version is the one that this editor's own saves have reached.
    const isBehind = answer !== null && answer.outcome !== "conflict" && answer.version !== base.version;
    return isBehind || sequence.sent > sequence.acknowledged;
  }

  get sending(): boolean {
    return this.flight !== null;
  }

  get fitsKeepalive(): boolean {
    const request = shorten(this.request(), this.bases.list(), KEEPALIVE_BYTES);
    return byteLength(JSON.stringify(request)) <= KEEPALIVE_BYTES;
  }

  edit(fields: PageFields): void {
    if (this.stopped || sameJson(fields, this.fields)) return;
    this.fields = fields;
    this.lastEditAt = this.options.clock.now();
    this.advance();
  }

  /** Sends now, ahead of any save in flight, and reports what became of the content as it is at this moment. */
  flush({ intent, action }: { intent: SaveRequest["intent"]; action?: SaveAction }): Promise<SaveResult> {
    if (this.onPage) {
      const { base, sequence } = this;
      return Promise.resolve({
        outcome: "saved",
        message: messages.SaveSucceeded,
        version: base.version,
        sequence: sequence.current,
      });
    }
    const isJournalled = this.unsent;
    // A new sequence, or the server would only repeat its last answer.
    this.sequence.current += 1;
    if (intent === "save") this.sequence.chosen = this.sequence.current;
    // A Save's sequence is journalled, so that the next editor replays it first and a delayed Save cannot commit after
    // that. So is content that the last answer cleared from the journal, because its kept copy may have been deleted.
    if (!this.stopped && (intent === "save" || !isJournalled)) this.record();
    return this.launch({ action, timeOutMs: TIME_OUT_MS });
  }

  /** For a page that may be closing: sends at once, even with a save in flight, and only once. */
  sendOnExit(): void {
    if (this.stopped || !this.unsent || this.sequence.sentOnExit === this.sequence.current) return;
    this.sequence.sentOnExit = this.sequence.current;
    const request = this.request();
    void this.send(request, { keepalive: true }).then((result) => {
      if (this.stopped || !isAnswer(result)) return;
      this.accept(request, result);
      this.carryOn();
    });
  }

  /** Skips the back-off, because the network or the sign-in is back. */
  retryNow(): void {
    if (!this.flight) this.retryAfresh();
  }

  /** Also gives up on a retry that is under way: it may hang as the attempt before it did. */
  retryAfresh(): void {
    if (this.unsent && this.failure && !this.stopped && !this.voiding)
      void this.launch({ timeOutMs: this.attemptTimeOutMs });
  }

  /** Takes someone else's newer content as the base. The caller has already put `fields` into the editor. */
  rebase(base: Base, fields: PageFields, { displaces }: { displaces: boolean }): void {
    this.restart(base, fields);
    this.displaces = displaces;
    this.advance();
  }

  /** Replaces this editor's content with the page's. The caller has made sure that nothing is lost. */
  adopt(base: Base): void {
    this.restart(base, base.fields);
    this.supersedes = undefined;
    this.sequence.acknowledged = this.sequence.current;
    this.options.journal.clearUpTo(this.sequence.current);
    this.carryOn();
  }

  /** Called when the check-out has been taken again. Content that was refused is sent again. */
  resume(epoch: number): void {
    this.epoch = epoch;
    if (!this.onPage) this.advance();
  }

  /**
   * Runs a request that cancels all saves so far, by using a higher sequence. Autosave waits for it. If it fails, the
   * content is saved under the next sequence.
   */
  async voidSaves<T>(request: (sequence: number) => Promise<T>): Promise<T> {
    this.voiding = true;
    this.sequence.current += 1;
    const claimed = this.sequence.current;
    this.sequence.voidUpTo = claimed;
    this.lastEditAt = this.options.clock.now();
    this.advance();
    try {
      return await request(claimed);
    } finally {
      this.voiding = false;
      this.schedule();
    }
  }

  /** Nothing is sent or journalled from now on. */
  stop(): void {
    this.stopped = true;
    this.cancelTimer?.();
    this.flight?.controller.abort();
    this.flight = null;
  }

  private restart(base: Base, fields: PageFields): void {
    this.flight?.controller.abort();
    this.flight = null;
    this.sequence.voidUpTo = this.sequence.current;
    this.base = base;
    this.bases.restart(base);
    this.fields = fields;
    this.answer = null;
    this.failure = null;
    this.failures = 0;
    this.displaces = false;
    this.options.journal.setBase(base, { ownSave: false });
  }

  private record(): void {
    const { base, fields, epoch, displaces, supersedes } = this;
    this.options.journal.record({ sequence: this.sequence.current, epoch, displaces, supersedes, base, fields });
  }

  private advance(): void {
    this.sequence.current += 1;
    this.unsentSince ??= this.options.clock.now();
    this.record();
    // Typing does not shorten the back-off between retries.
    if (this.failures === 0) this.schedule();
    this.options.onChange();
  }

  private schedule(): void {
    this.cancelTimer?.();
    if (this.stopped || this.voiding || this.flight || !this.unsent) return;
    const { clock } = this.options;
    // Content that was refused outright would be refused again.
    const editedSinceSent = this.unsentSince !== null;
    if (this.failure && !isRetryable(this.failure) && !editedSinceSent) return;
    const dueAt = Math.min(this.lastEditAt + IDLE_MS, (this.unsentSince ?? 0) + MAX_WAIT_MS);
    const wait = this.failures > 0 ? backOff(this.failures) : Math.max(0, dueAt - clock.now());
    this.cancelTimer = clock.after(wait, () => void this.launch({ timeOutMs: this.attemptTimeOutMs }));
  }

  /** A large page on a slow line needs longer than the first attempt gets. */
  private get attemptTimeOutMs(): number {
    return TIME_OUT_MS * Math.min(this.failures + 1, 8);
  }

  private carryOn(): void {
    this.schedule();
    this.options.onChange();
  }

  private request(): WholeSave {
    const { current, chosen } = this.sequence;
    return {
      editorId: this.options.editorId,
      sequence: current,
      baseVersion: this.base.version,
      epoch: this.epoch,
      intent: chosen === current ? "save" : "background",
      fields: this.fields,
      supersedes: this.supersedes,
      ...(this.displaces ? { displaces: true } : {}),
    };
  }

  private send(request: WholeSave, options: SendOptions): Promise<SaveResult> {
    const bases = this.bases.list();
    this.sequence.sent = request.sequence;
    this.bases.sent(request);
    return this.options.send(request, { ...options, bases });
  }

  private launch(options: SendOptions): Promise<SaveResult> {
    this.cancelTimer?.();
    this.flight?.controller.abort();
    this.unsentSince = null;
    const controller = new AbortController();
    const request = { ...this.request(), ...(needsBase(this.answer) ? { baseFields: this.base.fields } : {}) };
    const result = this.send(request, { ...options, signal: controller.signal }).then((reply) => {
      // A later attempt has started, and its result replaces this one's.
      if (this.flight?.controller !== controller) return this.flight?.result ?? this.lastResult ?? reply;
      this.flight = null;
      this.lastResult = reply;
      if (isAnswer(reply)) this.accept(request, reply);
      else if (this.unsent) this.fail(reply);
      this.carryOn();
      return reply;
    });
    this.lastResult = null;
    this.flight = { controller, result };
    this.options.onChange();
    return result;
  }

  private fail(failure: SaveFailure): void {
    this.failure = failure;
    this.failures = isRetryable(failure) ? this.failures + 1 : 0;
  }

  private accept(request: WholeSave, answer: SaveAnswer): void {
    this.failure = null;
    this.failures = 0;
    const { current, acknowledged, voidUpTo } = this.sequence;
    if (answer.sequence <= Math.max(acknowledged, voidUpTo)) return;
    // The server answers for the highest sequence it has seen, which may have come in another request.
    const fields =
      answer.sequence === request.sequence ? request.fields : answer.sequence === current ? this.fields : null;
    if (!fields) return;

    this.answer = answer;
    this.bases.answered(answer, fields);
    this.supersedes = undefined;
    this.sequence.acknowledged = answer.sequence;
    if (!this.unsent) this.unsentSince = null;
    this.options.journal.clearUpTo(answer.sequence);
    if (answer.outcome === "saved") {
      this.base = { version: answer.version, fields };
      this.displaces = false;
      this.options.journal.setBase(this.base, { ownSave: true });
    } else if (needsBase(answer) && request.baseFields === undefined && !this.unsent) {
      this.advance();
    }
  }
}

/** After these outcomes the page may no longer have the base. The kept copy needs its own, to be merged later. */
function needsBase(answer: SaveAnswer | null): boolean {
  return answer !== null && ["conflict", "checked-out", "not-checked-out", "deleted"].includes(answer.outcome);
}
