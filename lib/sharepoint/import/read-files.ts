import {
  type ColumnReport,
  type DateOrder,
  IMPORT_LIMITS,
  type ImportOptions,
  type ImportProgress,
  inMegabytes,
  type PageReport,
} from "@/lib/publishing/imports";
import type { ImportedGroup } from "@/lib/server/import/people";
import { PageCollector } from "./collect";
import { settledOrder } from "./dates";
import type { Deployments } from "./deployments";
import type { ImportFiles } from "./files";
import { csvPieces, jsonPieces, type Splitter, xmlPieces } from "./pieces";
import { contentsOf } from "./read-text";
import { readAspx } from "./readers/aspx";
import { readAtom } from "./readers/atom";
import { readCsv } from "./readers/csv";
import { readFeatureModule } from "./readers/feature-module";
import { readHtml } from "./readers/html";
import { readJsonExport } from "./readers/json";
import { readPnp } from "./readers/pnp";
import { EXPORTED_MEDIA } from "./source/exported-page";
import {
  causeOf,
  type FileContents,
  type PermissionScope,
  placeInFile,
  type Reader,
  SourceError,
  type SourcePage,
} from "./source/record";

const readXml: Reader = (text, file) => readAtom(text, file) ?? readPnp(text, file) ?? readFeatureModule(text, file);

/** SharePoint answers in Atom unless it is asked for JSON, whatever the reply is saved as. */
const readReply: Reader = (text, file) => (/^\s*</.test(text) && readAtom(text, file)) || readJsonExport(text, file);

const FORMATS: { ending: RegExp; read: Reader; split?: Splitter; limit: number }[] = [
  { ending: /\.(?:xml|atom)$/i, read: readXml, split: xmlPieces, limit: IMPORT_LIMITS.listBytes },
  { ending: /\.json$/i, read: readReply, split: jsonPieces, limit: IMPORT_LIMITS.listBytes },
  { ending: /\.(?:csv|tsv|txt)$/i, read: readCsv, split: csvPieces, limit: IMPORT_LIMITS.listBytes },
  { ending: /\.aspx$/i, read: readAspx, limit: IMPORT_LIMITS.pageBytes },
  { ending: /\.html?$/i, read: readHtml, limit: IMPORT_LIMITS.pageBytes },
];

const NO_PAGES =
  "It lists no pages. A list needs the columns Title or FileLeafRef, and PublishingPageContent or WikiField; a template needs pnp:File, pnp:Page or pnp:ClientSidePage.";

/** A library's own forms, an archive's leftovers, and an export's attachments. */
const NOT_PAGES = new RegExp(
  `(?:^|/)(?:Forms/(?:AllItems|AllPages|\\w+Form|Upload|Combine|repair)\\.aspx$|_catalogs/|__MACOSX/|${EXPORTED_MEDIA}/)`,
  "i",
);

export interface ImportSources {
  pages: SourcePage[];
  failures: PageReport[];
  notes: string[];
  scopes: PermissionScope[];
  groups: ImportedGroup[];
  /** By file, where its own dates settle it. */
  dateOrders: Map<string, DateOrder | undefined>;
  columns: ColumnReport[];
}

export function failure(origin: string, reason: string, title = ""): PageReport {
  return { origin, title, result: "failed", reason, remarks: [] };
}

/** Reads every file that can hold pages, lists first. A file that cannot be read fails alone. */
export async function readFiles(
  files: ImportFiles,
  { encoding, columns }: ImportOptions,
  onProgress: (progress: ImportProgress) => void = () => {},
  packages: Deployments["packages"] = [],
): Promise<ImportSources> {
  const collator = new Intl.Collator("en", { numeric: true });
  // A browser saves a page's frames and scripts in a folder that is named after the page.
  const all = new Set(files.names);
  const isSavedPart = (name: string): boolean => {
    const page = /^(.+?)[_-](?:files|Dateien|fichiers|archivos|bestanden)\//.exec(name)?.[1];
    return page !== undefined && (all.has(`${page}.html`) || all.has(`${page}.htm`));
  };
  const names = files.only
    ? [files.only]
    : files.names.filter((it) => !NOT_PAGES.test(it) && !isSavedPart(it)).sort(collator.compare);
  const queue = await Promise.all(
    FORMATS.flatMap((format) =>
      names
        .filter((it) => format.ending.test(it))
        .map(async (file) => ({ ...format, file, size: await files.size(file).catch(() => 0) })),
    ),
  );
  if (queue.length + packages.length === 0) {
    throw new SourceError(
      "There is nothing to import: pages come from .cmp, .xml, .pnp, .aspx, .json, .csv and .html files.",
    );
  }
  const total = queue.reduce((sum, { size, limit }) => sum + (size > limit ? 0 : size), 0);
  if (total > IMPORT_LIMITS.totalBytes) {
    throw new SourceError(
      `The pages come to more than ${inMegabytes(IMPORT_LIMITS.totalBytes)}. Import them in parts.`,
    );
  }

  const sources: ImportSources = {
    pages: [],
    failures: [],
    notes: [...files.notes],
    dateOrders: new Map(),
    columns: [],
    scopes: [],
    groups: [],
  };
  const collector = new PageCollector(sources.pages, columns, packages.length > 0 ? Number.POSITIVE_INFINITY : total);
  const inputs = queue.map(({ limit, ...given }) => ({
    file: given.file,
    read(): AsyncIterable<FileContents> {
      if (given.size > limit) throw new SourceError(`It is larger than the limit of ${inMegabytes(limit)}.`);
      return contentsOf(files, given, encoding);
    },
  }));
  for (const [index, { file, read }] of [...packages, ...inputs].entries()) {
    onProgress({ step: "reading", done: index, total: packages.length + queue.length });
    const [notes, dates, faults] = [new Set<string>(), new Set<string>(), new Map<string, PageReport>()];
    const before = sources.pages.length;
    let found = 0;
    try {
      for await (const contents of read()) {
        found += contents.pages.length + (contents.failures?.length ?? 0);
        for (const scope of contents.scopes ?? []) sources.scopes.push(scope);
        for (const group of contents.groups ?? []) sources.groups.push(group);
        for (const page of contents.pages) collector.add(page);
        for (const { where, message } of contents.failures ?? []) {
          faults.set(where, failure(placeInFile({ file, where }), message));
        }
        for (const note of contents.notes ?? []) notes.add(note);
        for (const date of [...contents.pages.map((page) => page.date), ...(contents.dates ?? [])]) dates.add(date);
        if (collector.isFull) break;
      }
      if (found === 0 && files.only) throw new SourceError([NO_PAGES, ...notes].join(" "));
      if (found === 0) sources.notes.push(`${file}: ${NO_PAGES}`);
    } catch (error) {
      // The part that could not be read may restrict the pages before it.
      sources.pages.length = before;
      faults.set("", failure(file, causeOf(error)));
    }
    if (collector.isFull) throw new SourceError("The pages hold too much to keep in memory. Import them in parts.");
    for (const fault of faults.values()) sources.failures.push(fault);
    if (found > 0) for (const note of notes) sources.notes.push(`${file}: ${note}`);
    sources.dateOrders.set(file, settledOrder([...dates]));
  }
  return { ...sources, notes: [...sources.notes, ...collector.notes()], columns: collector.columns.report() };
}
