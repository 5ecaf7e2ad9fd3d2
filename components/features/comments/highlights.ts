import { NEW } from "./drafts";
import type { Review, ReviewState } from "./review";

// Not in a stylesheet: the build's CSS parser does not know `::highlight`.
const RULES = `@media screen {
  ::highlight(comment) { background: rgb(250 190 30 / 0.24); text-decoration: underline 2px rgb(214 150 0 / 0.7); }
  ::highlight(comment-active) { background: #fcd36b; color: #0b2231; }
}`;

/** The words of open threads, and of the active one. */
function shownMarks({ threads, marks, active, isOpen }: ReviewState): [id: string, range: Range][] {
  const open = new Set(threads?.filter(({ state }) => state === "open").map(({ id }) => id));
  return [...marks]
    .filter(([id]) => open.has(id) || (isOpen && (id === active || id === NEW)))
    .map(([id, { range }]) => [id, range]);
}

/** The browser paints the highlights without changing the text's elements. Returns a function that stops it. */
export function paintHighlights({ state }: Review): () => void {
  if (!("highlights" in CSS)) return () => {};
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(RULES);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  const paint = (): void => {
    const shown = shownMarks(state.get());
    const active = shown.filter(([id]) => id === state.get().active);
    CSS.highlights.set("comment", new Highlight(...shown.map(([, range]) => range)));
    CSS.highlights.set("comment-active", new Highlight(...active.map(([, range]) => range)));
  };
  paint();
  const stop = state.subscribe(paint);
  return () => {
    stop();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}

/** The thread whose words are at a point of the window. Where several overlap, the shortest. */
export function threadAt(state: ReviewState, x: number, y: number): string | undefined {
  const covers = ({ left, right, top, bottom }: DOMRect): boolean => left <= x && x <= right && top <= y && y <= bottom;
  return shownMarks(state)
    .filter(([, range]) => [...range.getClientRects()].some(covers))
    .sort(([, a], [, b]) => a.toString().length - b.toString().length)[0]?.[0];
}

/** Scrolls the words into the part of the window that the bar and a phone's sheet do not cover. */
export function reveal(range: Range, panel: HTMLElement | null): void {
  const fold = range.startContainer.parentElement?.closest("details");
  if (fold) fold.open = true;
  const top = document.querySelector("[data-console-slot]")?.getBoundingClientRect().bottom ?? 0;
  const sheet = panel?.getBoundingClientRect();
  const bottom = sheet?.left === 0 ? sheet.top : innerHeight;
  const words = range.getBoundingClientRect();
  if (words.top < top + 8 || words.bottom > bottom - 8) scrollBy({ top: words.top - top - (bottom - top) / 3 });
}
