import { Settings2 } from "lucide-react";
import type { ReactNode } from "react";
import { CommandMenu } from "./command-menu";
import styles from "./controls.module.css";
import type { MenuLayout } from "./registry";

const SITE_ACTIONS: MenuLayout = {
  label: "Site Actions",
  sections: [
    ["editPage", "newPage", "versionHistory"],
    ["myWork", "siteAdministration"],
    ["useConsole", "useRibbon"],
  ],
};

/** Stands on the dark strip of either UI. */
export function SiteActions(): ReactNode {
  return <CommandMenu menu={SITE_ACTIONS} size="small" icon={Settings2} className={styles.siteActions} />;
}
