import { Replace, X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { ErrorNotice } from "@/components/ui/notice";
import { hasWords } from "./drafts";
import { useFocusRequest, useReview, useReviewState } from "./hooks";
import { MentionBox } from "./mention-box";
import styles from "./panel.module.css";
import { boxOf, PANEL } from "./review";

interface ComposerProps {
  slot: string;
  threadId?: string;
  label: string;
  confirm?: string;
}

/** Writes a new comment or a reply, or edits one. The draft is kept until the server has it or Cancel is pressed. */
export function Composer({ slot, threadId, label, confirm = "Send" }: ComposerProps): ReactNode {
  const review = useReview();
  const draft = useReviewState(({ drafts }) => drafts[slot]);
  const isKept = useReviewState((state) => state.draftsAreKept);
  const box = useFocusRequest<HTMLTextAreaElement>(boxOf(slot));
  const replacement = useFocusRequest<HTMLTextAreaElement>(boxOf(`${slot}:suggestion`));
  const [failure, setFailure] = useState<string | null>(null);
  const [pending, setPending] = useState(false);
  if (!draft) return null;
  const quote = draft.selection?.anchor.quote;

  const send = async (): Promise<void> => {
    if (pending) return;
    if (!hasWords(draft)) return setFailure("Write something first.");
    setPending(true);
    setFailure(await review.send(slot, threadId));
    setPending(false);
  };
  const cancel = (): void => {
    review.discard(slot);
    review.open(threadId ?? PANEL);
  };
  const suggest = (): void => {
    review.write(slot, { suggestion: quote });
    review.open(boxOf(`${slot}:suggestion`));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void send();
  };

  return (
    <form className={styles.composer} onKeyDown={onKeyDown}>
      {quote !== undefined && (
        <div className={styles.subject}>
          <blockquote className={styles.quote} dir="auto">
            {quote}
          </blockquote>
          {!hasWords({ ...draft, text: "" }) && (
            <Button
              variant="quiet"
              size="small"
              aria-label="Remove the quote"
              className={styles.icon}
              isDisabled={pending}
              onPress={() => review.dropSelection()}
            >
              <X size={14} aria-hidden />
            </Button>
          )}
        </div>
      )}
      {quote === undefined && !threadId && <p className={styles.note}>On the whole page</p>}
      {draft.suggestion !== null && (
        <label className={styles.note}>
          Replace with
          <textarea
            ref={replacement}
            className={styles.box}
            rows={1}
            dir="auto"
            placeholder="Nothing: delete the words"
            readOnly={pending}
            value={draft.suggestion}
            onKeyDown={(event) => event.key === "Enter" && !event.nativeEvent.isComposing && event.preventDefault()}
            onChange={({ target }) => review.write(slot, { suggestion: target.value.replace(/\s*\n\s*/g, " ") })}
          />
        </label>
      )}
      <MentionBox
        ref={box}
        label={label}
        readOnly={pending}
        value={draft.text}
        onChange={(text) => review.write(slot, { text })}
      />
      {!isKept && <p className={styles.note}>This browser cannot keep a draft. Send it before you leave the page.</p>}
      <ErrorNotice>{failure}</ErrorNotice>
      <div className={styles.actions}>
        <Button size="small" variant="primary" aria-disabled={pending || undefined} onPress={send}>
          {confirm}
        </Button>
        <Button size="small" variant="quiet" isDisabled={pending} onPress={cancel}>
          Cancel
        </Button>
        {quote !== undefined && !quote.includes("\n") && draft.suggestion === null && (
          <Button size="small" variant="quiet" className={styles.last} onPress={suggest}>
            <Replace size={15} aria-hidden />
            Suggest a change
          </Button>
        )}
      </div>
    </form>
  );
}
