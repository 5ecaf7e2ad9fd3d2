import { PICTURE_WIDTHS } from "@/lib/content/media";
import { MAX_PIXELS } from "@/lib/publishing/media";
import { Refusal } from "../refusal";
import { convert, type PictureHeader, type PictureStep, readHeader, Undecodable } from "./picture-process";

export interface PreparedPicture {
  type: string;
  width: number;
  height: number;
  bytes: Buffer;
  /** WebP, by the width that `?w=` asks for. It stops at the first that holds the whole picture. */
  sizes: Map<number, Buffer>;
}

/** Wider than any screen needs, and no taller than WebP allows. */
const LARGEST = { width: 4096, height: 16_000, fit: "inside", withoutEnlargement: true } as const;

/** Only these reach a decoder. SVG does not: drawing one can take any time, and name other files. */
const SIGNATURE = /^(?:\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF.{4}WEBP|.{4}ftypavi[fs]|II\*\0|MM\0\*)/s;

// The host and Next.js each bundle this module; the global makes them share one queue.
const shared = globalThis as { holdfastPictureTurn?: Promise<unknown> };

/** One picture at a time, so that memory does not grow with the number of people uploading. */
function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = (shared.holdfastPictureTurn ?? Promise.resolve()).then(work);
  shared.holdfastPictureTurn = result.then(
    () => undefined,
    () => undefined,
  );
  return result;
}

function encoding({ format, hasAlpha }: PictureHeader): PictureStep {
  if (format === "gif" || format === "webp") return ["webp", { quality: 90, effort: 2 }];
  return format === "png" || hasAlpha ? ["png"] : ["jpeg", { quality: 88 }];
}

async function redraw(source: Uint8Array, found: PictureHeader): Promise<PreparedPicture> {
  const animated = found.format !== "heif" && (found.pages ?? 1) > 1;
  // sharp writes no metadata unless it is asked to.
  const { data: bytes, info } = await convert(
    source,
    { animated, autoOrient: true },
    ["resize", LARGEST],
    encoding(found),
  );
  const webp: PictureStep = ["webp", { quality: 84, effort: 2, smartSubsample: found.format === "png" }];
  const sizes = new Map<number, Buffer>();
  for (const width of PICTURE_WIDTHS) {
    sizes.set(width, (await convert(bytes, { animated }, ["resize", { width, withoutEnlargement: true }], webp)).data);
    if (width >= info.width) break;
  }
  return { type: `image/${info.format}`, width: info.width, height: info.pageHeight ?? info.height, bytes, sizes };
}

/** The picture upright and without metadata, with its sizes. Null if the bytes are some other kind of file. */
export async function preparePicture(name: string, bytes: Uint8Array): Promise<PreparedPicture | null> {
  const start = Buffer.from(bytes.subarray(0, 16)).toString("latin1");
  if (!SIGNATURE.test(start)) return null;
  const damaged = new Refusal("malformed", `“${name}” is damaged or incomplete. Save the picture again, then add it.`);
  const found = await readHeader(bytes);
  // A scan of several pages, or a camera's raw file, would lose most of itself as a picture.
  if (/^(?:II|MM)/.test(start) && (!found || (found.pages ?? 1) > 1 || !/\.tiff?$/i.test(name))) return null;
  if (!found) throw damaged;

  const frames = found.format === "heif" ? 1 : (found.pages ?? 1);
  const pixels = found.width * found.height * frames;
  if (pixels > MAX_PIXELS) {
    const has = `${Math.ceil(pixels / 1e6)} megapixels${frames > 1 ? " in all its frames" : ""}`;
    throw new Refusal("too-large", `“${name}” has ${has}, and a picture may have at most 100. Make it smaller.`);
  }
  return inTurn(() => redraw(bytes, found)).catch((error) => {
    throw error instanceof Undecodable ? damaged : error;
  });
}
