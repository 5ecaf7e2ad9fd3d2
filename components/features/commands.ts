import type { Command, MenuDefinition } from "@/components/authoring/commands/types";
import { acknowledgementCommands } from "./acknowledgements/commands";
import { adminCommands } from "./admin/commands";
import { moveCommands } from "./block-moves/commands";
import { commentCommands } from "./comments/commands";
import { draftCommands } from "./draft-check/commands";
import { editingCommands } from "./editing/commands";
import { findCommands } from "./find/commands";
import { colorCommands } from "./formatting/colors";
import { formatCommands } from "./formatting/format";
import { insertCommands } from "./formatting/insert";
import { paragraphCommands } from "./formatting/paragraph";
import { historyCommands } from "./history/commands";
import { linkCommands } from "./links/commands";
import { mediaCommands } from "./media/commands";
import { myWorkCommands } from "./my-work/commands";
import { noticeCommands } from "./notices/commands";
import { permissionCommands } from "./permissions/commands";
import { publishingCommands } from "./publishing/commands";
import { workflowCommands } from "./publishing/workflow-commands";
import { reviewCommands } from "./reviews/commands";
import { sectionCommands } from "./sections/commands";
import { tableCommands } from "./tables/commands";
import { templateCommands } from "./templates/commands";
import { treeCommands } from "./tree/commands";
import { uiSwitchCommands } from "./ui-switch/commands";
import { webPartCommands } from "./web-parts/commands";

/** Every command of both UIs. View mode downloads this list, so nothing in it may import Tiptap except for types. */
const commands = {
  ...historyCommands,
  ...myWorkCommands,
  ...noticeCommands,
  ...reviewCommands,
  ...acknowledgementCommands,
  ...adminCommands,
  ...uiSwitchCommands,
  ...mediaCommands,
  ...treeCommands,
  ...permissionCommands,
  ...templateCommands,
  ...editingCommands,
  ...publishingCommands,
  ...workflowCommands,
  ...draftCommands,
  ...commentCommands,
  ...formatCommands,
  ...colorCommands,
  ...paragraphCommands,
  ...linkCommands,
  ...tableCommands,
  ...webPartCommands,
  ...insertCommands,
  ...sectionCommands,
  ...moveCommands,
  ...findCommands,
};

export type CommandId = keyof typeof commands;

export const COMMANDS: Record<CommandId, Command> = commands;

export type MenuLayout = MenuDefinition<CommandId>;
