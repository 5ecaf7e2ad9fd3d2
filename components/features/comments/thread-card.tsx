import { Check, RotateCcw } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useBarState } from "@/components/authoring/commands/hooks";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Thread } from "@/lib/publishing/comments";
import { CommentView } from "./comment-view";
import { Composer } from "./composer";
import { useFocusRequest, useReview, useReviewState } from "./hooks";
import styles from "./panel.module.css";
import { boxOf, PANEL } from "./review";

function Subject({ thread }: { thread: Thread }): ReactNode {
  const { id, quote, suggestion, withheld, state } = thread;
  // Go by the text on screen, which may be an old version or just typed.
  const detached = useReviewState(({ surface, marks }) => (surface ? !marks.has(id) : thread.detached));
  const edited = useReviewState(({ marks }) => marks.get(id)?.intact === false);
  if (withheld) return <p className={styles.note}>On words that have not been checked in</p>;
  if (quote === null) return <p className={styles.note}>On the whole page</p>;
  return (
    <>
      <blockquote
        className={styles.quote}
        dir="auto"
        data-detached={detached || undefined}
        data-whole={suggestion !== null || undefined}
      >
        {suggestion === null ? (
          quote
        ) : (
          <>
            <span className="visually-hidden">{suggestion === "" ? "Delete " : "Replace "}</span>
            <s className={styles.removed}>{quote}</s>
            {suggestion !== "" && <span className="visually-hidden"> with</span>}{" "}
            {suggestion !== "" && <span className={styles.added}>{suggestion}</span>}
          </>
        )}
      </blockquote>
      {state === "open" && (detached || edited) && (
        <p className={styles.note}>
          {detached && <Badge tone="warning">Detached</Badge>}{" "}
          {detached ? "These words are not in this text." : "These words have been edited since."}
        </p>
      )}
    </>
  );
}

export function ThreadCard({ thread }: { thread: Thread }): ReactNode {
  const { id, state, suggestion, resolvedBy, replies } = thread;
  const review = useReview();
  const editing = useBarState(({ session }) => session !== null);
  const isActive = useReviewState(({ active }) => active === id);
  const isReplying = useReviewState(({ drafts }) => drafts[id] !== undefined);
  const card = useFocusRequest<HTMLElement>(id);
  const [failure, setFailure] = useState<string | null>(null);
  const [pending, setPending] = useState(false);
  const isOpen = state === "open";

  useEffect(() => {
    // Pressing one of its buttons activates it too, and the button must not slide away from under the pointer.
    const isPressed = card.current !== document.activeElement && card.current?.contains(document.activeElement);
    if (isActive && !isPressed) card.current?.scrollIntoView({ block: "nearest" });
  }, [isActive, card]);

  const activate = (): void => review.state.set({ active: id });
  const attempt = async (command: () => Promise<string | null>, thenFocus?: string): Promise<void> => {
    if (pending) return;
    setPending(true);
    const reason = await command();
    setFailure(reason);
    setPending(false);
    // The card has moved to the other list, and the focus must not be lost with it.
    if (reason === null && thenFocus) review.open(thenFocus);
  };
  const reply = (): void => {
    review.write(id, {});
    review.open(boxOf(id));
  };

  return (
    <section
      ref={card}
      tabIndex={-1}
      aria-label={`${suggestion === null ? "Comment" : "Suggestion"} by ${thread.author.name}`}
      className={styles.card}
      data-active={isActive || undefined}
      onFocus={activate}
    >
      <Subject thread={thread} />
      {[thread, ...replies].map((comment) => (
        <CommentView key={comment.id} comment={comment} thread={thread} />
      ))}
      {!isOpen && (
        <p className={styles.note}>
          {state === "applied" ? "Applied" : "Resolved"} by <bdi>{resolvedBy?.name}</bdi>
        </p>
      )}
      {isOpen && suggestion !== null && !editing && (
        <p className={styles.note}>Whoever edits the page can apply this with one click.</p>
      )}
      {failure && (
        <Notice tone="warning" role="alert">
          {failure}
        </Notice>
      )}
      {isReplying ? (
        <Composer slot={id} threadId={id} label="Reply" />
      ) : (
        <div className={styles.actions}>
          {isOpen && suggestion !== null && editing && (
            <Button size="small" variant="primary" onPress={() => attempt(() => review.apply(thread))}>
              Apply
            </Button>
          )}
          <Button size="small" onPress={reply}>
            Reply
          </Button>
          <Button
            size="small"
            variant="quiet"
            className={styles.last}
            onPress={() => attempt(() => review.setState(id, isOpen ? "resolved" : "open"), isOpen ? PANEL : id)}
          >
            {isOpen ? <Check size={16} aria-hidden /> : <RotateCcw size={14} aria-hidden />}
            {isOpen ? "Resolve" : "Reopen"}
          </Button>
        </div>
      )}
    </section>
  );
}
