import type { MenuLayout } from "@/components/commands/registry";

export const toolsMenu: MenuLayout = {
  label: "Tools",
  sections: [
    ["preview", "draftCheck"],
    ["versionHistory", "compareWithLive"],
    ["changeAddress", "movePage", "copyPage", "setHomePage"],
    ["shortcuts", "useRibbon"],
  ],
};
