import { Extension } from "@tiptap/core";
import { closeHistory } from "@tiptap/pm/history";
import { DOMSerializer, type Schema } from "@tiptap/pm/model";
import { Plugin, Selection, type Transaction } from "@tiptap/pm/state";
import type { EditorView } from "@tiptap/pm/view";
import { changeDropPositions, dropPositionsPlugin } from "@/components/features/media/drop-positions";
import type { StandIn } from "@/components/features/media/tools";
import { type Uploader, uploaderOf } from "@/components/features/media/uploads";
import { atFirstUse } from "@/components/ui/first-use";
import { newId } from "@/lib/autosave/ids";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import type { RichDoc } from "@/lib/content/fields";
import { isMarkdownDocument } from "@/lib/content/markdown-signs";
import { limitError } from "@/lib/content/rules";
import { toCanonical } from "@/lib/content/schema/canonical";
import type { PastedData } from "@/lib/uploads/clipboard";
import { mayHoldUploads } from "@/lib/uploads/database";
import { linesToSlice } from "./plain-text";

/** Tells our own copies, which ProseMirror reads without loss, from those of other ProseMirror editors. */
const OWN_COPY = "data-holdfast-copy";

function markingSerializer(schema: Schema): DOMSerializer {
  const plain = DOMSerializer.fromSchema(schema);
  const marking = new DOMSerializer(plain.nodes, plain.marks);
  marking.serializeFragment = (...parts) => {
    const dom = plain.serializeFragment(...parts);
    dom.firstElementChild?.setAttribute(OWN_COPY, "");
    return dom;
  };
  return marking;
}

function read(data: DataTransfer): PastedData {
  const html = data.getData("text/html");
  const rtf = /file:/i.test(html) ? data.getData("text/rtf") : "";
  return { html, rtf, text: data.getData("text/plain"), files: [...data.files] };
}

/** Pastes `words` as plain text and marks their place. Null if the paste was refused. */
function pasteStandIn(view: EditorView, words: string): StandIn | null {
  const { from } = view.state.selection;
  const before = view.state.doc;
  if (words) view.pasteText(words);
  if (words && view.state.doc === before) return null;
  const { to } = view.state.selection;
  const start = { id: newId(), pos: words ? Math.min(from, to) : to };
  const end = { id: newId(), pos: to };
  view.dispatch(changeDropPositions(view.state.tr, (dropPositions) => [...dropPositions, start, end]));
  return { startId: start.id, endId: end.id, text: view.state.doc.textBetween(start.pos, to) };
}

function pasteMarkdown(uploader: Uploader, view: EditorView, text: string): void {
  view.dispatch(closeHistory(view.state.tr));
  const standIn = pasteStandIn(view, text);
  if (!standIn) return;
  import("./paste-markdown")
    .then(({ formatMarkdown }) => formatMarkdown(uploader, view, text, standIn))
    .catch(() => uploader.say("The Markdown was pasted as plain text, because its converter could not be loaded."));
}

/**
 * The words go in at once as plain text, so they are saved, and in order with what is typed next. The converter puts
 * their formatting in when it arrives.
 */
function pasteAhead(uploader: Uploader, view: EditorView, clipboard: PastedData): void {
  const { html, text, files } = clipboard;
  const words = html && (text || new DOMParser().parseFromString(html, "text/html").body.textContent || "");
  const standIn = pasteStandIn(view, words);
  if (!standIn) return;
  uploader.use(
    (tools) => tools.finishPaste(clipboard, standIn),
    html
      ? "The text was pasted without its formatting and pictures."
      : `Not added: ${files.map(({ name }) => `“${name}”`).join(", ")}.`,
  );
}

function pastePlugin(uploader: Uploader, schema: Schema): Plugin {
  let asPlainText = false;
  let arriving = false;

  /** False where ProseMirror's own handling is right. `aim` moves the selection to where the content goes. */
  const take = (view: EditorView, event: Event, data: DataTransfer | null, aim?: () => void): boolean => {
    arriving = true;
    queueMicrotask(() => {
      arriving = false;
    });
    if (!data) return false;
    const clipboard = read(data);
    const { html, text, files } = clipboard;
    const { selection } = view.state;
    const inCode = selection.$from.parent.type.spec.code;
    // VS Code's HTML is only its colours. It names the language, and the code block takes all but prose.
    const fromVsCode = data.getData("vscode-editor-data");
    const isProse = /"mode":\s*"(?:markdown|plaintext)"/.test(fromVsCode);
    const isText = fromVsCode ? isProse : !html && files.length === 0;
    if (!aim && text) {
      // With several cells selected, each gets the text, so there is no single range to format.
      const mayFormat = isText && !asPlainText && !inCode && selection.ranges.length === 1;
      const isMarkdown = mayFormat && isMarkdownDocument(text);
      if (isMarkdown || asPlainText || isProse) {
        if (isMarkdown) pasteMarkdown(uploader, view, text);
        else view.pasteText(text);
        event.preventDefault();
        return true;
      }
    }
    if (fromVsCode || isText || html.includes(` ${OWN_COPY}=`)) return false;
    // Some browsers copy their address bar as a titled link. Over selected text, the address should link that text.
    if (!aim && files.length === 0 && !view.state.selection.empty && /^https?:\S+$/.test(text)) return false;
    aim?.();
    if (text && view.state.selection.$from.parent.type.spec.code) view.pasteText(text);
    else if (uploader.tools) uploader.tools.paste(clipboard);
    else pasteAhead(uploader, view, clipboard);
    event.preventDefault();
    return true;
  };

  const withinLimits = (transaction: Transaction): boolean => {
    const { fields } = uploader.session.state.get();
    if (!transaction.docChanged || !fields || !(arriving || transaction.getMeta("paste"))) return true;
    arriving = false;
    const error = limitError({ ...fields, content: toCanonical(transaction.doc) as RichDoc });
    if (error) uploader.say(`That was not pasted, and your text is as it was. With it: ${error}`);
    return error === null;
  };

  return new Plugin({
    filterTransaction: withinLimits,
    props: {
      clipboardTextParser: linesToSlice,
      clipboardSerializer: markingSerializer(schema),
      handleDOMEvents: {
        keydown: (_, { shiftKey, ctrlKey, metaKey }) => {
          asPlainText = shiftKey && (ctrlKey || metaKey);
        },
        keyup: () => {
          asPlainText = false;
        },
        paste: (view, event) => take(view, event, event.clipboardData),
        drop: (view, event) => {
          const aim = (): void => {
            const { doc, tr } = view.state;
            const pos = view.posAtCoords({ left: event.clientX, top: event.clientY })?.pos ?? doc.content.size;
            view.dispatch(tr.setSelection(Selection.findFrom(doc.resolve(pos), 1, true) ?? Selection.atEnd(doc)));
            view.focus();
          };
          return take(view, event, view.dragging ? null : event.dataTransfer, aim);
        },
      },
    },
  });
}

/** Paste, drop and uploads. The converter and the upload code are fetched once the editor is idle. */
export function pasteExtension(session: EditSession): Extension {
  const uploader = uploaderOf(session);
  return Extension.create({
    name: "pasteAndDrop",
    addProseMirrorPlugins() {
      uploader.editor = this.editor;
      return [dropPositionsPlugin(), pastePlugin(uploader, this.editor.schema)];
    },
    onCreate() {
      const prefetch = (): void =>
        void uploader.load().catch(() => addEventListener("online", prefetch, { once: true }));
      atFirstUse(prefetch);
      // An upload that was cut off goes on without waiting for the author.
      void mayHoldUploads().then((may) => may && prefetch());
    },
  });
}
