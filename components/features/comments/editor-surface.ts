import type { Editor, EditorEvents } from "@tiptap/core";
import { closeHistory } from "@tiptap/pm/history";
import type { Node } from "@tiptap/pm/model";
import { isIntact, makeAnchor, type Span } from "@/lib/content/comments/anchor";
import { locate } from "@/lib/content/comments/locate";
import { isWord, splitWords } from "@/lib/content/words";
import { type Anchored, type Marked, type Surface, TextMap } from "./surface";

/** Words are looked for again once typing pauses for this long. */
const PAUSE_MS = 250;

const WORDS_CHANGED = "These words have changed since the suggestion was made, so it cannot be applied.";

interface Source {
  pos: number;
  node: Node;
}

function textMapOf(doc: Node): TextMap<Source> {
  const map = new TextMap<Source>();
  doc.descendants((node, pos) => {
    if (node.isBlock) map.endLine();
    if (node.type.name === "hardBreak") map.add("\n");
    else if (node.isLeaf) map.add(node.text ?? node.attrs.caption ?? node.attrs.name ?? "", { pos, node });
  });
  return map;
}

/** A caption or an attachment's name is taken whole or not at all. */
function toPositions(map: TextMap<Source>, { from, to }: Span): Span | null {
  const ends = map.ends(from, to);
  if (!ends) return null;
  const [[first, start], [last, end]] = ends;
  return { from: first.pos + (first.node.isText ? start : 0), to: last.pos + (last.node.isText ? end : 1) };
}

function toOffsets(map: TextMap<Source>, { from, to }: Span): Span | null {
  return map.span(({ source: { pos, node }, length }) => {
    if (node.isText) return [Math.max(0, from - pos), Math.min(length, to - pos)];
    return from <= pos && pos < to ? [0, length] : null;
  });
}

/** How much of two texts is the same at their start and at their end, in whole words. */
function sharedEnds(a: string, b: string): [head: number, tail: number] {
  const [old, fresh] = [splitWords(a), splitWords(b)];
  let [head, tail] = [0, 0];
  while (old.length > 0 && old[0] === fresh[0]) {
    head += old.shift()?.length ?? 0;
    fresh.shift();
  }
  while (old.length > 0 && old.at(-1) === fresh.at(-1)) {
    tail += old.pop()?.length ?? 0;
    fresh.pop();
  }
  return [head, tail];
}

/**
 * Follows threads' words in the editor. A key-press only maps two numbers for each thread. Nothing is added to the
 * editor's state or its elements, so comments cannot disturb the content, the caret or undo.
 */
export function editorSurface(editor: Editor, onChange: () => void): Surface {
  /** Editor positions, by thread. */
  const followed = new Map<string, Span>();
  /** By thread. */
  const applied = new Map<
    string,
    { before: Node; after: Node; isApplied: boolean; onHistory: (isApplied: boolean) => void }
  >();
  let cached: { doc: Node; map: TextMap<Source> } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const textMap = (): TextMap<Source> => {
    const { doc } = editor.state;
    if (cached?.doc !== doc) cached = { doc, map: textMapOf(doc) };
    return cached.map;
  };

  const follow = ({ transaction, appendedTransactions }: EditorEvents["transaction"]): void => {
    const changes = [transaction, ...appendedTransactions].filter(({ docChanged }) => docChanged);
    if (changes.length === 0) return;
    for (const { mapping } of changes) {
      for (const span of followed.values())
        [span.from, span.to] = [mapping.map(span.from, 1), mapping.map(span.to, -1)];
    }
    const { doc } = editor.state;
    for (const entry of applied.values()) {
      const other = entry.isApplied ? entry.before : entry.after;
      if (other.content.size !== doc.content.size || !other.eq(doc)) continue;
      entry.isApplied = !entry.isApplied;
      entry.onHistory(entry.isApplied);
    }
    clearTimeout(timer);
    timer = setTimeout(onChange, PAUSE_MS);
  };
  editor.on("transaction", follow);

  /** Trust the mapped position while its words are unchanged. Cut and paste, undo and merges need a search. */
  const placeOf = ({ id, anchor }: Anchored): (Span & { intact: boolean }) | null => {
    const map = textMap();
    const known = followed.get(id);
    const mapped = known ? toOffsets(map, known) : null;
    const remains = mapped && { ...mapped, intact: isIntact(map.text, mapped, anchor) };
    const searched = remains?.intact ? null : locate(map.text, anchor);
    // Typing over the words leaves the range around the first new letter, so check that a quoted word remains.
    const left = remains && !remains.intact ? splitWords(map.text.slice(remains.from, remains.to)) : [];
    const quoted = new Set(left.length > 0 ? splitWords(anchor.quote) : []);
    const hasWords = left.some((word) => isWord(word) && quoted.has(word));
    const place = searched?.intact ? searched : remains?.intact || hasWords ? remains : searched;
    const positions = place && toPositions(map, place);
    if (positions) followed.set(id, positions);
    else followed.delete(id);
    return positions && { ...positions, intact: place.intact };
  };

  return {
    contains: (node) => editor.view.dom.contains(node),
    focus: () => editor.view.focus(),
    find(threads) {
      const found = new Map<string, Marked>();
      for (const thread of threads) {
        const place = placeOf(thread);
        if (!place) continue;
        const [start, end] = [editor.view.domAtPos(place.from, 1), editor.view.domAtPos(place.to, -1)];
        const range = new Range();
        range.setStart(start.node, start.offset);
        range.setEnd(end.node, end.offset);
        found.set(thread.id, { range, position: place.from, intact: place.intact });
      }
      return found;
    },
    selected() {
      const span = editor.state.selection.empty ? null : toOffsets(textMap(), editor.state.selection);
      return span && makeAnchor(textMap().text, span);
    },
    replace(thread, text, onHistory) {
      const place = placeOf(thread);
      if (!place?.intact) return WORDS_CHANGED;
      const { quote } = thread.anchor;
      const { doc: before, tr } = editor.state;
      if (before.textBetween(place.from, place.to) !== quote) {
        return "These words are in a caption or a file's name. Change them there.";
      }
      applied.delete(thread.id);
      // Words that stay are not touched, so they keep their formatting and links.
      const [head, tail] = sharedEnds(quote, text);
      const change = closeHistory(tr).setStoredMarks(null);
      const [from, to, fresh] = [place.from + head, place.to - tail, text.slice(head, text.length - tail)];
      editor.view.dispatch(fresh === "" ? change.delete(from, to) : change.insertText(fresh, from, to));
      if (editor.state.doc === before) return "The page cannot be changed just now.";
      editor.view.dispatch(closeHistory(editor.state.tr));
      applied.set(thread.id, { before, after: editor.state.doc, isApplied: true, onHistory });
      editor.commands.setTextSelection(from + fresh.length);
      editor.view.focus();
      editor.commands.scrollIntoView();
      return null;
    },
    destroy() {
      clearTimeout(timer);
      editor.off("transaction", follow);
    },
  };
}
