import { closeHistory } from "@tiptap/pm/history";
import type { EditorView } from "@tiptap/pm/view";
import { shortcutText } from "@/components/authoring/commands/keyboard";
import type { StandIn } from "@/components/features/media/tools";
import type { Uploader } from "@/components/features/media/uploads";
import { markdownToHtml } from "@/lib/content/markdown";

const NAMED_WORDS = 12;

/** Formats Markdown that was pasted as plain text. It is a separate undo step, so one undo restores the plain text. */
export async function formatMarkdown(
  uploader: Uploader,
  view: EditorView,
  text: string,
  standIn: StandIn,
): Promise<void> {
  const tools = await uploader.load();
  if (view.isDestroyed) return;
  const { html, leftOut } = markdownToHtml(text);
  const before = view.state.doc;
  view.dispatch(closeHistory(view.state.tr));
  tools.finishPaste({ html, text, rtf: "", files: [] }, standIn);
  view.dispatch(closeHistory(view.state.tr));
  if (view.state.doc === before) return;
  const done = `The pasted text was formatted as Markdown. Undo (${shortcutText("Mod+Z")}) gives it back as it was written.`;
  const words = leftOut.slice(0, NAMED_WORDS).join(" ") + (leftOut.length > NAMED_WORDS ? " …" : "");
  if (words) uploader.say(`${done} These words had no place in the result: “${words}”.`);
  else uploader.say(done, "info");
}
