/** What an import is asked and what it answers, on the command line and in the browser alike. */
import * as z from "zod/mini";

const MEGABYTE = 1024 * 1024;

export const IMPORT_LIMITS = {
  /** One page's HTML, as a file or as a field. */
  pageBytes: 20 * MEGABYTE,
  /** One XML, JSON or CSV file. */
  listBytes: 250 * MEGABYTE,
  /** All files that hold pages. */
  totalBytes: 1024 * MEGABYTE,
  /** Their HTML once compressed, which is in memory together. */
  heldBytes: 200 * MEGABYTE,
  /** All zipped `.pnp` packages, or one cabinet that is compressed with LZX. */
  packageBytes: 100 * MEGABYTE,
  /** All `.cmp` cabinets, and then one page with its versions in a package's manifest. */
  cabinetUnpackedBytes: 4000 * MEGABYTE,
  manifestObjectBytes: 50 * MEGABYTE,
  archiveEntries: 20_000,
  archiveUnpackedBytes: 1024 * MEGABYTE,
  files: 100_000,
  uploadFileBytes: 50 * MEGABYTE,
  uploadBytes: 500 * MEGABYTE,
  uploadFiles: 10_000,
} as const;

export const inMegabytes = (bytes: number): string => `${Math.round(bytes / MEGABYTE).toLocaleString("en")} MB`;

/** Why files of these sizes cannot be uploaded, or null. */
export function uploadLimitError(totals: { count: number; bytes: number; largest: number }): string | null {
  const { uploadFiles, uploadBytes, uploadFileBytes } = IMPORT_LIMITS;
  if (totals.count <= uploadFiles && totals.bytes <= uploadBytes && totals.largest <= uploadFileBytes) return null;
  return `An upload may have ${uploadFiles.toLocaleString("en")} files, ${inMegabytes(uploadFileBytes)} each and ${inMegabytes(uploadBytes)} in all. Upload it in parts, or use holdfast import.`;
}

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Where a custom column can go. */
export const COLUMN_TARGETS = {
  none: "Leave out",
  content: "End of the page",
  title: "Title",
  summary: "Summary",
  byline: "Byline",
  date: "Article Date",
  picture: "Page Picture",
  caption: "Picture caption",
  tags: "Tags",
} as const;
export type ColumnTarget = keyof typeof COLUMN_TARGETS;

export interface ColumnReport {
  name: string;
  target: ColumnTarget;
  /** How many pages have a value in this column. */
  pages: number;
  example: string;
}

export const importOptionsSchema = z.object({
  dryRun: z.optional(z.boolean()),
  publish: z.optional(z.boolean()),
  /** Publishes, and takes the source's drafts as published too. Dates and permissions still hold. */
  publishDrafts: z.optional(z.boolean()),
  dateOrder: z.optional(z.enum(DATE_ORDERS)),
  /** For files that are not Unicode and do not name their code page. */
  encoding: z.optional(z.string().check(z.maxLength(40))),
  /** The old site's address, for sources that do not give it. */
  site: z.optional(z.string().check(z.maxLength(400))),
  /** The address of the page under which new pages go. */
  under: z.optional(z.string().check(z.maxLength(2000))),
  /** By the custom column's name. */
  columns: z.optional(z.record(z.string(), z.enum(Object.keys(COLUMN_TARGETS) as ColumnTarget[]))),
});
export type ImportOptions = z.output<typeof importOptionsSchema>;

/** Something that was lost or changed on import. Its strings come from the source: show them as text only. */
export interface Remark {
  kind: "webPart" | "picture" | "link" | "embed" | "field" | "access" | "id";
  message: string;
  /** Of a web part or control, as far as the file gives them. */
  type?: string;
  assembly?: string;
}

export const RESULT_LABELS = {
  created: "Created",
  updated: "Updated",
  published: "Published",
  unchanged: "Unchanged",
  "left-alone": "Left alone",
  failed: "Failed",
} as const;
export type PageResult = keyof typeof RESULT_LABELS;

export interface PageReport {
  /** The file, and the line or item in it. */
  origin: string;
  title: string;
  result: PageResult;
  path?: string;
  isLive?: boolean;
  /** Who can read it while it is live. */
  readers?: string;
  /** When its latest version is to go live. */
  startsAt?: string;
  /** Its `Id` in the source and here, if the source gives one. A dry run does not know a new one. */
  sourceId?: number;
  id?: number;
  /** Why it failed, was left alone or stays a draft. */
  reason?: string;
  remarks: Remark[];
}

/** Who sees the pages after the run. */
export interface Visibility {
  /** `examples` are paths. */
  audiences: { who: string; count: number; examples: string[] }[];
  /** What the source does not say, and anything else that may make pages more or less visible than before. */
  warnings: string[];
}

export function describeAudience({ who, count, examples }: Visibility["audiences"][number]): string {
  const paths = [...examples.map((path) => `/${path}`), ...(count > examples.length ? ["…"] : [])];
  return `${who}: ${count.toLocaleString("en")} ${count === 1 ? "page" : "pages"} (${paths.join(", ")})`;
}

export const visibilityHeading = ({ dryRun }: ImportReport): string =>
  dryRun ? "Who would see the pages" : "Who sees the pages";

export interface ImportReport {
  dryRun: boolean;
  visibility: Visibility;
  counts: Record<PageResult, number>;
  /** Assumptions made about whole files, and files passed over. */
  notes: string[];
  columns: ColumnReport[];
  pages: PageReport[];
}

export interface ImportProgress {
  step: "reading" | "importing";
  done: number;
  total: number;
}

export type UploadState =
  | { status: "waiting" }
  | { status: "running"; runId: string; progress: ImportProgress }
  | { status: "done"; runId: string; report: ImportReport }
  | { status: "stopped"; runId: string; message: string };

export function describeProgress({ step, done, total }: ImportProgress): string {
  const [verb, noun] = step === "reading" ? ["Read", "files"] : ["Handled", "pages"];
  return `${verb} ${done.toLocaleString("en")} of ${total.toLocaleString("en")} ${noun}`;
}

export function summarise({ counts, dryRun }: ImportReport): string {
  const parts = (Object.keys(RESULT_LABELS) as PageResult[])
    .filter((result) => counts[result] > 0)
    .map((result) => `${counts[result].toLocaleString("en")} ${RESULT_LABELS[result].toLowerCase()}`);
  return `${dryRun ? "Dry run: nothing was written. A real run would give" : "Pages"}: ${parts.join(", ") || "none"}.`;
}
