import type { MenuLayout } from "@/components/commands/registry";

export const toolsMenu: MenuLayout = {
  label: "Tools",
  sections: [
    ["versionHistory", "compareWithLive"],
    ["changeAddress", "movePage", "copyPage", "setHomePage"],
    ["useRibbon"],
  ],
};
