import type { MenuLayout } from "@/components/commands/registry";

export const workflowMenu: MenuLayout = {
  label: "Workflow",
  sections: [
    ["publish", "unpublish"],
    ["submit", "cancelApproval", "approve", "reject"],
    ["schedule", "setEndTime", "cancelSchedule"],
  ],
};
