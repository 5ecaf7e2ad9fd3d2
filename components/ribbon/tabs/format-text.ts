import { Heading, List, PencilLine, Type, Undo2 } from "lucide-react";
import type { RibbonTab } from "../layout";
import { saveButton } from "./page";

export const formatTextTab: RibbonTab = {
  id: "formatText",
  label: "Format Text",
  heading: "Editing Tools",
  shown: ({ session }) => session !== null,
  groups: [
    { label: "Edit", icon: PencilLine, controls: [saveButton, { large: "checkIn" }] },
    { label: "Undo", icon: Undo2, controls: [{ stack: ["undo", "redo"] }] },
    {
      label: "Font",
      icon: Type,
      controls: [
        {
          rows: [
            ["bold", "italic"],
            ["link", "unlink"],
          ],
        },
      ],
    },
    {
      label: "Paragraph",
      icon: List,
      controls: [
        {
          rows: [
            ["bulletList", "numberedList"],
            ["outdent", "indent"],
          ],
        },
      ],
    },
    { label: "Styles", icon: Heading, controls: [{ gallery: ["paragraph", "heading2", "heading3", "heading4"] }] },
  ],
};
