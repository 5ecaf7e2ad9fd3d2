import type { RichDoc } from "@/lib/content/fields";
import { type FoundPicture, htmlToDoc, type Loss, rtfPictures } from "@/lib/content/html";
import { forEachNode } from "@/lib/content/references";

/** What a paste or a drop offers. It must be read within the event. */
export interface Clipboard {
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
  losses: Loss[];
  /** The HTML only stands for the clipboard's files, which should be taken instead. */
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
  { html }: Clipboard,
  origin: string,
  fromComputer: (index: number) => Blob | undefined,
): Omit<Pasted, "preferFiles"> & { onComputer: number } {
  const pictures = new Map<string, PastedPicture>();
  let onComputer = 0;
  const picture = ({ src, alt }: FoundPicture): string | null => {
    const own = src.startsWith(`${origin}/media/`) && /\/media\/([\w-]+)(?:\?w=\d+)?$/.exec(src)?.[1];
    if (own) return own;
    const blob = /^file:/i.test(src) ? fromComputer(onComputer++) : fromDataUrl(src);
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
  return { ...htmlToDoc(html, { picture }), pictures, onComputer };
}

/** Converts the clipboard's HTML, and finds the bytes of as many of its pictures as came with it. */
export function readClipboard(clipboard: Clipboard, origin: string): Pasted {
  let converted = convert(clipboard, origin, () => undefined);
  if (converted.onComputer > 0) {
    // Word's HTML names files that a page cannot read, and its RTF has their bytes. They pair only by order, so with
    // a drawing among them a picture could take the wrong place.
    const found = rtfPictures(clipboard.rtf).map(({ bytes }) => new Blob([bytes as Uint8Array<ArrayBuffer>]));
    if (found.length === converted.onComputer) converted = convert(clipboard, origin, (index) => found[index]);
  }
  // Office adds a picture of whatever was copied, which must not win over the cells or words themselves.
  let hasContent = false;
  forEachNode(converted.doc, ({ type, text }) => {
    hasContent ||= type === "table" || type === "picture" || /\S/.test(text ?? "");
  });
  return { ...converted, preferFiles: !hasContent && clipboard.files.length > 0 };
}

function listed(names: string[]): string {
  const shown = [...new Set(names.filter(Boolean))].map((name) => `“${name.slice(0, 60)}”`);
  return shown.length === 0 ? "" : ` (${shown.slice(0, 5).join(", ")}${shown.length > 5 ? " and more" : ""})`;
}

const lastSegment = (src: string): string =>
  /^(?:data|blob):/i.test(src) ? "" : (src.split(/[?#]/)[0]?.split(/[\\/]/).at(-1) ?? "");

/** Tells the author what did not come along, or null if there is nothing that they would miss. */
export function describeLosses(losses: Loss[]): string | null {
  const pictures = losses.flatMap((loss) => (loss.kind === "picture" ? [loss.alt || lastSegment(loss.src)] : []));
  const embeds = losses.flatMap((loss) => (loss.kind === "embed" || loss.kind === "webPart" ? [loss.title] : []));
  const sentences = [];
  if (pictures.length > 0) {
    const [count, it] = pictures.length === 1 ? ["1 picture", "it"] : [`${pictures.length} pictures`, "each"];
    sentences.push(`${count} could not be pasted${listed(pictures)}. Copy ${it} by itself, or use Insert Picture.`);
  }
  if (embeds.length > 0) {
    const count =
      embeds.length === 1 ? "1 embedded item, such as a video, was" : `${embeds.length} embedded items were`;
    sentences.push(`${count} left out${listed(embeds)}.`);
  }
  return sentences.join(" ") || null;
}
