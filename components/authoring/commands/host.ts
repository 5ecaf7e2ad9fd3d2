import type { ReactNode } from "react";
import { browserAccess } from "@/lib/autosave/browser";
import { Store } from "@/lib/autosave/session/state";
import type { Transport } from "@/lib/autosave/transport";
import type { EditLink } from "./edit-link";
import type { InPlace } from "./in-place";
import { type CommandFailure, commandSender, type Send } from "./sender";
import type { BarProps, Command, CommandContext, Commands } from "./types";

export interface CommandState {
  shown: boolean;
  disabledReason: string | null;
  /** Undefined unless the command is a toggle. */
  pressed: boolean | undefined;
}

const HIDDEN: CommandState = { shown: false, disabledReason: null, pressed: undefined };

/** Runs the commands for one bar, and tells its controls when their state may have changed. */
export class CommandHost {
  readonly overlay = new Store<{ dialog: ReactNode; message: CommandFailure | null }>({ dialog: null, message: null });
  private readonly listeners = new Set<() => void>();
  private readonly states = new Map<string, CommandState>();
  private readonly current = new Set<string>();
  private readonly transport: Transport;
  private readonly sendFromView: Send | null;
  /** The disabled command whose reason is being shown. */
  private refused: { id: string; disabledReason: string } | null = null;
  private announcing = false;
  private lastContext: CommandContext | undefined;

  constructor(
    private readonly props: BarProps,
    readonly commands: Commands,
    readonly link: EditLink | null,
    private readonly inPlace: InPlace,
  ) {
    this.transport = browserAccess(props.user.id, props.actions).transport;
    this.sendFromView = props.page && commandSender(this.transport, props.page);
  }

  /** Cached until the page or the editor changes, because every control reads it at every key-press. */
  get context(): CommandContext {
    const session = this.link?.session ?? null;
    const page = session?.state.get().page ?? this.props.page;
    const editor = this.link?.richText.get().editor ?? null;
    if (this.lastContext?.page === page && this.lastContext.editor === editor) return this.lastContext;
    const { overlay } = this;
    this.lastContext = {
      ...this.props,
      page,
      commands: this.commands,
      session,
      editor,
      transport: this.transport,
      navigate: (href) => (session ? void session.navigate(href) : location.assign(href)),
      inPlace: this.inPlace,
      send: this.send,
      openDialog: (render) => overlay.set({ dialog: render(() => overlay.set({ dialog: null })) }),
      report: (message) => overlay.set({ message }),
    };
    return this.lastContext;
  }

  command(id: string): Command {
    const command = this.commands[id];
    if (!command) throw new Error(`There is no command "${id}".`);
    return command;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Follows the session and the editor until the returned function is called. */
  watch(): () => void {
    const stops = [this.link?.session.state.subscribe(this.changed), this.link?.richText.subscribe(this.changed)];
    this.changed();
    return () => {
      for (const stop of stops) stop?.();
    };
  }

  /** The same object for as long as the answer is the same, so that a key-press renders only what it changed. */
  stateOf(id: string): CommandState {
    const before = this.states.get(id);
    if (before && this.current.has(id)) return before;
    const now = this.evaluate(id);
    const same =
      before?.shown === now.shown && before.disabledReason === now.disabledReason && before.pressed === now.pressed;
    const state = same ? before : now;
    this.states.set(id, state);
    this.current.add(id);
    return state;
  }

  prepare(id: string): void {
    const { shown, disabledReason } = this.stateOf(id);
    if (shown && disabledReason === null) void this.command(id).prepare?.(this.context);
  }

  /** A command that cannot run says why: on a touch screen there is no tooltip to do it. */
  run(id: string): void {
    const { shown, disabledReason } = this.evaluate(id);
    if (!shown) return;
    this.refused = disabledReason === null ? null : { id, disabledReason };
    this.overlay.set({ message: disabledReason });
    if (disabledReason === null) void this.command(id).run(this.context);
  }

  private evaluate(id: string): CommandState {
    const { context } = this;
    const { shown, disabledReason, pressed } = this.command(id);
    if (shown && !shown(context)) return HIDDEN;
    return { shown: true, disabledReason: disabledReason?.(context) ?? null, pressed: pressed?.(context) };
  }

  /** One key-press changes the editor and the session several times. The controls are notified once. */
  private readonly changed = (): void => {
    this.current.clear();
    if (this.announcing) return;
    this.announcing = true;
    queueMicrotask(() => {
      this.announcing = false;
      if (this.refused && this.stateOf(this.refused.id).disabledReason !== this.refused.disabledReason) {
        this.refused = null;
        this.overlay.set({ message: null });
      }
      for (const listener of this.listeners) listener();
    });
  };

  private readonly send: Send = async (choice) => {
    const session = this.link?.session;
    if (!session) return this.sendFromView?.(choice) ?? null;
    const refusal = await session.run(choice);
    // The editor stays open, so no page load will close the dialog.
    if (refusal === null && session.state.get().phase === "editing") this.overlay.set({ dialog: null });
    return refusal;
  };
}
