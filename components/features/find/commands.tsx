import { Search } from "lucide-react";
import { flushSync } from "react-dom";
import { textCommand } from "@/components/authoring/commands/define";
import { openLazyDialog } from "@/components/authoring/commands/lazy-dialog";
import type { Command } from "@/components/authoring/commands/types";
import { laterModule } from "@/components/ui/later-code";

export const findCommands = {
  findAndReplace: textCommand({
    label: "Find and Replace",
    icon: Search,
    shortcut: "Mod+F",
    listens: "text",
    run: async (context) => {
      // Keys that are typed while the bar is downloaded begin the search.
      const request = { typed: "" };
      const hold = (event: KeyboardEvent): void => {
        const { key, ctrlKey, metaKey, altKey } = event;
        // AltGr, which types a character, counts as Ctrl and Alt.
        if (metaKey || (ctrlKey && !altKey) || !/^(?:.|Backspace|Enter|Delete)$/u.test(key)) return;
        event.preventDefault();
        event.stopPropagation();
        if (key === "Backspace") request.typed = request.typed.replace(/.$/u, "");
        else if (key.length < 3) request.typed += key;
      };
      addEventListener("keydown", hold, true);
      await openLazyDialog(
        // Rendered synchronously, so that no key is lost before the bar's own field has the focus.
        { ...context, openDialog: (render) => flushSync(() => context.openDialog(render)) },
        laterModule("findBar", () => import("./find-bar")),
        ({ FindBar }, close) => <FindBar editor={context.editor} request={request} onClose={close} />,
      );
      removeEventListener("keydown", hold, true);
    },
  }),
} satisfies Record<string, Command>;
