import type { Editor } from "@tiptap/core";
import { type ReactNode, useContext, useLayoutEffect, useRef } from "react";
import { EditLinkContext } from "@/components/authoring/commands/edit-link";
import { useEditSession } from "@/components/authoring/session/session-context";
import { classNames } from "@/components/ui/class-names";
import { createEditor } from "./bridge";
import { useEditorFeatures } from "./edit-mode";
import { FieldFrame } from "./field-frame";
import styles from "./fields.module.css";
import { startWriting } from "./opening";

const UNKNOWN_CONTENT =
  "This page has content that the editor does not know, so it cannot be edited without losing some. Nothing has been changed. Reload the page; if that does not help, tell an administrator.";

/** Page Content. React renders its frame once, and ProseMirror renders the rest. */
export function RichTextField(): ReactNode {
  const session = useEditSession();
  const { extensions } = useEditorFeatures();
  const richText = useContext(EditLinkContext)?.richText;
  const toolbarSlot = useRef<HTMLDivElement>(null);
  const mount = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const content = session.state.get().fields?.content;
    if (!mount.current || !content) return;
    let editor: Editor;
    try {
      editor = createEditor(mount.current, session, content, extensions(session));
    } catch (error) {
      session.block(error instanceof Error ? `${UNKNOWN_CONTENT} (${error.message})` : UNKNOWN_CONTENT);
      return;
    }
    // The bar's commands depend on the selection too.
    editor.on("transaction", () => richText?.set({}));
    richText?.set({ editor, toolbarSlot: toolbarSlot.current });
    startWriting(editor.view);
    return () => {
      richText?.set({ editor: null, toolbarSlot: null });
      editor.destroy();
    };
  }, [session, richText, extensions]);

  return (
    <FieldFrame name="content">
      <div ref={toolbarSlot} className={styles.toolbarSlot} data-command-bar />
      <div ref={mount} className={classNames(styles.box, styles.richText)} />
    </FieldFrame>
  );
}
