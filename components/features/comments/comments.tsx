import { type ReactNode, useEffect } from "react";
import { createPortal } from "react-dom";
import { useBarState } from "@/components/authoring/commands/hooks";
import type { CommandContext } from "@/components/authoring/commands/types";
import { laterModule } from "@/components/ui/later-code";
import { paintHighlights, threadAt } from "./highlights";
import { ReviewContext, useReviewState } from "./hooks";
import { Launcher } from "./launcher";
import { pageSurface } from "./page-surface";
import { Panel } from "./panel";
import { Review } from "./review";

export interface LoadedComments {
  review: Review;
  view: ReactNode;
}

export function commentsFor({ transport, page, user }: CommandContext): LoadedComments {
  const review = new Review(transport, page?.id ?? "", page?.holder?.id === user.id);
  return { review, view: <Comments review={review} /> };
}

function useSurface(review: Review): void {
  const editing = useBarState(({ session }) => session !== null);
  const editor = useBarState(({ editor }) => editor);
  useEffect(() => {
    if (!editing) review.setSurface(pageSurface());
    if (!editor) return;
    let isCurrent = true;
    // A separate download, so that view mode loads nothing of the editor.
    laterModule("commentSurface", () => import("./editor-surface")).then(
      ({ editorSurface }) => isCurrent && review.setSurface(editorSurface(editor, review.mark)),
      () => review.state.set({ failure: "Comments could not be shown in the text. Reload the page." }),
    );
    return () => {
      isCurrent = false;
      review.state.get().surface?.destroy?.();
      review.setSurface(null);
    };
  }, [review, editing, editor]);
}

/** A click on marked words shows their thread. In the editor a click is for the caret, so it opens no panel. */
function followClicks(review: Review, signal: AbortSignal): void {
  const onClick = ({ target, clientX, clientY }: MouseEvent): void => {
    const state = review.state.get();
    const { surface, isOpen } = state;
    if (!(target instanceof Element) || !surface?.contains(target) || !getSelection()?.isCollapsed) return;
    const id = threadAt(state, clientX, clientY) ?? null;
    if (isOpen) review.state.set({ active: id });
    else if (id && !surface.replace && !target.closest("a")) {
      review.state.set({ active: id });
      review.open(id);
    }
  };
  document.addEventListener("click", onClick, { signal });
}

function CommentsScreen(): ReactNode {
  const isOpen = useReviewState((state) => state.isOpen);
  return (
    <>
      {isOpen && <Panel />}
      <Launcher />
    </>
  );
}

/** The highlights, the buttons beside the text and the panel. */
function Comments({ review }: { review: Review }): ReactNode {
  useSurface(review);
  useEffect(() => paintHighlights(review), [review]);
  useEffect(() => {
    const done = new AbortController();
    followClicks(review, done.signal);
    // A notice links to its thread.
    const linked = new URLSearchParams(location.search).get("comment");
    if (linked) {
      review.state.set({ active: linked });
      review.open(linked);
    } else if (!review.state.get().isOpen) void review.load();
    return () => done.abort();
  }, [review]);
  return createPortal(
    <ReviewContext value={review}>
      <CommentsScreen />
    </ReviewContext>,
    document.body,
  );
}
