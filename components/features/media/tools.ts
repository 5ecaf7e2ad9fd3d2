import type { Range } from "@tiptap/core";
import { Slice } from "@tiptap/pm/model";
import { isInTable, handlePaste as pasteIntoCells } from "@tiptap/pm/tables";
import type { EditorView } from "@tiptap/pm/view";
import { isReadOnly } from "@/components/authoring/editor/field-frame";
import { systemClock } from "@/lib/autosave/clock";
import { newId } from "@/lib/autosave/ids";
import { webLocks } from "@/lib/autosave/journal/web-locks";
import { TOO_DEEP } from "@/lib/content/rules";
import type { MediaSummary } from "@/lib/publishing/media";
import { describeLosses, type PastedData, readClipboard } from "@/lib/uploads/clipboard";
import { UploadQueue } from "@/lib/uploads/queue";
import { indexedDbUploadStore } from "@/lib/uploads/store";
import type { Target, Upload } from "@/lib/uploads/types";
import { changeDropPositions, dropPositionsOf } from "./drop-positions";
import { pasteOf } from "./insert-pasted";
import { findPlace, insertUpload, textBefore } from "./place-uploads";
import type { Uploader } from "./uploads";

/** Plain text that holds the place of a paste, between two drop positions. */
export interface StandIn {
  startId: string;
  endId: string;
  text: string;
}

/** Pasting and uploading for one editor. Downloaded after the editor is ready. */
export class MediaTools {
  readonly queue: UploadQueue;

  constructor(private readonly uploader: Uploader) {
    const { session } = uploader;
    this.queue = new UploadQueue({
      owner: { userId: session.userId, pageId: session.state.get().page.id, editorId: session.editorId },
      transport: session.api.transport,
      fileStore: indexedDbUploadStore(),
      clock: systemClock,
      onChange: (uploads) => uploader.state.set({ uploads }),
      land: (upload, media) => this.land(upload, media),
      abandon: ({ id }, reason) => {
        this.clearDropPositions([id]);
        if (reason) uploader.say(reason);
      },
    });
    window.addEventListener("online", () => this.queue.retryNow());
    void this.resume();
  }

  private get view(): EditorView {
    if (!this.uploader.editor) throw new Error("The editor is not open.");
    return this.uploader.editor.view;
  }

  /** Adds a file from the computer or the library at `pos`, by default the selection, which it never deletes. */
  add(source: File | MediaSummary, target: Target, pos?: number): void {
    const { selection, doc } = this.view.state;
    const at = pos ?? (target.kind === "replacement" ? selection.from : selection.to);
    const upload = { id: newId(), name: source.name, target, after: textBefore(doc, at) };
    this.markDropPosition(upload, at);
    if (source instanceof Blob) this.queue.add(upload, source);
    else void this.land(upload, source);
  }

  /** Pastes over `range`, or over the selection. */
  paste(clipboard: PastedData, range?: Range): void {
    const { view, uploader } = this;
    if (isReadOnly(uploader.session.state.get())) return;
    const pasted = clipboard.html ? readClipboard(clipboard, location.origin) : null;
    if (!pasted || pasted.preferFiles) {
      for (const file of clipboard.files) this.add(file, { kind: "any" }, range?.to);
      return;
    }
    if (pasted.losses.some(({ kind }) => kind === "nesting")) {
      uploader.say(
        `That was ${range ? "pasted as plain text" : "not pasted, and your text is as it was"}. With it: ${TOO_DEEP}`,
      );
      return;
    }
    const losses = describeLosses(pasted.losses);
    if (losses) uploader.say(losses);

    const [first, second] = pasted.doc.content;
    if (!second && first?.type === "paragraph" && !first.content) {
      if (!range && clipboard.text) view.pasteText(clipboard.text);
      return;
    }
    if (!range && !second && first?.type === "table" && pasted.pictures.size === 0 && isInTable(view.state)) {
      const cells = new Slice(view.state.schema.nodeFromJSON(pasted.doc).content, 0, 0);
      if (pasteIntoCells(view, new ClipboardEvent("paste"), cells)) return;
    }

    const { transaction, awaited } = pasteOf(view.state, pasted, range);
    const places = awaited.map(({ id, pos, label }) => ({ id, pos, label }));
    view.dispatch(changeDropPositions(transaction, (dropPositions) => [...dropPositions, ...places]));
    // A refused paste leaves no drop positions.
    const marked = new Set(dropPositionsOf(view.state).map(({ id }) => id));
    for (const { id, name, target, pos, read } of awaited) {
      if (marked.has(id)) this.queue.add({ id, name, target, after: textBefore(transaction.doc, pos) }, read());
    }
  }

  /** Puts the real content in the place of the plain text that stood in for it, unless that has been edited since. */
  finishPaste(clipboard: PastedData, { startId, endId, text }: StandIn): void {
    const { state } = this.view;
    const [from, to] = [startId, endId].map(
      (id) => dropPositionsOf(state).find((dropPosition) => dropPosition.id === id)?.pos,
    );
    this.clearDropPositions([startId, endId]);
    if (from !== undefined && to !== undefined && state.doc.textBetween(from, to) === text) {
      this.paste(clipboard, { from, to });
    } else if (!clipboard.html) this.paste(clipboard);
    else
      this.uploader.say(
        "The pasted text was changed before its formatting and pictures were ready, so it stays plain.",
      );
  }

  private markDropPosition({ id, name, target }: Upload, pos: number): void {
    if (target.kind === "pagePicture") return;
    this.view.dispatch(
      changeDropPositions(this.view.state.tr, (dropPositions) => [...dropPositions, { id, pos, label: name }]),
    );
  }

  private clearDropPositions(ids: string[]): void {
    this.view.dispatch(
      changeDropPositions(this.view.state.tr, (dropPositions) => dropPositions.filter(({ id }) => !ids.includes(id))),
    );
  }

  private async land(upload: Upload, media: MediaSummary): Promise<void> {
    const { session } = this.uploader;
    // If the editor has closed, this waits forever, and the next editor resumes the upload.
    while (isReadOnly(session.state.get()) || this.view.composing) await new Promise((done) => setTimeout(done, 100));
    if (upload.target.kind === "pagePicture") session.edit({ picture: { mediaId: media.id, alt: upload.target.alt } });
    else {
      const insertion = insertUpload(this.view.state, upload, media);
      if (insertion) this.view.dispatch(insertion);
      else
        this.uploader.say(
          `“${upload.name}” is in the media library, but not on the page: its place was deleted.`,
          "info",
        );
    }
    await session.workspace?.journal.written();
  }

  private async resume(): Promise<void> {
    const live = await webLocks()
      ?.liveEditors()
      .catch(() => undefined);
    for (const { upload, file } of await this.queue.unfinished(live ?? new Set())) {
      const cutOff = `The upload of “${upload.name}” was cut off when you last edited this page`;
      if (file) {
        this.markDropPosition(upload, findPlace(this.view.state.doc, upload));
        this.queue.add(upload, file, { resumed: true });
        this.uploader.say(`${cutOff}, and has been resumed. Check where it lands.`, "info");
      } else this.uploader.say(`${cutOff}. Add it again.`);
    }
  }
}
