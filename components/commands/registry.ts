import { colorCommands } from "./families/colors";
import { draftCommands } from "./families/draft";
import { editingCommands } from "./families/editing";
import { formatCommands } from "./families/format";
import { insertCommands } from "./families/insert";
import { linkCommands } from "./families/links";
import { mediaCommands } from "./families/media";
import { paragraphCommands } from "./families/paragraph";
import { publishingCommands } from "./families/publishing";
import { siteCommands } from "./families/site";
import { tableCommands } from "./families/table";
import { treeCommands } from "./families/tree";
import { workflowCommands } from "./families/workflow";
import type { Command } from "./types";

const families = {
  ...siteCommands,
  ...mediaCommands,
  ...treeCommands,
  ...editingCommands,
  ...publishingCommands,
  ...workflowCommands,
  ...draftCommands,
  ...formatCommands,
  ...colorCommands,
  ...paragraphCommands,
  ...linkCommands,
  ...tableCommands,
  ...insertCommands,
};

export type CommandId = keyof typeof families;

export const COMMANDS: Record<CommandId, Command> = families;

export interface MenuLayout {
  label: string;
  /** Lines are drawn between the sections that show something. */
  sections: CommandId[][];
}
