import type { FieldErrors, PageFields } from "@/lib/content/fields";
import type { Overlap } from "@/lib/content/merge";
import type { PageState } from "@/lib/publishing/page-state";
import type { Person } from "@/lib/publishing/people";
import type { KeptCopySummary } from "@/lib/publishing/replies";
import type { SaveStatus } from "../status";

export type MergeChoices = Record<string, "mine" | "theirs" | "both">;

/** The questions that a session puts to the author, each with its possible answers. */
export interface Questions {
  /** The work did not reach the page. */
  leave: { ask: { message: string }; answer: "stay" | "leave" };
  /** The page is not checked out, so nothing is saved to it without asking. */
  saveFirst: { ask: { stopping: boolean }; answer: "save" | "leave" | "stay" };
  conflict: { ask: { by: Person; at: string }; answer: "merge" | "overwrite" | "discard" | "stay" };
  overlaps: { ask: { overlaps: Overlap[]; mineLabel: string; theirsLabel: string }; answer: MergeChoices | "stay" };
  signIn: { ask: object; answer: "signed-in" | "stay" };
}

export type Prompt = {
  [Kind in keyof Questions]: {
    kind: Kind;
    answer: (answer: Questions[Kind]["answer"]) => void;
  } & Questions[Kind]["ask"];
}[keyof Questions];

export type PromptOf<Kind extends keyof Questions> = Extract<Prompt, { kind: Kind }>;

type Notice =
  | { kind: "error"; message: string }
  | { kind: "info"; message: string }
  /** Unfinished work is back in the editor. */
  | { kind: "reopened" }
  | { kind: "restored"; undo: () => void };

export interface SessionState {
  /** `blocked`: the page cannot be edited, and `notice` says why. `closed`: done, and on the way out. */
  phase: "opening" | "editing" | "blocked" | "closed";
  page: PageState;
  /** Null until the journal is reconciled and the editor is open, so that older text never shows. */
  fields: PageFields | null;
  errors: FieldErrors;
  status: SaveStatus | null;
  /** While `leaving`, typing may go on. During a `command` the fields must be read-only. */
  busy: "leaving" | "command" | null;
  prompt: Prompt | null;
  notice: Notice | null;
  others: Person[];
  changedBy: Person | null;
  keptCopies: KeptCopySummary[];
}

/** A value with listeners, in the shape that `useSyncExternalStore` takes. */
export class Store<T extends object> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: T) {}

  readonly get = (): T => this.value;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(change: Partial<T>): void {
    this.value = { ...this.value, ...change };
    for (const listener of this.listeners) listener();
  }
}
