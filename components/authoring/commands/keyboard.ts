import type { CommandHost } from "./host";

const ARROWS: Record<string, string> = { ArrowUp: "↑", ArrowDown: "↓" };

const isApple = (): boolean => /Mac|iPhone|iPad/.test(navigator.platform);

/** `Mod+S` as this computer's keyboard has it. */
export function shortcutText(shortcut: string): string {
  if (!isApple()) return shortcut.replace("Mod", "Ctrl");
  return shortcut.replace("Mod+", "⌘").replace("Alt+", "⌥").replace("Shift+", "⇧");
}

function shortcutOf(event: KeyboardEvent): string {
  // On a Cyrillic or Greek layout the S key has another letter, and the browser would still save the HTML.
  const key = /^[^\p{ASCII}]$/u.test(event.key) ? event.code.replace(/^Key/, "") : (ARROWS[event.key] ?? event.key);
  const mod = event.ctrlKey || event.metaKey;
  return [mod && "Mod", event.altKey && "Alt", event.shiftKey && "Shift", key?.toUpperCase()].filter(Boolean).join("+");
}

/** The formatting toolbar while the text has the focus, and otherwise the bar's selected tab or first button. */
function barEntry(inText: boolean): HTMLElement | null {
  const find = (selector: string): HTMLElement | null => document.querySelector(`[data-command-bar] ${selector}`);
  return (
    (inText ? find("[data-field-toolbar] button") : null) ?? find("[role=tab][aria-selected=true]") ?? find("button")
  );
}

/** Listens for the commands' shortcuts, Alt+F10 (to the bar) and Escape (back). Returns a function that stops it. */
export function listenForKeys(host: CommandHost): () => void {
  const bound = Object.entries(host.commands).filter(([, { listens }]) => listens);
  let cameFrom: HTMLElement | null = null;

  const onKeyDown = (event: KeyboardEvent): void => {
    const { editor } = host.context;
    const target = event.target instanceof HTMLElement ? event.target : null;
    const inText = editor?.view.hasFocus() ?? false;
    const inBar = Boolean(target?.closest("[data-command-bar]"));
    const shortcut = shortcutOf(event);

    if (shortcut === "Alt+F10") {
      event.preventDefault();
      if (!inBar) cameFrom = inText ? null : target;
      barEntry(inText)?.focus();
    } else if (shortcut === "ESCAPE" && inBar) {
      if (cameFrom) cameFrom.focus();
      else editor?.view.focus();
      cameFrom = null;
    } else {
      const [id] =
        bound.find(([, command]) => command.shortcut === shortcut && (inText || command.listens === "page")) ?? [];
      if (!id || !host.stateOf(id).shown) return;
      event.preventDefault();
      if (!event.repeat) host.run(id);
    }
  };
  // Captured, because menus and tooltips stop the keys that they see.
  window.addEventListener("keydown", onKeyDown, true);
  return () => window.removeEventListener("keydown", onKeyDown, true);
}
