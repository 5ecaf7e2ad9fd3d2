import { MessageSquarePlus, MessagesSquare } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "@/components/ui/button";
import { hasWords } from "./drafts";
import { useReview, useReviewState } from "./hooks";
import styles from "./launcher.module.css";

const SETTLE_MS = 150;

interface Point {
  top: number;
  left: number;
}

/** A point in the margin beside the selected text, once the selection has stopped changing. */
function useSelectionPoint(): Point | null {
  const surface = useReviewState((state) => state.surface);
  const [point, setPoint] = useState<Point | null>(null);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const measure = (): Point | null => {
      const selection = getSelection();
      const range = selection && !selection.isCollapsed ? selection.getRangeAt(0) : null;
      const start = range?.startContainer;
      const text = start && surface?.contains(start) && start.parentElement?.closest(".rich-text");
      if (!range || !text) return null;
      return {
        top: range.getBoundingClientRect().top + scrollY,
        left: text.getBoundingClientRect().right + scrollX,
      };
    };
    const onSelect = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => setPoint(measure()), SETTLE_MS);
    };
    onSelect();
    document.addEventListener("selectionchange", onSelect);
    return () => {
      clearTimeout(timer);
      document.removeEventListener("selectionchange", onSelect);
    };
  }, [surface]);
  return point;
}

/** The buttons on the page itself: one beside selected words, and one that counts the open threads. */
export function Launcher(): ReactNode {
  const review = useReview();
  const point = useSelectionPoint();
  const isOpen = useReviewState((state) => state.isOpen);
  const count = useReviewState(({ threads }) => threads?.filter(({ state }) => state === "open").length ?? 0);
  const unsent = useReviewState(
    ({ drafts }) => Object.values(drafts).filter((draft) => draft && hasWords(draft)).length,
  );
  const counted = count > 0 && `${count} ${count === 1 ? "comment" : "comments"}`;
  return (
    <>
      {point && (
        <div className={styles.beside} style={{ top: point.top, left: `min(${point.left + 8}px, 100% - 2.75rem)` }}>
          <Button
            aria-label="Comment on the selection"
            className={styles.round}
            preventFocusOnPress
            onPress={() => review.compose()}
          >
            <MessageSquarePlus size={18} aria-hidden />
          </Button>
        </div>
      )}
      {(counted || unsent > 0) && (
        <Button className={styles.count} data-away={isOpen || undefined} onPress={() => review.open()}>
          <MessagesSquare size={18} aria-hidden />
          {counted && unsent > 0 ? `${counted}, ${unsent} unsent` : counted || "Unsent comment"}
        </Button>
      )}
    </>
  );
}
