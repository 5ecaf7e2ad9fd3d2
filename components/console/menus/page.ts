import type { MenuLayout } from "@/components/commands/registry";

export const pageMenu: MenuLayout = {
  label: "Page",
  sections: [
    ["editPage", "save", "saveAndClose", "stopEditing"],
    ["checkOut", "checkIn", "discardCheckOut", "overrideCheckOut"],
    ["pageLayout"],
    ["newPage", "deletePage"],
  ],
};
