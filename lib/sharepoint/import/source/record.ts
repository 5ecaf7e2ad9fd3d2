import type { Remark } from "@/lib/publishing/imports";
import type { PageKind } from "@/lib/publishing/page-state";
import type { Grant } from "@/lib/publishing/permissions";
import type { VersionNumber } from "@/lib/publishing/version-numbers";
import type { ImportedGroup, ImportedPerson } from "@/lib/server/import/people";
import { isRefusal } from "@/lib/server/refusal";
import type { ExportedFacts } from "./exported-page";

export interface SourceGrant extends Grant {
  /** Whom a grant to a user names. */
  person?: ImportedPerson;
}

/** A site, library or folder with permissions of its own. */
export interface PermissionScope {
  address: string;
  grants: SourceGrant[];
  /** The file of the template that states it. Another template's `Pages` may be another site's. */
  template?: string;
}

export interface SourceVersion extends VersionNumber {
  author?: ImportedPerson;
  /** As written. */
  time: string;
  comment: string;
}

/** Who could see a page and when, and which version of it this is. What the source does not tell is left out. */
export interface SourceState {
  /** Whether the source tells drafts from published pages. */
  tellsState?: boolean;
  /** Why readers of the source did not get this version, as a sentence. */
  draft?: string;
  isScheduled?: boolean;
  /** As written. */
  start?: string;
  end?: string;
  /** Its own permissions. An empty list means restricted, to people whom the source does not name. */
  access?: SourceGrant[] | "inherited";
  /** The groups that it is targeted at. Empty if the source gives only ids. */
  audience?: string[];
  itemId?: number;
  version?: SourceVersion;
}

/** A page as its source gives it, whatever the format. Each version of a page is one of these. */
export interface SourcePage extends SourceState {
  /** The file that holds it, within the import folder. */
  file: string;
  /** The line or item, in a file that lists pages. */
  where?: string;
  /** Its old address, whole or from some folder on, decoded. Empty if the source gives none. */
  address: string;
  /** The address of its old site, if the source gives that separately. */
  site?: string;
  /** The library's name, if that is none of the usual ones. Empty if `address` holds one that is yet to be found. */
  library?: string;
  title: string;
  kind: PageKind;
  /** The old page layout's address or name. */
  layout: string;
  byline: string;
  /** As written. */
  date: string;
  summary: string;
  /** An `img` element, or an address. */
  picture: string;
  caption: string;
  /** Pieces of HTML, converted separately so that a tag left open in one cannot hide the next. */
  bodies: string[];
  tags?: string[];
  /** The site's own columns, until `CustomColumns` has placed them. */
  columns?: [name: string, value: string][];
  /** Set for a library's view, a list's form or a page layout. */
  isNoPage?: boolean;
  remarks: Remark[];
  /** Set if Holdfast exported it. */
  exported?: ExportedFacts;
}

export interface FileContents {
  pages: SourcePage[];
  /** Rows and items that could not be read. */
  failures?: { where: string; message: string }[];
  notes?: string[];
  /** Values of other date columns, which may settle the order of day and month. */
  dates?: string[];
  scopes?: PermissionScope[];
  groups?: ImportedGroup[];
}

export function emptyContents(): Required<FileContents> {
  return { pages: [], failures: [], notes: [], dates: [], scopes: [], groups: [] };
}

/** Null if the file is sound but lists no pages, like a spreadsheet that a page links to. */
export type Reader = (text: string, file: string) => FileContents | null;

export const TEXT_IS_IN_LIST: Remark = {
  kind: "field",
  message: "A wiki page keeps its text in its library, not in its file. Export the list too, and import both.",
};

/** A fault in the input. Its message is a sentence for the person who imports. */
export class SourceError extends Error {
  override readonly name = "SourceError";
}

/** Why a file or a page failed, for expected and unexpected errors alike. */
export function causeOf(error: unknown): string {
  if (error instanceof SourceError || isRefusal(error)) return error.message;
  const cause = (error instanceof Error ? error.message : String(error)).trim().split("\n").at(-1) ?? "";
  return `It could not be imported: ${quoted(cause)}.`;
}

export function placeInFile({ file, where }: { file: string; where?: string }): string {
  return where ? `${file}, ${where}` : file;
}

/** A value from the source, short enough for a message. */
export function quoted(value: string): string {
  return `“${value.length > 200 ? `${value.slice(0, 200).toWellFormed()}…` : value}”`;
}
