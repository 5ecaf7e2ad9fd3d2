import type { Editor } from "@tiptap/core";
import { NodeSelection } from "@tiptap/pm/state";
import { GripVertical } from "lucide-react";
import { type DragEvent, type ReactNode, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { shortcutText } from "@/components/authoring/commands/keyboard";
import styles from "./block-handle.module.css";

/** Pointing at the first line of a callout or collapsible section picks the whole section. */
const BLOCK = ".ProseMirror > *, [data-column] > *, li, :is([data-callout], [data-collapsible]) > :not(:first-child)";
const SIZE = 24;

interface Handle {
  block: Element;
  left: number;
  top: number;
}

function handleFor(block: Element): Handle {
  const top = block.getBoundingClientRect().top + scrollY;
  // A list item's bullet is outside its box.
  const { left, right } = ((block.matches("li") && block.parentElement) || block).getBoundingClientRect();
  return { block, top: top + 2, left: block.matches(":dir(rtl)") ? right + 6 : Math.max(0, left - SIZE - 6) };
}

/** On its way from a block to the handle, the pointer crosses what lies around that block. */
function isOnTheWay({ block, left }: Handle, { clientX, clientY }: MouseEvent): boolean {
  const box = block.getBoundingClientRect();
  const [from, to] = left < box.left ? [left, box.left] : [box.right, left + SIZE];
  return clientX >= from && clientX <= to && clientY >= box.top && clientY <= Math.max(box.bottom, box.top + SIZE);
}

/** Follows the mouse from block to block. A click selects the block, and dragging moves it. */
export function BlockHandle({ editor: { view } }: { editor: Editor }): ReactNode {
  const [handle, setHandle] = useState<Handle | null>(null);

  useEffect(() => {
    const done = new AbortController();
    const options = { signal: done.signal, passive: true };
    const follow = (event: MouseEvent): void => {
      if (event.buttons !== 0 || !(event.target instanceof Element)) return;
      let block = view.dom.contains(event.target) ? event.target.closest(BLOCK) : null;
      // A list in a web part's preview is not a block of the page.
      while (block?.parentElement?.closest("[contenteditable=false]")) block = block.parentElement.closest(BLOCK);
      setHandle((old) => (old && (old.block === block || isOnTheWay(old, event)) ? old : block && handleFor(block)));
    };
    const hide = (): void => setHandle(null);
    addEventListener("mousemove", follow, options);
    addEventListener("keydown", hide, options);
    return () => done.abort();
  }, [view]);

  if (!handle) return null;

  const select = (): NodeSelection | null => {
    const { parentNode } = handle.block;
    if (!parentNode || !view.dom.contains(parentNode)) return null;
    const pos = view.posAtDOM(parentNode, [...parentNode.childNodes].indexOf(handle.block as ChildNode));
    if (!view.state.doc.nodeAt(pos)?.isBlock) return null;
    const selection = NodeSelection.create(view.state.doc, pos);
    view.dispatch(view.state.tr.setSelection(selection));
    view.focus();
    return selection;
  };
  const startDrag = (event: DragEvent): void => {
    const selection = select();
    if (!selection) {
      event.preventDefault();
      return;
    }
    const { dom, text, slice } = view.serializeForClipboard(selection.content());
    event.dataTransfer.setData("text/html", dom.innerHTML);
    event.dataTransfer.setData("text/plain", text);
    event.dataTransfer.effectAllowed = "copyMove";
    event.dataTransfer.setDragImage(handle.block, 0, 0);
    view.dragging = { slice, move: true };
  };
  const endDrag = (): void => {
    view.dragging = null;
    setHandle(null);
  };

  return createPortal(
    // The keyboard and screen readers have the commands Move Block Up and Move Block Down instead.
    <div
      aria-hidden
      draggable
      data-block-handle
      className={styles.handle}
      style={{ left: handle.left, top: handle.top, width: SIZE, height: SIZE }}
      title={`Drag to move, or press ${shortcutText("Alt+Shift+↑")} or ↓`}
      onClick={select}
      onDragStart={startDrag}
      onDragEnd={endDrag}
    >
      <GripVertical size={16} />
    </div>,
    document.body,
  );
}
