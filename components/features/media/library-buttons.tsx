"use client";

import { Upload } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { ConfirmButton } from "@/components/authoring/commands/confirm-button";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { useIsReady, useTransport } from "@/components/ui/hooks";
import { Notice } from "@/components/ui/notice";
import { MEDIA_LIBRARY_HREF } from "@/lib/publishing/media";
import { sendFile } from "@/lib/uploads/send";

const showNewest = (): void => location.assign(MEDIA_LIBRARY_HREF);

export function UploadButton({ userId }: { userId: string }): ReactNode {
  const transport = useTransport(userId);
  const ready = useIsReady();
  const [progress, setProgress] = useState<string | null>(null);
  const [failures, setFailures] = useState<{ file: File; reason: string }[]>([]);
  const [finished, setFinished] = useState(false);

  useEffect(() => {
    if (finished) showNewest();
    if (progress === null) return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [progress, finished]);

  const upload = async (files: File[]): Promise<void> => {
    const failed = [];
    setFailures([]);
    for (const [index, file] of files.entries()) {
      setProgress(files.length === 1 ? "Uploading…" : `Uploading ${index + 1} of ${files.length}…`);
      const result = await sendFile(transport, { name: file.name, file, shared: true });
      if (result.outcome === "ok") continue;
      const cause =
        result.outcome === "unreachable" || result.outcome === "timeout"
          ? "The site could not be reached."
          : result.message;
      failed.push({ file, reason: cause.includes(file.name) ? cause : `“${file.name}”: ${cause}` });
    }
    setProgress(null);
    setFailures(failed);
    setFinished(failed.length === 0);
  };

  return (
    <>
      <FileTrigger allowsMultiple onSelect={(files) => files && upload([...files])}>
        <Button variant="primary" isDisabled={!ready} isPending={progress !== null}>
          <Upload size={16} aria-hidden /> {progress ?? "Upload files"}
        </Button>
      </FileTrigger>
      {failures.length > 0 && (
        <Dialog
          title={failures.length === 1 ? "One file was not uploaded" : `${failures.length} files were not uploaded`}
          onClose={showNewest}
          actions={
            <>
              <Button onPress={() => upload(failures.map(({ file }) => file))}>Try again</Button>
              <Button variant="primary" onPress={showNewest}>
                Close
              </Button>
            </>
          }
        >
          {[...new Set(failures.map(({ reason }) => reason))].map((reason) => (
            <Notice key={reason} tone="danger">
              {reason}
            </Notice>
          ))}
        </Dialog>
      )}
    </>
  );
}

export function DeleteButton({ userId, id, name }: { userId: string; id: string; name: string }): ReactNode {
  const transport = useTransport(userId);
  const remove = async (): Promise<string | null> => {
    const result = await transport.delete(`/api/media/${id}`);
    if (result.outcome !== "ok" && result.outcome !== "not-found") return result.message;
    location.reload();
    return null;
  };
  return (
    <ConfirmButton label="Delete" subject={name} variant="quiet" title="Delete this file?" danger action={remove}>
      <p>
        <strong dir="auto">{name}</strong> will be gone for good. Files do not go to the recycle bin.
      </p>
    </ConfirmButton>
  );
}
