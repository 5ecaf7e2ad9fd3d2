"use client";

import { type ReactNode, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { CommandDialog } from "@/components/authoring/commands/command-dialog";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { InfoDialog } from "@/components/ui/dialog";
import { DialogButton } from "@/components/ui/dialog-button";
import { useTransport } from "@/components/ui/hooks";
import { type MediaSummary, PICTURE_TYPES, type ReplacedOn } from "@/lib/publishing/media";
import { sendFile } from "@/lib/uploads/send";
import styles from "./library.module.css";

/** Every page takes a transaction of its own. */
const TIME_OUT_MS = 300_000;

const RESULTS: Record<ReplacedOn["result"], string> = {
  published: "Published.",
  submitted: "Submitted for approval.",
  draft: "Saved as a draft.",
  "checked-out": "Changed in your check-out.",
  skipped: "Not changed.",
};

interface ReplaceProps {
  userId: string;
  media: MediaSummary;
}

function ReplaceReport({ pages }: { pages: ReplacedOn[] }): ReactNode {
  const changed = pages.filter(({ result }) => result !== "skipped").length;
  const title = `Replaced on ${changed} of ${pages.length} ${pages.length === 1 ? "page" : "pages"}`;
  return (
    <InfoDialog title={title} closeVariant="primary" onClose={() => location.reload()}>
      <ul className={styles.report}>
        {pages.map(({ pageId, title, href, result, reason }) => (
          <li key={pageId}>
            <a href={href} dir="auto">
              {title}
            </a>
            {RESULTS[result]} {reason}
          </li>
        ))}
      </ul>
    </InfoDialog>
  );
}

function ReplaceDialog({ userId, media, onClose }: ReplaceProps & { onClose: () => void }): ReactNode {
  const transport = useTransport(userId);
  const [file, setFile] = useState<File | null>(null);
  const [publish, setPublish] = useState(true);
  const [pages, setPages] = useState<ReplacedOn[] | null>(null);
  const mustBePicture = media.width !== null;

  const replace = async (): Promise<string | null> => {
    if (!file) return "Choose the new file first.";
    const sent = await sendFile(transport, { name: file.name, file, mustBePicture });
    if (sent.outcome !== "ok") return sent.message;
    const result = await transport.write(
      `/api/media/${media.id}/replace`,
      { withId: sent.media.id, publish },
      { timeOutMs: TIME_OUT_MS },
    );
    if (result.outcome !== "ok") return result.message;
    setPages(result.pages);
    return null;
  };

  if (pages) return <ReplaceReport pages={pages} />;
  return (
    <CommandDialog title="Replace Everywhere" confirm="Replace" action={replace} onClose={onClose}>
      <p>
        A newer file takes the place of <strong dir="auto">{media.name}</strong> on every page that you may edit. Each
        page gets a new version, and earlier versions keep the old file.
      </p>
      <div className={styles.chosen}>
        <FileTrigger
          acceptedFileTypes={mustBePicture ? PICTURE_TYPES : undefined}
          onSelect={(files) => setFile(files?.[0] ?? file)}
        >
          <Button autoFocus>Choose the new file</Button>
        </FileTrigger>
        <bdi aria-live="polite">{file?.name}</bdi>
      </div>
      <Checkbox
        isSelected={publish}
        onChange={setPublish}
        description="Pages that need approval are submitted instead. Pages with other unpublished changes stay drafts."
      >
        Publish the pages
      </Checkbox>
    </CommandDialog>
  );
}

export function ReplaceButton(props: ReplaceProps): ReactNode {
  return (
    <DialogButton label="Replace everywhere" subject={props.media.name} className={styles.replace}>
      {(close) => <ReplaceDialog {...props} onClose={close} />}
    </DialogButton>
  );
}
