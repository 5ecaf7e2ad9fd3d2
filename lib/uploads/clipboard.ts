import type { RichDoc } from "@/lib/content/fields";
import { type FoundPicture, htmlToDoc, type Loss, type Note, rtfGraphics } from "@/lib/content/html";
import { forEachNode } from "@/lib/content/references";
import { pairPictures } from "./office-pictures";

export { describeLosses } from "./paste-notice";

/** What a paste or a drop offers. It must be read within the event. */
export interface PastedData {
  html: string;
  text: string;
  rtf: string;
  files: File[];
}

export interface PastedPicture {
  name: string;
  /** Reads it. Only the clipboard and this browser's memory are read, never a network. */
  read(): Blob | Promise<Blob>;
}

export interface Pasted {
  doc: RichDoc;
  /** By the stand-in media id that each has in `doc`. */
  pictures: Map<string, PastedPicture>;
  losses: (Loss | Note)[];
  /** The HTML has no content of its own, so the clipboard's files should be used instead. */
  preferFiles: boolean;
}

function fromDataUrl(address: string): Blob | null {
  const start = /^data:image\/(?:png|jpe?g|gif|webp|avif);base64,/i.exec(address);
  try {
    const bytes = start && atob(decodeURIComponent(address.slice(start[0].length)));
    if (!bytes) return null;
    const array = new Uint8Array(bytes.length);
    for (let index = 0; index < bytes.length; index++) array[index] = bytes.charCodeAt(index);
    return new Blob([array]);
  } catch {
    return null;
  }
}

function convert(
  { html }: PastedData,
  origin: string,
  fromComputer: (index: number) => Blob | undefined,
): Omit<Pasted, "preferFiles"> & { onComputer: FoundPicture[] } {
  const pictures = new Map<string, PastedPicture>();
  const onComputer: FoundPicture[] = [];
  const notes: Note[] = [];
  const picture = (found: FoundPicture): string | null => {
    const { src, alt } = found;
    const own = src.startsWith(`${origin}/media/`) && /\/media\/([\w-]+)(?:\?w=\d+)?$/.exec(src)?.[1];
    if (own) return own;
    const blob = /^file:/i.test(src) ? fromComputer(onComputer.push(found) - 1) : fromDataUrl(src);
    // Safari hands over pasted pictures as blobs of this page.
    if (!blob && !src.startsWith(`blob:${origin}/`)) return null;
    const id = `pasted-${pictures.size}`;
    const name =
      alt
        .replace(/[\s\\/]+/g, " ")
        .trim()
        .slice(0, 80) || "Pasted picture";
    pictures.set(id, { name, read: () => blob ?? fetch(src).then((response) => response.blob()) });
    return id;
  };
  const converted = htmlToDoc(html, { picture, note: (note) => notes.push(note) });
  return { ...converted, losses: [...converted.losses, ...notes], pictures, onComputer };
}

/** Converts the clipboard's HTML, and finds the bytes of as many of its pictures as came with it. */
export function readClipboard(clipboard: PastedData, origin: string): Pasted {
  let converted = convert(clipboard, origin, () => undefined);
  if (converted.onComputer.length > 0) {
    // Word's HTML names files that a page cannot read, and its RTF has their bytes.
    const files = pairPictures(converted.onComputer, rtfGraphics(clipboard.rtf)).map(
      (picture) => picture && new Blob([picture.bytes as Uint8Array<ArrayBuffer>]),
    );
    if (files.some(Boolean)) converted = convert(clipboard, origin, (index) => files[index]);
  }
  // Office adds a picture of whatever was copied, which must not win over the cells or words themselves.
  let hasContent = false;
  forEachNode(converted.doc, ({ type, text }) => {
    hasContent ||= type === "table" || type === "webPart" || type === "picture" || /\S/.test(text ?? "");
  });
  return { ...converted, preferFiles: !hasContent && clipboard.files.length > 0 };
}
