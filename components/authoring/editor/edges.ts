import { Extension } from "@tiptap/core";
import { NodeSelection, Plugin, TextSelection } from "@tiptap/pm/state";
import type { EditorView } from "@tiptap/pm/view";

type Edge = "up" | "down";

const BOXES = ["table", "columns", "callout", "collapsible"];

function addLine(view: EditorView, edge: Edge): true {
  const { tr, doc, schema } = view.state;
  const at = edge === "up" ? 0 : doc.content.size;
  tr.insert(at, schema.node("paragraph"));
  view.dispatch(tr.setSelection(TextSelection.create(tr.doc, at + 1)).scrollIntoView());
  return true;
}

/** Whether the selection is in a picture, rule, table or section at this edge of the page, with no line beyond it. */
function isAtEdge(view: EditorView, edge: Edge): boolean {
  const { selection } = view.state;
  const { $from } = selection;
  const onBlock = selection instanceof NodeSelection && selection.node.isBlock;
  const inBox = selection.empty && $from.depth > 1 && BOXES.includes($from.node(1).type.name);
  if (!onBlock && !(inBox && view.endOfTextblock(edge))) return false;
  for (let depth = onBlock ? $from.depth : $from.depth - 1; depth >= 0; depth--) {
    const parent = $from.node(depth);
    const outermost = edge === "up" ? 0 : parent.childCount - 1;
    const isSideBySide = parent.type.name === "tableRow" || parent.type.name === "columns";
    if (!isSideBySide && $from.index(depth) !== outermost) return false;
  }
  return true;
}

/**
 * An arrow key or a click past a table or picture at the edge of the page adds an empty line there. Adding it up front
 * would turn opening a page into an edit.
 */
export const Edges = Extension.create({
  name: "edges",
  // Ahead of the tables' own arrow keys, which would keep the cursor inside.
  priority: 200,
  addKeyboardShortcuts: () => ({
    ArrowUp: ({ editor: { view } }) => isAtEdge(view, "up") && addLine(view, "up"),
    ArrowDown: ({ editor: { view } }) => isAtEdge(view, "down") && addLine(view, "down"),
  }),
  addProseMirrorPlugins: () => [
    new Plugin({
      props: {
        handleClick: (view, _, { clientY }) => {
          const { lastChild, content } = view.state.doc;
          if (!lastChild || ["paragraph", "heading", "bulletList", "orderedList"].includes(lastChild.type.name)) return;
          const last = view.nodeDOM(content.size - lastChild.nodeSize);
          return last instanceof Element && clientY > last.getBoundingClientRect().bottom && addLine(view, "down");
        },
      },
    }),
  ],
});
