import { Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useHost } from "@/components/authoring/commands/hooks";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Time } from "@/components/ui/time";
import { includesLevel } from "@/lib/publishing/access";
import type { PageComment, Thread } from "@/lib/publishing/comments";
import { Composer } from "./composer";
import { editSlot } from "./drafts";
import { useReview, useReviewState } from "./hooks";
import styles from "./panel.module.css";
import { boxOf } from "./review";

const LONG = { characters: 700, lines: 14 };
const TINTS = ["blue", "green", "orange", "pink", "yellow"];

function Avatar({ name }: { name: string }): ReactNode {
  const initials = name.split(/\s+/, 2).map((word) => [...word][0]?.toUpperCase());
  const tint = TINTS[[...name].reduce((hash, letter) => (hash * 7 + letter.charCodeAt(0)) % 997, 0) % TINTS.length];
  return (
    <span aria-hidden className={styles.avatar} style={{ background: `var(--highlight-${tint})` }}>
      {initials.join("")}
    </span>
  );
}

function withMentions({ text, mentions }: PageComment): ReactNode {
  if (mentions.length === 0) return text;
  const names = mentions.toSorted((a, b) => b.length - a.length).map((name) => name.replace(/[^\w\s]/g, "\\$&"));
  return text.split(new RegExp(`(@(?:${names.join("|")}))`)).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      // biome-ignore lint/suspicious/noArrayIndexKey: the parts never change order
      <b key={index} className={styles.mention}>
        {part}
      </b>
    ),
  );
}

/** A long comment is folded, so that it does not push every other thread out of the panel. */
function CommentText({ comment }: { comment: PageComment }): ReactNode {
  const [isWhole, setIsWhole] = useState(false);
  const isLong = comment.text.length > LONG.characters || comment.text.split("\n").length > LONG.lines;
  return (
    <>
      <p className={styles.text} dir="auto" data-folded={(isLong && !isWhole) || undefined}>
        {withMentions(comment)}
      </p>
      {isLong && (
        <Button variant="quiet" size="small" className={styles.more} onPress={() => setIsWhole(!isWhole)}>
          {isWhole ? "Show less" : "Show more"}
        </Button>
      )}
    </>
  );
}

export function CommentView({ comment, thread }: { comment: PageComment; thread: Thread }): ReactNode {
  const { id, author, at, edited, text } = comment;
  const review = useReview();
  const { user, page, timeZone } = useHost().context;
  const slot = editSlot(id);
  const isEditing = useReviewState(({ drafts }) => drafts[slot] !== undefined);
  const [question, setQuestion] = useState<string | null>(null);
  const goesWithIt = id === thread.id ? thread.replies : [];
  const isManager = page !== null && includesLevel(page.level, "manage");
  const mayDelete = isManager || [comment, ...goesWithIt].every((one) => one.author.id === user.id);
  const edit = (): void => {
    review.write(slot, { id, text });
    review.open(boxOf(slot));
  };
  const ask = (): void =>
    setQuestion(goesWithIt.length > 0 ? "Delete this comment and its replies?" : "Delete this comment?");

  return (
    <div className={styles.comment}>
      <div className={styles.byline}>
        <Avatar name={author.name} />
        <div>
          <bdi>{author.name}</bdi>
          <span>
            <Time value={at} timeZone={timeZone} />
            {edited && " · edited"}
          </span>
        </div>
        {author.id === user.id && !isEditing && (
          <Button variant="quiet" size="small" aria-label="Edit comment" className={styles.icon} onPress={edit}>
            <Pencil size={14} aria-hidden />
          </Button>
        )}
        {mayDelete && (
          <Button variant="quiet" size="small" aria-label="Delete comment" className={styles.icon} onPress={ask}>
            <Trash2 size={14} aria-hidden />
          </Button>
        )}
      </div>
      {isEditing && <Composer slot={slot} threadId={thread.id} label="Your comment" confirm="Update" />}
      {!isEditing && text && <CommentText comment={comment} />}
      {question && (
        <Notice
          tone="danger"
          role="alert"
          actions={
            <>
              <Button size="small" variant="danger" onPress={async () => setQuestion(await review.remove(id))}>
                Delete
              </Button>
              <Button
                size="small"
                onPress={() => {
                  setQuestion(null);
                  review.open(thread.id);
                }}
              >
                Keep
              </Button>
            </>
          }
        >
          {question}
        </Notice>
      )}
    </div>
  );
}
