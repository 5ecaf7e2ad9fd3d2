import { Settings2 } from "lucide-react";
import type { ReactNode } from "react";
import { CommandMenu } from "./command-menu";
import styles from "./controls.module.css";
import { useBarState } from "./hooks";
import type { MenuDefinition } from "./types";

/** Shown on the dark strip of either UI. */
export function SiteActions({ menu }: { menu: MenuDefinition }): ReactNode {
  const { toReview = 0, rejected = 0 } = useBarState(({ attention }) => attention) ?? {};
  const text = [toReview > 0 && `${toReview} to review`, rejected > 0 && `${rejected} rejected`]
    .filter(Boolean)
    .join(", ");
  const badge = text ? { count: toReview + rejected, text: `${text}, under My Work` } : undefined;
  return <CommandMenu badge={badge} menu={menu} size="small" icon={Settings2} className={styles.siteActions} />;
}
