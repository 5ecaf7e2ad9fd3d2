import type { Clock } from "./clock";
import { encodeBody } from "./journal/format";
import type { Base, Edit, Journal, JournalOwner, JournalStore } from "./journal/types";

export interface EditorJournalOptions {
  owner: JournalOwner;
  store: JournalStore;
  clock: Clock;
  /** Snapshots of closed editors are deleted, so an editor that cannot prove it is open must not use them. */
  useSnapshots: boolean;
  onChange: () => void;
}

/** Writes each of one editor's edits to the browser's storage. If the store fails, editing goes on and `works` reports it. */
export class EditorJournal implements Journal {
  works = true;
  private pending: Edit | null = null;
  private newestBase: Base | null = null;
  /** The base that is known to be on disk. */
  private snapshot: Base | null = null;
  private lastHeadWrite: Promise<boolean> = Promise.resolve(true);

  constructor(private readonly options: EditorJournalOptions) {}

  record(edit: Edit): void {
    const { owner, store, clock, onChange } = this.options;
    const base = this.snapshot ?? edit.base;
    this.pending = edit;
    const write = store.putHead({
      format: 1,
      ...owner,
      sequence: edit.sequence,
      epoch: edit.epoch,
      displaces: edit.displaces,
      supersedes: edit.supersedes,
      baseVersion: base.version,
      at: clock.now(),
      body: encodeBody(edit.fields, base.fields, { withBase: this.snapshot === null }),
    });
    this.lastHeadWrite = succeeds(write).then((works) => {
      const changed = works !== this.works;
      this.works = works;
      if (changed) onChange();
      return works;
    });
  }

  clearUpTo(sequence: number): void {
    if (this.pending && this.pending.sequence <= sequence) this.pending = null;
    const cleared = succeeds(this.options.store.deleteHeadUpTo(this.options.owner.editorId, sequence));
    if (!this.pending) this.lastHeadWrite = cleared;
  }

  setBase(base: Base, { ownSave }: { ownSave: boolean }): void {
    this.newestBase = base;
    if (!ownSave) this.snapshot = null;
    if (this.options.useSnapshots) void this.takeSnapshot(base);
  }

  /** Resolves with whether the latest edit is on disk. */
  written(): Promise<boolean> {
    return this.lastHeadWrite;
  }

  private async takeSnapshot(base: Base): Promise<void> {
    const { store, owner } = this.options;
    const stored = await succeeds(store.putSnapshot(owner.editorId, base.version, JSON.stringify(base.fields)));
    if (!stored || this.newestBase !== base) return;
    this.snapshot = base;
    if (this.pending) this.record(this.pending);
    // Older snapshots can be deleted only now, when no head refers to them.
    if (await this.lastHeadWrite) await succeeds(store.deleteSnapshotsBelow(owner.editorId, base.version));
  }
}

function succeeds(work: Promise<void>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}
