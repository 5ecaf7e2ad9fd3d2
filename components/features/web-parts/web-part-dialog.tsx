import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import type { TextContext } from "@/components/authoring/commands/define";
import type { OpenedDialogProps } from "@/components/authoring/commands/lazy-dialog";
import { InfoDialog } from "@/components/ui/dialog";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { useRead } from "@/components/ui/use-read";
import type { Settings } from "@/lib/content/web-part-node";
import { changePart, insertPart, selectedPart } from "./changes";
import styles from "./dialog.module.css";
import { SettingsDialog } from "./settings-dialog";

export interface WebPartDialogProps extends OpenedDialogProps<TextContext> {
  /** Opens the settings of the selected part, instead of offering a new one. */
  edits: boolean;
}

export function WebPartDialog({ context, edits, onClose }: WebPartDialogProps): ReactNode {
  const { editor, transport } = context;
  const [edited] = useState(() => (edits ? selectedPart(editor) : null));
  const [name, setName] = useState(edited?.kind);
  const answer = useRead(transport, "/api/web-parts");
  const kinds = answer?.outcome === "ok" ? answer.kinds : [];
  const kind = kinds.find((candidate) => candidate.name === name);

  if (kind) {
    const done = (settings: Settings): void => {
      flushSync(onClose);
      // A colleague's change may have removed the part meanwhile. The settings then come back as a new one.
      if (edited && selectedPart(editor)?.kind === kind.name) changePart(editor, settings);
      else insertPart(editor, { kind: kind.name, settings });
    };
    return (
      <SettingsDialog
        {...{ context, kind, onClose }}
        initial={edited && (edited.settings ?? {})}
        onBack={edited ? undefined : () => setName(undefined)}
        onDone={done}
      />
    );
  }
  return (
    <InfoDialog title={edited ? "Edit Web Part" : "Insert Web Part"} size="wide" closeLabel="Cancel" onClose={onClose}>
      {answer && answer.outcome !== "ok" && (
        <ErrorNotice>The web parts could not be loaded. {answer.message}</ErrorNotice>
      )}
      {edited && kinds.length > 0 && (
        <Notice tone="warning">This version of Holdfast does not know this kind of web part.</Notice>
      )}
      <div className={styles.gallery} aria-busy={answer === null}>
        {!edited &&
          kinds.map(({ name, label, description, icon }) => (
            <div key={name}>
              {/* biome-ignore lint/security/noDangerouslySetInnerHtml: it is one of our own icons */}
              <span dangerouslySetInnerHTML={{ __html: icon }} />
              <button type="button" aria-describedby={`kind-${name}`} onClick={() => setName(name)}>
                {label}
              </button>
              <small id={`kind-${name}`}>{description}</small>
            </div>
          ))}
      </div>
    </InfoDialog>
  );
}
