import { Upload } from "lucide-react";
import { type DragEvent, type ReactNode, useEffect, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { flushSync } from "react-dom";
import { Button } from "@/components/ui/button";
import { FormDialog } from "@/components/ui/dialog";
import { ErrorNotice } from "@/components/ui/notice";
import { TextField } from "@/components/ui/text-field";
import type { Transport } from "@/lib/autosave/transport";
import { fileSize, fileSizeError, type MediaSummary, PICTURE_TYPES } from "@/lib/publishing/media";
import styles from "./chooser.module.css";
import { LibraryPicker } from "./library-picker";
import { describeMedia, MediaThumbnail, Thumbnail } from "./thumbnail";

export type ChosenFile = File | MediaSummary;

export interface ChooserProps {
  title: string;
  confirm: string;
  kind: "pictures" | "files";
  transport: Transport;
  initialAlt?: string;
  /** For a picture that only decorates. */
  withoutAlt?: boolean;
  /** Called once the dialog has closed. */
  onChosen: (choice: ChosenFile, alt: string) => void;
  onClose: () => void;
}

export function AltTextField(props: {
  value: string;
  onChange: (text: string) => void;
  autoFocus?: boolean;
}): ReactNode {
  return <TextField label="Alt text" description="What the picture shows, for people who cannot see it." {...props} />;
}

function FileThumbnail({ file }: { file: File }): ReactNode {
  const [src, setSrc] = useState<string | null>(null);
  useEffect(() => {
    const address = /^image\/(?:jpeg|png|gif|webp|avif)$/.test(file.type) ? URL.createObjectURL(file) : null;
    setSrc(address);
    return () => void (address && URL.revokeObjectURL(address));
  }, [file]);
  return <Thumbnail name={file.name} src={src} />;
}

/** Picks a file from the computer or the library. The upload starts after it has closed, so that typing can go on. */
export function Chooser({
  title,
  confirm,
  kind,
  transport,
  initialAlt,
  withoutAlt,
  onChosen,
  onClose,
}: ChooserProps): ReactNode {
  const [choice, setChoice] = useState<ChosenFile | null>(null);
  const [alt, setAlt] = useState(initialAlt ?? "");
  const [error, setError] = useState<string | null>(null);
  const noun = kind === "pictures" ? "picture" : "file";

  const choose = (chosen: ChosenFile | undefined): void => {
    if (!chosen) return;
    const refusal = chosen instanceof File ? fileSizeError(chosen.name, chosen.size) : null;
    setError(refusal);
    setChoice(refusal ? null : chosen);
  };

  const drop = (event: DragEvent): void => {
    event.preventDefault();
    choose(event.dataTransfer.files[0]);
  };

  const submit = (): void => {
    if (!choice) {
      setError(`Choose a ${noun} from your computer or from the library.`);
      return;
    }
    flushSync(onClose);
    onChosen(choice, alt);
  };

  return (
    <FormDialog title={title} confirm={confirm} size="wide" onClose={onClose} onSubmit={submit}>
      <div className={styles.columns}>
        <div className={styles.chosen}>
          {/* biome-ignore lint/a11y/noStaticElementInteractions: the button inside does what a drop does */}
          <div className={styles.dropZone} onDragOver={(event) => event.preventDefault()} onDrop={drop}>
            {choice ? (
              <div className={styles.preview}>
                {choice instanceof File ? <FileThumbnail file={choice} /> : <MediaThumbnail media={choice} />}
                <strong dir="auto">{choice.name}</strong>
                {choice instanceof File ? fileSize(choice.size) : describeMedia(choice)}
              </div>
            ) : (
              <Upload size={28} aria-hidden />
            )}
            <FileTrigger
              acceptedFileTypes={kind === "pictures" ? PICTURE_TYPES : undefined}
              onSelect={(files) => choose(files?.[0])}
            >
              <Button autoFocus>Upload a {noun}…</Button>
            </FileTrigger>
            {!choice && <span>or drop one here, of up to 25 MB{kind === "files" && " (a video, 500 MB)"}</span>}
          </div>
          <ErrorNotice>{error}</ErrorNotice>
          {kind === "pictures" && !withoutAlt && <AltTextField value={alt} onChange={setAlt} />}
        </div>
        <LibraryPicker
          transport={transport}
          kind={kind}
          chosenId={choice && "id" in choice ? choice.id : null}
          onChoose={choose}
        />
      </div>
    </FormDialog>
  );
}
