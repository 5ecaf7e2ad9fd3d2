/** The one place where an import's bytes become text. */
import { isAscii, isUtf8 } from "node:buffer";
import iconv, { type Encoding } from "iconv-lite";
import { quoted, SourceError } from "./record";

const ASSUMED = "windows-1252";

const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** How zip files, and with them workbooks, and the older Office files begin. */
const ARCHIVES = ["504b0304", "d0cf11e0"];

const DECLARATION = /<\?xml[^>]{0,100}encoding\s*=\s*["']([\w-]+)|<meta[^>]{0,200}charset\s*=\s*["']?([\w-]+)/i;

export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(?:hex|base64|binary)$/i.test(name);
}

/** iconv-lite reads a byte that the code page does not define as a control character, which nobody would see. */
const markUndefined = (text: string, encoding: string): string =>
  /^(?:utf|ucs)/i.test(encoding) ? text : text.replace(/[\x80-\x9f]/g, "\ufffd");

const decodeAs = (bytes: Buffer, encoding: string): string => markUndefined(iconv.decode(bytes, encoding), encoding);

/** Every format starts with ASCII, which in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 400);
  const zeros = (offset: number): number => start.filter((byte, index) => byte === 0 && index % 2 === offset).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= start.length / 10) return undefined;
  return odd > even * 4 ? "utf-16le" : even > odd * 4 ? "utf-16be" : undefined;
}

function declared(bytes: Buffer): string | undefined {
  const start = bytes.toString("latin1", 0, 2048);
  const match = start.trimStart().startsWith("<") ? DECLARATION.exec(start) : null;
  const name = match?.[1] ?? match?.[2] ?? "";
  // A file that declares Unicode but is not in it was saved again by another program.
  if (!isEncoding(name) || /^(?:utf|ucs|unicode)/i.test(name)) return undefined;
  return /^(?:iso-?8859-1|latin-?1|(?:us-)?ascii)$/i.test(name) ? ASSUMED : name;
}

/** A run of whole UTF-8 characters, or else one other byte beyond ASCII. */
const BEYOND_ASCII =
  /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,1000})|[\x80-\xff]/g;

/** UTF-8 to which an older program has added a little. In a code page, far fewer bytes pass for UTF-8 by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  let balance = 0;
  for (const [, whole] of bytes.toString("latin1", 0, 1_000_000).matchAll(BEYOND_ASCII)) balance += whole?.length ?? -3;
  return balance > 0;
}

function inMixedEncoding(bytes: Buffer, legacy: string): { text: string; note: string } {
  const source = bytes.toString("latin1");
  let first: number | undefined;
  const text = source.replace(BEYOND_ASCII, (run, whole: string | undefined, at: number) => {
    if (!whole) first ??= at;
    return decodeAs(Buffer.from(run, "latin1"), whole ? "utf-8" : legacy);
  });
  return {
    text,
    note: `It is UTF-8 but for some bytes, the first in line ${lineAt(source, first)}. Those were read as ${legacy}.`,
  };
}

export const lineAt = (text: string, index = 0): number => text.slice(0, index).split("\n").length;

/** Gives the line of each index, if it is asked in rising order. */
export function lineCounter(text: string): (index: number) => number {
  let [line, counted] = [1, 0];
  return (index) => {
    line += lineAt(text.slice(counted, index), index) - 1;
    counted = index;
    return line;
  };
}

function shownByStart(bytes: Buffer): string | undefined {
  return MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0] ?? unmarkedUtf16(bytes);
}

