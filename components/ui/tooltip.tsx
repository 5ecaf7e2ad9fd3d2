"use client";

import type { ReactNode } from "react";
import { Tooltip as AriaTooltip, type TooltipProps as AriaTooltipProps, TooltipTrigger } from "react-aria-components";
import styles from "./tooltip.module.css";

export interface TooltipProps {
  content: ReactNode;
  /** A react-aria button. One with `isDisabled` takes neither focus nor hover, so use `aria-disabled` to explain why. */
  children: ReactNode;
  placement?: AriaTooltipProps["placement"];
}

export function Tooltip({ content, children, placement = "bottom" }: TooltipProps): ReactNode {
  return (
    <TooltipTrigger delay={500} closeDelay={100} isDisabled={!content}>
      {children}
      <AriaTooltip className={styles.tooltip} placement={placement} offset={6}>
        {content}
      </AriaTooltip>
    </TooltipTrigger>
  );
}
