import type { MenuLayout } from "@/components/commands/registry";

export const workflowMenu: MenuLayout = {
  label: "Workflow",
  sections: [["publish"]],
};
