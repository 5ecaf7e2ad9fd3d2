import { Building2 } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button-class";
import type { CompanyOffer } from "@/lib/publishing/sign-in-problems";
import styles from "./company-button.module.css";

export interface CompanyButtonProps {
  offer: CompanyOffer;
  /** A path on this site. */
  next: string;
  inNewWindow?: boolean;
  /** No password form follows. */
  isAlone?: boolean;
}

/** Shown above a password form. */
export function CompanyButton({ offer, next, inNewWindow, isAlone }: CompanyButtonProps): ReactNode {
  return (
    <div className={styles.company}>
      <a
        href={`${offer.href}?${new URLSearchParams({ next })}`}
        className={buttonClass("primary")}
        target={inNewWindow ? "_blank" : undefined}
      >
        <Building2 size={18} aria-hidden />
        {offer.label}
      </a>
      {!isAlone && <p className={styles.divider}>or with a password</p>}
    </div>
  );
}
