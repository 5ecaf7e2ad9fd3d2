"use client";

import type { ReactNode } from "react";
import { Toolbar } from "react-aria-components";
import { Bar } from "@/components/authoring/commands/bar";
import { CommandButton } from "@/components/authoring/commands/command-button";
import { CommandMenu } from "@/components/authoring/commands/command-menu";
import { useHost } from "@/components/authoring/commands/hooks";
import { usePageStatus } from "@/components/authoring/commands/page-status";
import { SiteActions } from "@/components/authoring/commands/site-actions";
import type { BarProps } from "@/components/authoring/commands/types";
import { COMMANDS, type CommandId } from "@/components/features/commands";
import { LazyComments } from "@/components/features/comments/commands";
import { siteActionsMenu } from "@/components/features/menus";
import { Badge } from "@/components/ui/badge";
import styles from "./console.module.css";
import { FormatToolbar } from "./format-toolbar";
import { pageMenu } from "./menus/page";
import { toolsMenu } from "./menus/tools";
import { workflowMenu } from "./menus/workflow";
import { SavingBox } from "./saving-box";
import { ToolStrips } from "./tool-strips";

const MENUS = [pageMenu, workflowMenu, toolsMenu];
const QUICK_ACCESS: CommandId[] = ["editPage", "saveAndClose", "checkIn", "submit", "publish"];

function StatusLine(): ReactNode {
  const status = usePageStatus();
  const { link } = useHost();
  return (
    <div className={styles.strip}>
      <SiteActions menu={siteActionsMenu} />
      {status && (
        <>
          <span className={styles.version}>
            Version: <strong>{status.version}</strong>
          </span>
          <span className={styles.status}>
            <span className={styles.wide}>Status:</span>
            <Badge tone={status.tone}>{status.label}</Badge>
          </span>
          <span className={styles.detail} title={status.detail}>
            {status.detail}
          </span>
        </>
      )}
      {link && <div className={styles.session}>{link.status}</div>}
    </div>
  );
}

/** The v3 page editing toolbar: a status line over menus and quick-access buttons. */
export function Console(props: BarProps): ReactNode {
  return (
    <Bar {...props} commands={COMMANDS}>
      <StatusLine />
      {props.page && (
        <Toolbar aria-label="Page editing" className={styles.toolbar}>
          <div className={styles.set}>
            {MENUS.map((menu) => (
              <CommandMenu key={menu.label} menu={menu} size="small" className={styles.menu} />
            ))}
          </div>
          <div className={styles.set}>
            {QUICK_ACCESS.map((id) => (
              <CommandButton key={id} id={id} size="small" className={styles.quick} />
            ))}
          </div>
          <ToolStrips />
        </Toolbar>
      )}
      <FormatToolbar />
      <SavingBox />
      <LazyComments />
    </Bar>
  );
}
