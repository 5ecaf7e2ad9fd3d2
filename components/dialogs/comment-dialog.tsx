import { type ReactNode, useState } from "react";
import { TextField } from "@/components/ui/text-field";
import { MAX_COMMENT_LENGTH } from "@/lib/publishing/requests";
import { CommandDialog } from "./command-dialog";

export interface CommentDialogProps {
  title: string;
  /** Resolves with why it failed, or null. */
  action: (comment: string) => Promise<string | null>;
  onClose: () => void;
  /** What the command will do. */
  children: ReactNode;
}

export function CommentDialog({ title, action, onClose, children }: CommentDialogProps): ReactNode {
  const [comment, setComment] = useState("");
  const excess = comment.length - MAX_COMMENT_LENGTH;
  return (
    <CommandDialog
      title={title}
      confirm="Continue"
      validate={() => excess <= 0}
      action={() => action(comment)}
      onClose={onClose}
    >
      <p>{children}</p>
      <TextField
        label="Comments"
        description="Optional. Shown in the version history."
        error={excess > 0 ? `A comment can have ${MAX_COMMENT_LENGTH} characters. Remove ${excess}.` : null}
        multiline
        autoFocus
        value={comment}
        onChange={setComment}
        onKeyDown={(event) => {
          const submits = event.key === "Enter" && (event.ctrlKey || event.metaKey);
          if (submits) (event.target as HTMLTextAreaElement).form?.requestSubmit();
          else event.continuePropagation();
        }}
      />
    </CommandDialog>
  );
}
