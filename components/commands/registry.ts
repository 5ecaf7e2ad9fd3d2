import { editingCommands } from "./families/editing";
import { formatCommands } from "./families/format";
import { insertCommands } from "./families/insert";
import { publishingCommands } from "./families/publishing";
import { siteCommands } from "./families/site";
import { treeCommands } from "./families/tree";
import { workflowCommands } from "./families/workflow";
import type { Command } from "./types";

const families = {
  ...siteCommands,
  ...treeCommands,
  ...editingCommands,
  ...publishingCommands,
  ...workflowCommands,
  ...formatCommands,
  ...insertCommands,
};

export type CommandId = keyof typeof families;

export const COMMANDS: Record<CommandId, Command> = families;

export interface MenuLayout {
  label: string;
  /** Lines are drawn between the sections that show something. */
  sections: CommandId[][];
}
