import { type FormEvent, type ReactNode, useEffect, useState } from "react";
import { Button } from "./button";
import styles from "./forms.module.css";
import { useIsReady } from "./hooks";
import { ErrorNotice } from "./notice";

interface SaveFooterProps {
  label: string;
  /** Why the last try saved nothing. */
  problem: string | null;
  isPending: boolean;
  isUnsaved: boolean;
}

/** The footer of a form that is saved as a whole. It stays in view, and warns before unsaved changes are left. */
export function SaveFooter({ label, problem, isPending, isUnsaved }: SaveFooterProps): ReactNode {
  useEffect(() => {
    // A successful save reloads the screen while `isPending` is still true.
    if (!isUnsaved || isPending) return;
    const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isUnsaved, isPending]);

  return (
    <div className={styles.footer}>
      <ErrorNotice>{problem}</ErrorNotice>
      <div className={styles.submit}>
        <Button type="submit" variant="primary" isPending={isPending}>
          {label}
        </Button>
        {isUnsaved && <span className={styles.note}>Not saved yet</span>}
      </div>
    </div>
  );
}

interface SaveFormProps extends Pick<SaveFooterProps, "label" | "isUnsaved"> {
  /** Resolves with why nothing was saved, or with null once the screen is reloading. */
  save: () => Promise<string | null>;
  children: ReactNode;
}

/** A form that is saved as a whole, and disabled until the page's scripts have taken over. */
export function SaveForm({ save, children, ...footer }: SaveFormProps): ReactNode {
  const ready = useIsReady();
  const [problem, setProblem] = useState<string | null>(null);
  const [pending, setPending] = useState(false);

  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (pending) return;
    setPending(true);
    const reason = await save();
    setProblem(reason);
    setPending(reason === null);
  };

  return (
    <form noValidate onSubmit={submit}>
      <fieldset disabled={!ready}>
        {children}
        <SaveFooter {...footer} problem={problem} isPending={pending} />
      </fieldset>
    </form>
  );
}
