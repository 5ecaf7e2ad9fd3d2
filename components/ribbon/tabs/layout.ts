import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { ContextualTools } from "@/components/authoring/commands/types";
import type { CommandId, MenuLayout } from "@/components/features/commands";

export type RibbonControl =
  /** With `more`, a split button. Name its menu without the command's label, so that each name finds one button. */
  | { large: CommandId; more?: MenuLayout }
  | { menu: MenuLayout; icon: LucideIcon }
  /** Up to three small buttons with labels, one above the other. */
  | { stack: CommandId[] }
  /** Up to two rows of icons. */
  | { rows: CommandId[][] }
  /** Something to read. A collapsed group leaves it out. */
  | { note: ComponentType }
  /** Text styles, with each label shown in its style. */
  | { gallery: CommandId[] };

export interface RibbonGroup {
  label: string;
  /** Shown in place of the group when there is no room for its controls. */
  icon: LucideIcon;
  controls: RibbonControl[];
}

/** A `heading` makes it a contextual tab. */
export interface RibbonTab extends Partial<ContextualTools> {
  id: string;
  label: string;
  /** It is selected as soon as it appears. Not for things that the caret passes through while typing. */
  opens?: boolean;
  groups: RibbonGroup[];
}

export function commandsOf(control: RibbonControl): CommandId[] {
  if ("large" in control) return [...new Set([control.large, ...(control.more?.sections.flat() ?? [])])];
  if ("menu" in control) return control.menu.sections.flat();
  if ("note" in control) return [];
  if ("rows" in control) return control.rows.flat();
  return "stack" in control ? control.stack : control.gallery;
}
