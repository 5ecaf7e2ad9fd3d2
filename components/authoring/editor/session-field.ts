import { Extension } from "@tiptap/core";
import { type EditorState, Plugin } from "@tiptap/pm/state";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import { FIELD_LABELS } from "@/lib/content/fields";
import { errorId, inputId, isReadOnly, isRequired } from "./field-frame";

/** Marks a transaction that loads the session's content, and so is not an edit. */
export const FROM_SESSION = "fromSession";

/** Room for the console's formatting toolbar, and a line of text. */
const CLEARANCE = 72;

/** Scrolling to the caret must not leave it under the bar. */
const caretMargin = {
  get top(): number {
    return Number.parseInt(document.documentElement.style.getPropertyValue("--bar-height") || "0", 10) + CLEARANCE;
  },
  bottom: 24,
  left: 0,
  right: 0,
};

function isBlank({ doc }: EditorState): boolean {
  return doc.childCount === 1 && doc.firstChild?.type.name === "paragraph" && doc.firstChild.childCount === 0;
}

/**
 * Makes the editor a field of the session: named, marked when invalid, and read-only when the session is. Read-only
 * means refusing changes, because turning `contenteditable` off would lose the caret.
 */
export function sessionField({ state: session }: EditSession): Extension {
  const locked = (): boolean => isReadOnly(session.get());
  const marks = (): Record<string, string> => ({
    "aria-readonly": String(locked()),
    "aria-required": String(isRequired(session.get(), "content")),
    ...(session.get().errors.content && { "aria-invalid": "true", "aria-describedby": errorId("content") }),
  });

  const plugin = new Plugin({
    filterTransaction: (transaction) =>
      !transaction.docChanged || !locked() || transaction.getMeta(FROM_SESSION) === true,
    props: {
      attributes: (state) => ({
        id: inputId("content"),
        class: "rich-text",
        role: "textbox",
        "aria-label": FIELD_LABELS.content,
        "aria-multiline": "true",
        ...(isBlank(state) && { "data-blank": "" }),
        ...marks(),
      }),
      handleDOMEvents: {
        beforeinput: (_, event) => {
          if (locked()) event.preventDefault();
          return locked();
        },
      },
      scrollMargin: caretMargin,
      scrollThreshold: caretMargin,
    },
    view: (view) => {
      let shown = JSON.stringify(marks());
      const destroy = session.subscribe(() => {
        const now = JSON.stringify(marks());
        if (now === shown) return;
        shown = now;
        view.setProps({});
      });
      return { destroy };
    },
  });
  return Extension.create({ name: "sessionField", addProseMirrorPlugins: () => [plugin] });
}
