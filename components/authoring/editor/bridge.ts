import { Editor, type Extensions } from "@tiptap/core";
import { closeHistory } from "@tiptap/pm/history";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import type { RichDoc } from "@/lib/content/fields";
import { contentSchema } from "@/lib/content/schema";
import { toEditorDoc } from "@/lib/content/schema/canonical";
import { BlockCache } from "./block-cache";
import { coreExtensions } from "./extensions";
import { replaceChanges } from "./replace-changes";
import { FROM_SESSION } from "./session-field";

/**
 * Makes the editor and ties it to the session in one tick. Every change reaches the session before the event that made
 * it ends, and only changes are reported. Throws if the editor cannot hold `content`.
 */
export function createEditor(element: HTMLElement, session: EditSession, content: RichDoc, added: Extensions): Editor {
  const editor = new Editor({
    element,
    content: toEditorDoc(content, contentSchema).toJSON(),
    extensions: [...coreExtensions(session), ...added],
    // Only the added extensions' rules apply. Tiptap's own rules take the asterisks
    // out of `2 * 3 * 4`, and the underscores out of `__init__.py`.
    enableInputRules: added,
    enablePasteRules: added,
    // A paragraph is a line in copied text as in pasted text, or each round would add blank ones.
    coreExtensionOptions: { clipboardTextSerializer: { blockSeparator: "\n" } },
  });
  const blocks = new BlockCache();
  blocks.seed(editor.state.doc, content);
  let reported = editor.state.doc;

  editor.on("transaction", ({ transaction }) => {
    const { doc } = editor.state;
    if (doc === reported) return;
    reported = doc;
    if (!transaction.getMeta(FROM_SESSION)) session.edit({ content: blocks.read(doc) });
  });

  session.attach({
    show: (next, { undoable }) => {
      const doc = toEditorDoc(next, editor.schema);
      const transaction = closeHistory(replaceChanges(editor.state.tr, doc))
        .setMeta(FROM_SESSION, true)
        .setMeta("addToHistory", undoable);
      editor.view.dispatch(transaction);
      // What is typed next becomes a separate undo step.
      editor.view.dispatch(closeHistory(editor.state.tr));
      if (editor.state.doc.eq(doc)) blocks.seed(editor.state.doc, next);
    },
  });
  return editor;
}
