import type { RichDoc } from "../fields";

export interface FoundPicture {
  src: string;
  alt: string;
  /** From Office: the name of the shape that it shows, and whether that is known to be a drawing. */
  shape?: { name: string; isDrawing: boolean };
}

export type ResolvedLink = { href: string } | { pageId: string; fragment?: string } | { mediaId: string };

export interface HtmlOptions {
  /** The media id for a picture, or null if it cannot come along. Not asked about `/media/ID`. */
  picture?: (found: FoundPicture) => string | null;
  /** Where a link should lead instead, or null to leave it as it is. A `mediaId` makes it an attachment. */
  link?: (href: string) => ResolvedLink | null;
  /** The HTML is a whole page, not a paste. Other pages may link to its bookmarks and heading ids, so all of them stay. */
  wholePage?: boolean;
  /** Called for each change that is too small to count as a loss. */
  note?: (note: Note) => void;
}

/** Something that could not be converted. Its strings come from the source: show them as text only. */
export type Loss =
  | { kind: "picture"; src: string; alt: string }
  | { kind: "embed"; tag: string; src: string; title: string }
  | { kind: "webPart"; tag: string; id: string; title: string; type: string }
  | { kind: "link"; href: string; text: string }
  | { kind: "nesting" };

/** A smaller change than a loss, which an author who pastes should know of. `text` is the source's, or empty. */
export interface Note {
  kind:
    | "hidden"
    | "comment"
    | "equation"
    | "textBox"
    | "drawing"
    | "object"
    | "control"
    | "symbol"
    | "numbering"
    | "unlinked";
  text: string;
}

export interface Converted {
  doc: RichDoc;
  losses: Loss[];
}
