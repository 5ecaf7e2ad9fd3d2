import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";

/** For pages that run no script. */
export function SignOutForm(): ReactNode {
  return (
    <form method="post" action="/api/sign-out">
      <button type="submit" className={buttonClass("quiet", "small")}>
        Sign out
      </button>
    </form>
  );
}
