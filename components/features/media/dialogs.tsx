import type { Editor } from "@tiptap/core";
import { type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import { change } from "@/components/authoring/commands/define";
import { FormDialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/text-field";
import type { EditSession } from "@/lib/autosave/session/edit-session";
import type { Target } from "@/lib/uploads/types";
import { AltTextField, Chooser, type ChosenFile } from "./chooser";
import { selectedPicture, setPicture } from "./selection";
import { uploaderOf } from "./uploads";

interface PageDialogProps {
  session: EditSession;
  onClose: () => void;
}

export interface TextDialogProps extends PageDialogProps {
  editor: Editor;
}

function add(session: EditSession, choice: ChosenFile, target: Target): void {
  const uploader = uploaderOf(session);
  if (uploader.editor && target.kind !== "pagePicture") change(uploader.editor).run();
  uploader.use((tools) => tools.add(choice, target), `“${choice.name}” was not added.`);
}

export function InsertPictureDialog({ session, onClose }: TextDialogProps): ReactNode {
  return (
    <Chooser
      title="Insert Picture"
      confirm="Insert"
      kind="pictures"
      transport={session.api.transport}
      onClose={onClose}
      onChosen={(choice, alt) => add(session, choice, { kind: "picture", attrs: { alt } })}
    />
  );
}

export function AttachFileDialog({ session, onClose }: TextDialogProps): ReactNode {
  return (
    <Chooser
      title="Attach File"
      confirm="Attach"
      kind="files"
      transport={session.api.transport}
      onClose={onClose}
      onChosen={(choice) => add(session, choice, { kind: "attachment" })}
    />
  );
}

export function ReplacePictureDialog({ session, editor, onClose }: TextDialogProps): ReactNode {
  const [attrs] = useState(() => selectedPicture(editor) ?? {});
  return (
    <Chooser
      title="Replace Picture"
      confirm="Replace"
      kind="pictures"
      transport={session.api.transport}
      initialAlt={attrs.alt}
      onClose={onClose}
      onChosen={(choice, alt) =>
        add(session, choice, { kind: "replacement", mediaId: attrs.mediaId, attrs: { ...attrs, alt } })
      }
    />
  );
}

export function PagePictureDialog({ session, onClose }: PageDialogProps): ReactNode {
  return (
    <Chooser
      title="Page Picture"
      confirm="Use Picture"
      kind="pictures"
      transport={session.api.transport}
      initialAlt={session.state.get().fields?.picture?.alt}
      onClose={onClose}
      onChosen={(choice, alt) => add(session, choice, { kind: "pagePicture", alt })}
    />
  );
}

function WordsDialog(props: { title: string; apply: () => void; onClose: () => void; children: ReactNode }): ReactNode {
  const { title, apply, onClose, children } = props;
  const submit = (): void => {
    flushSync(onClose);
    apply();
  };
  return (
    <FormDialog title={title} confirm="Update" onClose={onClose} onSubmit={submit}>
      {children}
    </FormDialog>
  );
}

export function PictureTextDialog({ editor, onClose }: TextDialogProps): ReactNode {
  const [alt, setAlt] = useState<string>(() => selectedPicture(editor)?.alt ?? "");
  const [caption, setCaption] = useState<string>(() => selectedPicture(editor)?.caption ?? "");
  return (
    <WordsDialog title="Alt Text and Caption" apply={() => setPicture(editor, { alt, caption })} onClose={onClose}>
      <AltTextField value={alt} onChange={setAlt} autoFocus />
      <TextField label="Caption" description="Shown under the picture." value={caption} onChange={setCaption} />
    </WordsDialog>
  );
}

export function PagePictureTextDialog({ session, onClose }: PageDialogProps): ReactNode {
  const [alt, setAlt] = useState(() => session.state.get().fields?.picture?.alt ?? "");
  const apply = (): void => {
    const picture = session.state.get().fields?.picture;
    if (picture) session.edit({ picture: { ...picture, alt } });
  };
  return (
    <WordsDialog title="Describe the Page Picture" apply={apply} onClose={onClose}>
      <AltTextField value={alt} onChange={setAlt} autoFocus />
    </WordsDialog>
  );
}
