import { Paperclip } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Chooser, type ChosenFile } from "@/components/features/media/chooser";
import { Button } from "@/components/ui/button";
import { ErrorNotice } from "@/components/ui/notice";
import type { Transport } from "@/lib/autosave/transport";
import { endingOf, mediaUrl } from "@/lib/content/media";
import { fileSize } from "@/lib/publishing/media";
import { sendFile } from "@/lib/uploads/send";
import { Chosen } from "./chosen";

export interface FileFieldProps {
  transport: Transport;
  label: string;
  hint?: string;
  /** Pictures, or files with these endings. */
  accept: "pictures" | string[];
  mediaId: string | undefined;
  onChange: (mediaId: string | undefined) => void;
  /** Called with 1 when an upload starts, and -1 when it ends. */
  onUploads: (change: number) => void;
}

export function FileField({ transport, label, hint, accept, mediaId, onChange, onUploads }: FileFieldProps): ReactNode {
  const [isChoosing, setChoosing] = useState(false);
  const [uploading, setUploading] = useState<File | null>(null);
  const [name, setName] = useState("");
  const [error, setError] = useState<string | null>(null);
  const isPicture = accept === "pictures";

  const take = async (choice: ChosenFile): Promise<void> => {
    const isWrong = !isPicture && !accept.includes(endingOf(choice.name));
    setError(isWrong ? `“${choice.name}” does not end in ${accept.join(" or ")}.` : null);
    if (isWrong) return;
    setName(choice.name);
    if (!(choice instanceof File)) return onChange(choice.id);
    setUploading(choice);
    onUploads(1);
    const result = await sendFile(transport, { name: choice.name, file: choice, mustBePicture: isPicture });
    onUploads(-1);
    setUploading(null);
    if (result.outcome === "ok") onChange(result.media.id);
    else setError(`“${choice.name}” was not uploaded. ${result.message}`);
  };

  return (
    <>
      <Chosen label={label} hint={hint} onClear={mediaId ? () => onChange(undefined) : undefined}>
        {mediaId ? (
          <>
            {/* biome-ignore lint/performance/noImgElement: the site serves its own sizes */}
            {isPicture ? <img src={mediaUrl(mediaId, 480)} alt="" /> : <Paperclip size={16} aria-hidden />}
            <bdi>{name || "From the media library"}</bdi>
          </>
        ) : (
          <Button isDisabled={uploading !== null} onPress={() => setChoosing(true)}>
            {uploading ? `Uploading ${fileSize(uploading.size)}…` : "Choose…"}
          </Button>
        )}
      </Chosen>
      <ErrorNotice>{error}</ErrorNotice>
      {isChoosing && (
        <Chooser
          title={`Choose: ${label}`}
          confirm="Choose"
          kind={isPicture ? "pictures" : "files"}
          withoutAlt
          transport={transport}
          onChosen={take}
          onClose={() => setChoosing(false)}
        />
      )}
    </>
  );
}
