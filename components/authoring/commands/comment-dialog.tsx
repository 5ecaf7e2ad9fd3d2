import { type ReactNode, useState } from "react";
import { TextField } from "@/components/ui/text-field";
import { MAX_COMMENT_LENGTH } from "@/lib/publishing/text";
import { CommandDialog } from "./command-dialog";
import type { CommandFailure } from "./sender";
import { forgetUnfinished, useUnfinished } from "./unfinished";

export interface CommentDialogProps {
  title: string;
  /** Resolves with why it failed, or null. */
  action: (comment: string) => Promise<CommandFailure | null>;
  onClose: () => void;
  /** What the command will do. */
  children: ReactNode;
  /** Fields above the comment, and their validation. */
  fields?: ReactNode;
  validate?: () => boolean;
  /** One of those fields takes the focus, in place of the comment. */
  focusFields?: boolean;
  /** Shown last, just above the buttons. */
  warnings?: ReactNode;
  /** Who will read the comment. */
  description?: string;
  /** Makes the comment required, and is shown when it is missing. */
  whenEmpty?: string;
}

export function CommentDialog(props: CommentDialogProps): ReactNode {
  const { title, action, onClose, children, fields, validate, whenEmpty } = props;
  const [comment, setComment] = useUnfinished(props.warnings === undefined ? null : title, "comment", () => "");
  const cancel = (): void => {
    forgetUnfinished(title);
    onClose();
  };
  const [tried, setTried] = useState(false);
  const excess = comment.length - MAX_COMMENT_LENGTH;
  const tooLong = excess > 0 ? `A comment can have ${MAX_COMMENT_LENGTH} characters. Remove ${excess}.` : null;
  const missing = comment.trim() === "" ? whenEmpty : null;
  const isValid = (): boolean => {
    setTried(true);
    return validate?.() !== false && !tooLong && !missing;
  };
  return (
    <CommandDialog title={title} confirm="Continue" validate={isValid} action={() => action(comment)} onClose={cancel}>
      <p>{children}</p>
      {fields}
      <TextField
        label="Comments"
        description={props.description ?? "Optional. Shown in the version history."}
        error={tooLong ?? (tried ? missing : null)}
        isRequired={whenEmpty !== undefined}
        multiline
        autoFocus={!props.focusFields}
        value={comment}
        onChange={setComment}
        onKeyDown={(event) => {
          const submits = event.key === "Enter" && (event.ctrlKey || event.metaKey);
          if (submits) (event.target as HTMLTextAreaElement).form?.requestSubmit();
          else event.continuePropagation();
        }}
      />
      {props.warnings}
    </CommandDialog>
  );
}
