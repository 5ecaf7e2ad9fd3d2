import { GapCursor } from "@tiptap/pm/gapcursor";
import { Selection } from "@tiptap/pm/state";
import type { EditorView } from "@tiptap/pm/view";

/** The lowest position of the first line, as a share of the window's height. */
const LOWEST_START = 0.6;

/** Puts the caret at the start of the text and brings that into view, unless the author is busy elsewhere already. */
export function startWriting(view: EditorView): void {
  // Never select a picture, which the first key would replace. On a page with no text, the caret goes to the top.
  const top = view.state.doc.resolve(0);
  const caret = Selection.findFrom(top, 1, true) ?? new GapCursor(top);
  if (document.activeElement !== document.body) return;
  if (!caret.eq(view.state.selection)) view.dispatch(view.state.tr.setSelection(caret));
  view.focus();
  // By the next frame the toolbar and the picture's box have their places.
  requestAnimationFrame(() => {
    // The autosave demo has its switches above the editor, and they come first.
    if (view.isDestroyed || scrollY > 0 || view.dom.closest("[data-opens-at-top]")) return;
    const excess = view.dom.getBoundingClientRect().top - LOWEST_START * innerHeight;
    if (excess <= 0) return;
    // Scroll at least as far as the title, so that the bar does not cut through the site's header.
    const bar = document.querySelector("[data-ui]")?.parentElement?.offsetHeight ?? 0;
    const toTitle = (view.dom.closest("article")?.getBoundingClientRect().top ?? 0) - bar - 12;
    scrollTo({ top: Math.max(excess, toTitle), behavior: "instant" });
  });
}
