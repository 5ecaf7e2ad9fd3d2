import type { CommandId } from "@/components/commands/registry";
import type { ContextualTools } from "@/components/commands/types";

export interface ToolStrip extends ContextualTools {
  /** Sets of icon buttons. Where there is no room, the sections of a menu. */
  sections: CommandId[][];
}

export const TOOL_STRIPS: ToolStrip[] = [];
