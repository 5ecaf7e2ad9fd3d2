import { CalendarClock, CircleCheck, Globe, History, UserCheck } from "lucide-react";
import type { RibbonTab } from "./layout";

// Only one button may be named "Publish". So Unpublish is in a menu, and no group's label has the word.
export const publishTab: RibbonTab = {
  id: "publish",
  label: "Publish",
  groups: [
    {
      label: "Release",
      icon: Globe,
      controls: [
        { large: "publish", more: { label: "More release options", sections: [["publish", "unpublish"]] } },
        { large: "submit" },
      ],
    },
    { label: "Approval", icon: CircleCheck, controls: [{ stack: ["approve", "reject", "cancelApproval"] }] },
    { label: "Timing", icon: CalendarClock, controls: [{ stack: ["schedule", "setEndTime", "cancelSchedule"] }] },
    {
      label: "Review",
      icon: History,
      controls: [{ large: "compareWithLive" }, { stack: ["preview", "draftCheck", "versionHistory"] }],
    },
    { label: "Upkeep", icon: UserCheck, controls: [{ stack: ["pageOwner", "acknowledgements"] }] },
  ],
};
