import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";

interface Props {
  /** Takes over from the form, where scripts run. */
  onSignOut?: () => void;
  isBusy?: boolean;
}

export function SignOutForm({ onSignOut, isBusy = false }: Props): ReactNode {
  return (
    <form
      method="post"
      action="/api/sign-out"
      onSubmit={(event) => {
        if (onSignOut) event.preventDefault();
        onSignOut?.();
      }}
    >
      <button type="submit" className={buttonClass("quiet", "small")} aria-busy={isBusy}>
        Sign out
      </button>
    </form>
  );
}
