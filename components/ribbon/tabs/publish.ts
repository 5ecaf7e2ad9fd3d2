import { Globe, History } from "lucide-react";
import type { RibbonTab } from "../layout";

export const publishTab: RibbonTab = {
  id: "publish",
  label: "Publish",
  groups: [
    { label: "Publishing", icon: Globe, controls: [{ large: "publish" }] },
    { label: "Review", icon: History, controls: [{ large: "versionHistory" }] },
  ],
};
