export interface RtfPicture {
  type: string;
  bytes: Uint8Array;
}

const TYPES = new Map([
  ["pngblip", "image/png"],
  ["jpegblip", "image/jpeg"],
]);

/** Groups that repeat a picture for older readers, or hold one that the HTML does not show. */
const SKIPPED = /^(?:nonshppict|shprslt|listpicture|(?:header|footer)[lrf]?)$/;

function fromHex(text: string): Uint8Array {
  const hex = text.replace(/[^\da-f]/gi, "");
  const digit = (index: number): number => (hex.charCodeAt(index) & 15) + (hex.charCodeAt(index) > 64 ? 9 : 0);
  const bytes = new Uint8Array(hex.length >> 1);
  for (let index = 0; index < bytes.length; index++) bytes[index] = digit(2 * index) * 16 + digit(2 * index + 1);
  return bytes;
}

/** The PNG and JPEG pictures in a clipboard's `text/rtf`, in document order. Drawings (WMF, EMF) are left out. */
export function rtfPictures(rtf: string): RtfPicture[] {
  const pictures: RtfPicture[] = [];
  const tokens = /\\([a-z]+)(-?\d+)? ?|\\[\s\S]|[{}]|[^\\{}]+/gi;
  let depth = 0;
  let skippedDepth = Number.POSITIVE_INFINITY;
  let open: { depth: number; type?: string; hex: string; bytes?: Uint8Array } | undefined;
  for (let match = tokens.exec(rtf); match; match = tokens.exec(rtf)) {
    const [token, word, parameter] = match;
    if (token === "{") depth++;
    else if (token === "}") {
      if (open?.depth === depth) {
        const bytes = open.type && (open.bytes ?? fromHex(open.hex));
        if (open.type && bytes && bytes.length > 0) pictures.push({ type: open.type, bytes });
        open = undefined;
      }
      if (depth-- === skippedDepth) skippedDepth = Number.POSITIVE_INFINITY;
    } else if (word === "bin") {
      const raw = rtf.slice(tokens.lastIndex, tokens.lastIndex + Math.max(0, Number(parameter ?? 0)));
      tokens.lastIndex += raw.length;
      if (open?.depth === depth) open.bytes = Uint8Array.from(raw, (character) => character.charCodeAt(0));
    } else if (depth >= skippedDepth) continue;
    else if (word && SKIPPED.test(word)) skippedDepth = depth;
    else if (word === "pict") open = { depth, hex: "" };
    else if (open?.depth === depth) {
      if (word) open.type ??= TYPES.get(word);
      else if (!token.startsWith("\\")) open.hex += token;
    }
  }
  return pictures;
}
