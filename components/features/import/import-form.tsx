"use client";

import { FileUp, FolderUp } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { FileTrigger } from "react-aria-components";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import type { Choice } from "@/components/ui/choice";
import { Group } from "@/components/ui/group";
import { useIsReady, useTransport } from "@/components/ui/hooks";
import { ErrorNotice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { TextField } from "@/components/ui/text-field";
import { counted } from "@/components/ui/wording";
import {
  type ColumnReport,
  type ColumnTarget,
  type DateOrder,
  type ImportReport,
  uploadLimitError,
} from "@/lib/publishing/imports";
import { fileSize } from "@/lib/publishing/media";
import { ColumnChoices } from "./column-choices";
import styles from "./import.module.css";
import { ImportReportView } from "./report";
import { ImportUpload, type OnProgress, pathOf } from "./upload";

const DATE_ORDERS: Choice<DateOrder | "auto">[] = [
  { value: "auto", label: "As each file shows", description: "A date that could be either is reported." },
  { value: "dmy", label: "Day first", description: "01/02/2024 is 1 February." },
  { value: "mdy", label: "Month first", description: "01/02/2024 is 2 January." },
  { value: "ymd", label: "Year first", description: "24/01/02 is 2 January." },
];

const ENCODINGS: Choice<string>[] = Object.entries({
  auto: "Not known",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  "windows-1258": "Vietnamese",
  shift_jis: "Japanese",
  cp949: "Korean",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
  cp850: "MS-DOS",
  macintosh: "Macintosh",
}).map(([value, name]) => ({ value, label: value === "auto" ? name : `${name} (${value})` }));

const sizeOf = (files: File[]): number => files.reduce((sum, file) => sum + file.size, 0);

function describeChoice(files: File[] = []): string {
  const [first] = files;
  if (!first) return "No files chosen.";
  return `${files.length === 1 ? pathOf(first) : counted(files.length, "file")}, ${fileSize(sizeOf(files))}`;
}

export function ImportForm({ userId }: { userId: string }): ReactNode {
  const transport = useTransport(userId);
  const isReady = useIsReady();
  const [upload, setUpload] = useState<ImportUpload>();
  const [publish, setPublish] = useState(false);
  const [publishDrafts, setPublishDrafts] = useState(false);
  const [dateOrder, setDateOrder] = useState<DateOrder | "auto">("auto");
  const [encoding, setEncoding] = useState("auto");
  const [site, setSite] = useState("");
  const [under, setUnder] = useState("");
  const [foundColumns, setFoundColumns] = useState<ColumnReport[]>([]);
  const [columns, setColumns] = useState<Record<string, ColumnTarget>>({});
  const [progress, setProgress] = useState<Parameters<OnProgress>[0]>();
  const [outcome, setOutcome] = useState<ImportReport | string>();
  const isBusy = progress !== undefined;

  useEffect(() => {
    if (!isBusy) return;
    const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isBusy]);

  function choose(list: FileList | null): void {
    const files = [...(list ?? [])].filter((file) => !/(?:^|\/)\./.test(pathOf(file)));
    if (files.length === 0) return;
    const largest = files.reduce((most, file) => Math.max(most, file.size), 0);
    const error = uploadLimitError({ count: files.length, bytes: sizeOf(files), largest });
    upload?.discard();
    setUpload(error ? undefined : new ImportUpload(transport, files));
    setOutcome(error ?? undefined);
    setFoundColumns([]);
    setColumns({});
  }

  async function run(dryRun: boolean): Promise<void> {
    if (!upload || isBusy) return;
    setOutcome(undefined);
    setProgress({ label: "Starting", done: 0, total: 0 });
    const options = {
      dryRun,
      publish,
      publishDrafts: publish && publishDrafts,
      site: site.trim() || undefined,
      under: under.trim() || undefined,
      columns,
      dateOrder: dateOrder === "auto" ? undefined : dateOrder,
      encoding: encoding === "auto" ? undefined : encoding,
    };
    try {
      const report = await upload.run(options, setProgress);
      setOutcome(report);
      setFoundColumns(report.columns);
      if (!dryRun) upload.discard();
    } catch (error) {
      setOutcome(error instanceof Error ? error.message : String(error));
    }
    setProgress(undefined);
  }

  const isDisabled = !isReady || isBusy;
  return (
    <>
      <Group
        title="Files"
        about="Export-SPWeb packages, PnP templates and packages, downloaded .aspx pages, REST replies, CSV and HTML, with the pictures and documents that they use."
      >
        <div className={styles.buttons}>
          <FileTrigger allowsMultiple onSelect={choose}>
            <Button isDisabled={isDisabled}>
              <FileUp size={16} aria-hidden /> Choose files
            </Button>
          </FileTrigger>
          <FileTrigger acceptDirectory onSelect={choose}>
            <Button isDisabled={isDisabled}>
              <FolderUp size={16} aria-hidden /> Choose a folder
            </Button>
          </FileTrigger>
        </div>
        <p className={styles.chosen} aria-live="polite">
          {describeChoice(upload?.files)}
        </p>
      </Group>
      <Group title="Options" about="A dry run changes nothing, and says if any of these is needed.">
        <Checkbox
          isSelected={publish}
          onChange={setPublish}
          isDisabled={isDisabled}
          description="Those that were published in the source, for those who could see them. Otherwise all arrive as drafts."
        >
          Publish the pages
        </Checkbox>
        <Checkbox
          isSelected={publish && publishDrafts}
          onChange={setPublishDrafts}
          isDisabled={isDisabled || !publish}
          description="Also those that were drafts, pending or rejected. Dates and permissions still hold."
        >
          Publish drafts too
        </Checkbox>
        <Select
          label="Date order"
          options={DATE_ORDERS}
          value={dateOrder}
          onChange={setDateOrder}
          isDisabled={isDisabled}
        />
        <Select
          label="Encoding"
          description="Only for files that are not Unicode."
          options={ENCODINGS}
          value={encoding}
          onChange={setEncoding}
          isDisabled={isDisabled}
        />
        <TextField
          label="Old site's address"
          description="Such as https://intranet.example/sites/hr. It helps with links, and keeps two sites' pages apart."
          value={site}
          onChange={setSite}
          isDisabled={isDisabled}
        />
        <TextField
          label="Place under"
          description="A page's address, such as /archive. If it is empty, the pages go at the top of the site."
          value={under}
          onChange={setUnder}
          isDisabled={isDisabled}
        />
        <ColumnChoices found={foundColumns} chosen={columns} onChange={setColumns} isDisabled={isDisabled} />
        <div className={styles.buttons}>
          <Button isDisabled={!upload || isBusy} onPress={() => run(true)}>
            Dry run
          </Button>
          <Button variant="primary" isDisabled={!upload || isBusy} onPress={() => run(false)}>
            Import
          </Button>
        </div>
        {progress && (
          <label className={styles.progress}>
            <progress max={progress.total || 1} value={progress.total ? progress.done : undefined} />
            {progress.label}…
          </label>
        )}
        {typeof outcome === "string" && <ErrorNotice>{outcome}</ErrorNotice>}
      </Group>
      {typeof outcome === "object" && <ImportReportView report={outcome} />}
    </>
  );
}