function inEncoding(bytes: Buffer, legacy?: string): { text: string; note?: string } {
  const unicode = shownByStart(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (!unicode && isMostlyUtf8(bytes)) return inMixedEncoding(bytes, legacy ?? ASSUMED);
  const known = unicode ?? declared(bytes) ?? legacy;
  const text = decodeAs(bytes, known ?? ASSUMED);
  if (!known) {
    const at = text.search(/[^\0-\x7f]/);
    const sample = quoted(text.slice(Math.max(0, at - 20), at + 20).replace(/\s+/g, " "));
    return {
      text,
      note: `It is not Unicode and names no code page, so ${ASSUMED} was assumed. If ${sample} looks wrong, choose its encoding (--encoding) and import again.`,
    };
  }
  const damaged = text.indexOf("\ufffd");
  if (damaged < 0) return { text };
  return {
    text,
    note: `Line ${lineAt(text, damaged)} has characters that cannot be read as ${known}. They appear as \ufffd.`,
  };
}

function refuseArchive(start: Buffer): void {
  if (ARCHIVES.includes(start.toString("hex", 0, 4))) {
    throw new SourceError("It is not a text file. Save a workbook as CSV, and unpack an archive, first.");
  }
}

/** `note` says what was assumed, if anything was. `legacy` applies only to a file that gives no sign of its own. */
export function decode(bytes: Buffer, legacy?: string): { text: string; note?: string } {
  refuseArchive(bytes);
  const { text, note } = inEncoding(bytes, legacy);
  return { text: text.replace(/^\ufeff+|\0/g, "").replace(/\r\n?/g, "\n"), note };
}

/** Chunks that never end within a UTF-8 character. */
async function* inWholeCharacters(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk]);
    const lead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lead;
    rest = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield rest;
}

/** Reads up to the first sign of what the file is in. `isMixed` is for UTF-8 with some bytes in `encoding`. */
async function encodingOf(
  chunks: AsyncIterable<Buffer>,
  legacy?: string,
): Promise<{ encoding: string; isMixed?: boolean; note?: string }> {
  let [start, hasUtf8]: [Buffer | undefined, boolean] = [undefined, false];
  for await (const bytes of inWholeCharacters(chunks)) {
    if (!start) refuseArchive(bytes);
    start ??= bytes;
    const shown = start === bytes && shownByStart(start);
    if (shown) return { encoding: shown };
    if (isUtf8(bytes)) hasUtf8 ||= !isAscii(bytes);
    else if (hasUtf8 || isMostlyUtf8(bytes)) {
      const encoding = legacy ?? ASSUMED;
      return { encoding, isMixed: true, note: `It is UTF-8 but for some bytes. Those were read as ${encoding}.` };
    } else {
      const known = declared(start) ?? legacy;
      return { encoding: known ?? ASSUMED, note: known ? undefined : inEncoding(bytes).note };
    }
  }
  return { encoding: "utf-8" };
}

/** `decode` for a file that is too large to hold. `open` starts its bytes from the beginning, and `text` its text. */
export async function decodeStream(
  open: () => AsyncIterable<Buffer>,
  legacy?: string,
): Promise<{ text: () => AsyncIterable<string>; note?: string }> {
  const { encoding, isMixed, note } = await encodingOf(open(), legacy);
  async function* text(): AsyncGenerator<string> {
    const decoder = iconv.getDecoder(encoding as Encoding);
    let endedInReturn = false;
    for await (const bytes of isMixed ? inWholeCharacters(open()) : open()) {
      const chunk = isMixed ? inMixedEncoding(bytes, encoding).text : markUndefined(decoder.write(bytes), encoding);
      yield chunk
        .slice(endedInReturn && chunk[0] === "\n" ? 1 : 0)
        .replaceAll("\0", "")
        .replace(/\r\n?/g, "\n");
      endedInReturn = chunk.endsWith("\r");
    }
    yield decoder.end() ?? "";
  }
  return { text, note };
}

/** In these encodings a letter's second byte can be a backslash, so the wrong code page breaks the JSON's syntax. */
export function doubleByteReadings(bytes: Buffer): { encoding: string; text: string }[] {
  return ["shift_jis", "gbk", "big5"]
    .map((encoding) => ({ encoding, text: iconv.decode(bytes, encoding) }))
    .filter(({ text }) => !text.includes("\ufffd"));
}
