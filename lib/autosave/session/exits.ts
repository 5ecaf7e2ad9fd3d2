import { noteVersionLeftAt } from "../left-at";
import type { EditSession } from "./edit-session";

const MARK = "holdfastEntry";

function entryMark(state: unknown): unknown {
  return typeof state === "object" && state !== null && MARK in state ? state[MARK] : undefined;
}

function followedLink(event: MouseEvent): HTMLAnchorElement | null {
  if (event.defaultPrevented || event.button !== 0) return null;
  if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return null;
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!(link instanceof HTMLAnchorElement) || link.isContentEditable || link.hasAttribute("download")) return null;
  if (!["", "_self"].includes(link.target) || !link.protocol.startsWith("http")) return null;
  const withinPage = link.hash !== "" && link.href.split("#")[0] === location.href.split("#")[0];
  return withinPage ? null : link;
}

/**
 * Handles every way of leaving an editor's page. Links and forms wait until the work is saved. Back cannot be cancelled
 * once it leaves the document, so the first edit adds a history entry for Back to stop at. An exit that cannot be
 * delayed sends the work while the page unloads.
 */
export class Exits {
  private guarded = false;
  private unloading = false;

  /** Loads another page in place of the added history entry, so that the entry leaves no trace. */
  readonly go = (href: string): void => {
    if (this.guarded) location.replace(href);
    else location.assign(href);
  };

  /** Watches for as long as the document lives, whatever becomes of the components that show the editor. */
  watch(session: EditSession): void {
    const send = (): void => session.workspace?.engine.sendOnExit();
    this.guarded = entryMark(history.state) === "guard";

    document.addEventListener("click", (event) => this.holdLink(event, session));
    document.addEventListener("submit", (event) => this.holdForm(event, session));
    window.addEventListener("popstate", (event) => void this.holdBack(event, session));
    window.addEventListener("online", () => session.workspace?.engine.retryAfresh());
    // All three are needed: when some browsers close, only one of them fires or gets its request out.
    document.addEventListener("visibilitychange", () => document.hidden && send());
    window.addEventListener("beforeunload", (event) => this.beforeUnload(event, session));
    window.addEventListener("pagehide", () => this.pageHide(session));
    window.addEventListener("pageshow", (event) => event.persisted && this.returned(session));

    let { fields } = session.state.get();
    session.state.subscribe(() => {
      if (fields === session.state.get().fields) return;
      fields = session.state.get().fields;
      this.unloading = false;
      if (session.workspace?.engine.unsent) this.guard();
    });
  }

  private guard(): void {
    if (this.guarded) return;
    this.guarded = true;
    history.replaceState({ [MARK]: "editor" }, "");
    history.pushState({ [MARK]: "guard" }, "");
  }

  private holdLink(event: MouseEvent, session: EditSession): void {
    const link = followedLink(event);
    if (!link) return;
    event.preventDefault();
    void session.navigate(link.href);
  }

  private holdForm(event: SubmitEvent, session: EditSession): void {
    const form = event.target;
    if (event.defaultPrevented || !(form instanceof HTMLFormElement) || form.method !== "get") return;
    event.preventDefault();
    const url = new URL(form.action);
    url.search = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)])).toString();
    void session.navigate(url.href);
  }

  private async holdBack(event: PopStateEvent, session: EditSession): Promise<void> {
    if (entryMark(event.state) === "guard") this.guarded = true;
    if (entryMark(event.state) !== "editor") return;
    this.guarded = false;
    this.unloading = false;
    const free = await session.mayLeave();
    // A second press of Back is already taking the author where they wanted to go.
    if (this.unloading) return;
    if (free) history.back();
    else this.guard();
  }

  private beforeUnload(event: BeforeUnloadEvent, session: EditSession): void {
    this.unloading = true;
    session.workspace?.engine.sendOnExit();
    if (session.leavingIsRisky({ online: navigator.onLine })) event.preventDefault();
  }

  private pageHide({ workspace, api, editorId, state }: EditSession): void {
    if (!workspace) return;
    workspace.engine.sendOnExit();
    noteVersionLeftAt(state.get().page.id, workspace.engine.base.version);
    void api.presence({ editorId, baseVersion: workspace.engine.base.version, closing: true });
  }

  /** The back-forward cache brings back a page as it was left. It may be stale, so reload unless it holds unsent work. */
  private returned(session: EditSession): void {
    const engine = session.workspace?.engine;
    if (engine?.unsent && session.state.get().phase === "editing") engine.retryNow();
    else {
      session.close();
      location.reload();
    }
  }
}
