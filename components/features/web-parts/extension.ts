import { Extension } from "@tiptap/core";
import { Plugin } from "@tiptap/pm/state";
import { useEffect } from "react";
import { useHost } from "@/components/authoring/commands/hooks";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import { partName } from "@/lib/content/web-part-node";
import { EDIT_EVENT } from "./events";

/** A part is a box with its name until the preview code fills it. Only pages with parts download that code. */
export function webPartViews(session: EditSession): Extension {
  return Extension.create({
    name: "webPartViews",
    addProseMirrorPlugins() {
      const webPart = ({ attrs }: { attrs: Record<string, string> }): { dom: HTMLElement } => {
        const dom = document.createElement("div");
        dom.className = "part-frame";
        dom.textContent = partName(attrs.kind ?? "");
        import("./previews").then(
          ({ showPreviews }) => showPreviews(this.editor, session),
          () => {},
        );
        return { dom };
      };
      return [new Plugin({ props: { nodeViews: { webPart } } })];
    },
  });
}

/** Lets a preview, which is outside React, open its part's settings. */
export function WebPartOpener(): null {
  const host = useHost();
  useEffect(() => {
    const open = (): void => host.run("editWebPart");
    addEventListener(EDIT_EVENT, open);
    return () => removeEventListener(EDIT_EVENT, open);
  }, [host]);
  return null;
}
