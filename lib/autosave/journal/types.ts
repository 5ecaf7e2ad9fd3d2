import type { PageFields } from "@/lib/content/fields";
import type { CopyRef } from "@/lib/publishing/replies";

/** The page's content at one item version. */
export interface Base {
  version: number;
  fields: PageFields;
}

/** One state of an editor's content, with all that a save of it must carry. */
export interface Edit {
  sequence: number;
  epoch: number;
  displaces: boolean;
  supersedes?: CopyRef;
  base: Base;
  fields: PageFields;
}

export interface JournalOwner {
  editorId: string;
  userId: string;
  pageId: string;
  path: string;
}

export interface JournalEntry extends JournalOwner, Edit {
  /** The added fields that the editor which wrote it knew. Set on reading. */
  knows?: string[];
  at: number;
}

/** What the engine needs of a journal. No call waits or throws. */
export interface Journal {
  record(edit: Edit): void;
  clearUpTo(sequence: number): void;
  /** `ownSave`: only this editor's saves lie between the last base and the new one, so the last is still usable. */
  setBase(base: Base, how: { ownSave: boolean }): void;
}

/** An editor's latest unsent edit. `body` holds its fields, as `encodeBody` writes them. */
export interface Head extends JournalOwner, Omit<Edit, "base" | "fields"> {
  format: 1;
  baseVersion: number;
  at: number;
  body: string;
}

/** Durable storage in the browser. Calls on heads take effect in the order they were made. */
export interface JournalStore {
  putHead(head: Head): Promise<void>;
  deleteHeadUpTo(editorId: string, sequence: number): Promise<void>;
  heads(): Promise<unknown[]>;
  putSnapshot(editorId: string, version: number, json: string): Promise<void>;
  snapshot(editorId: string, version: number): Promise<unknown>;
  deleteSnapshotsBelow(editorId: string, version: number): Promise<void>;
  snapshotOwners(): Promise<string[]>;
}

/** Tells a live editor from a dead one, across tabs. */
export interface Liveness {
  /** Resolves once the editor counts as live, with the way to end that. */
  announce(editorId: string): Promise<() => void>;
  liveEditors(): Promise<Set<string>>;
}
