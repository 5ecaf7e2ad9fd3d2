import type { ComponentType } from "react";
import { linkTools } from "@/components/commands/families/links";
import { pictureTools } from "@/components/commands/families/media";
import { tableTools } from "@/components/commands/families/table";
import type { CommandId } from "@/components/commands/registry";
import type { ContextualTools } from "@/components/commands/types";
import { LinkTargetNote } from "@/components/links/target-note";

export interface ToolStrip extends ContextualTools {
  /** Sets of icon buttons. Where there is no room, the sections of a menu. */
  sections: CommandId[][];
  note?: ComponentType;
}

export const TOOL_STRIPS: ToolStrip[] = [
  {
    ...tableTools,
    sections: [
      ["rowAbove", "rowBelow", "columnBefore", "columnAfter"],
      ["mergeCells", "splitCell"],
      ["headerRow", "headerColumn"],
      ["deleteRow", "deleteColumn", "deleteTable"],
    ],
  },
  { ...linkTools, sections: [["editLink", "openLink", "unlink"]], note: LinkTargetNote },
  {
    ...pictureTools,
    sections: [
      ["pictureText", "replacePicture", "removePicture"],
      ["pictureSmall", "pictureMedium", "pictureLarge", "pictureFull"],
      ["pictureLeft", "pictureCenter", "pictureRight"],
    ],
  },
];
