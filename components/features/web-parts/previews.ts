import type { Editor } from "@tiptap/core";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import { partKey, partName } from "@/lib/content/web-part-node";
import type { Preview } from "@/lib/server/web-parts/preview";
import { EDIT_EVENT } from "./events";
import { fetchPreviews } from "./fetch-previews";
import { findBlocks } from "./find-blocks";

const PAUSE_MS = 500;

function make(tag: string, className: string, words = ""): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent: words });
}

/** Keeps the previews of one editor's web parts up to date. */
class Previews {
  /** By `partKey`, so that a part that is moved or brought back by undo shows at once. */
  private readonly known = new Map<string, Preview>();
  private readonly shown = new WeakMap<HTMLElement, string>();
  private asked = "";
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly session: EditSession,
  ) {
    // The author may have published a source in another tab.
    const askAgain = (): void => {
      this.asked = "";
      this.refreshIn(0);
    };
    const stop = new AbortController();
    for (const name of ["focus", "online"]) addEventListener(name, askAgain, { signal: stop.signal });
    editor.on("update", () => this.refreshIn(PAUSE_MS));
    editor.on("destroy", () => stop.abort());
  }

  refreshIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), ms);
  }

  private async refresh(): Promise<void> {
    if (this.editor.isDestroyed) return;
    this.draw();
    const blocks = findBlocks(this.editor.state.doc, "webPart", "heading").map(({ node }) => node);
    const parts = blocks.filter(({ type }) => type === "webPart");
    const asked = JSON.stringify(blocks);
    if (asked === this.asked || parts.length === 0) return;
    this.asked = asked;
    const result = await fetchPreviews(this.session.api.transport, this.session.state.get().page.id, blocks);
    if (asked !== this.asked || this.editor.isDestroyed) return;
    if (result.outcome !== "ok") this.asked = "";
    for (const [index, part] of parts.entries()) {
      const preview = result.outcome === "ok" ? result.parts[index] : this.known.get(partKey(part));
      const refusal = "The preview could not be loaded. The web part is still on the page.";
      this.known.set(partKey(part), preview ?? { html: "", label: partName(String(part.attrs?.kind)), refusal });
    }
    this.draw();
  }

  private draw(): void {
    for (const { node, pos } of findBlocks(this.editor.state.doc, "webPart")) {
      const frame = this.editor.view.nodeDOM(pos);
      const preview = this.known.get(partKey(node));
      if (!(frame instanceof HTMLElement) || !preview) continue;
      // Drawing it again would reload a frame or a video.
      const state = JSON.stringify(preview);
      if (this.shown.get(frame) === state) continue;
      this.shown.set(frame, state);
      this.fill(frame, preview);
    }
  }

  private fill(frame: HTMLElement, { label, html, refusal }: Preview): void {
    const edit = (): void => {
      const { pos } =
        findBlocks(this.editor.state.doc, "webPart").find(({ pos }) => this.editor.view.nodeDOM(pos) === frame) ?? {};
      if (pos === undefined) return;
      this.editor.commands.setNodeSelection(pos);
      dispatchEvent(new Event(EDIT_EVENT));
    };
    // A text box may not contain a control. Keyboard users have the Edit Web Part command.
    const button = make("span", "part-edit", "Edit");
    button.onclick = edit;
    frame.ondblclick = edit;
    const bar = make("div", "part-bar", label);
    bar.append(button);
    const view = make("div", refusal ? "part-problem" : "", refusal);
    if (!refusal) view.innerHTML = html;
    // A click selects the part, and follows none of its links.
    view.inert = true;
    frame.replaceChildren(bar, view);
  }
}

const previews = new WeakMap<Editor, Previews>();

export function showPreviews(editor: Editor, session: EditSession): void {
  if (editor.isDestroyed) return;
  const own = previews.get(editor) ?? new Previews(editor, session);
  previews.set(editor, own);
  own.refreshIn(0);
}
