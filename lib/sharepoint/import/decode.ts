/** The one place where an import's bytes become text. */
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { quoted, SourceError } from "./record";

const ASSUMED = "windows-1252";

const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const DECLARATION = /<\?xml[^>]{0,100}encoding\s*=\s*["']([\w-]+)|<meta[^>]{0,200}charset\s*=\s*["']?([\w-]+)/i;

export function isEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(?:hex|base64|binary)$/i.test(name);
}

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
  // A file that says Unicode and is not has been saved again by something else.
  if (!isEncoding(name) || /^(?:utf|ucs|unicode)/i.test(name)) return undefined;
  return /^(?:iso-?8859-1|latin-?1|(?:us-)?ascii)$/i.test(name) ? ASSUMED : name;
}

function inEncoding(bytes: Buffer, encoding: string): string {
  const text = iconv.decode(bytes, encoding);
  if (text.slice(0, 2000).includes("\0") || text.startsWith("PK\x03\x04")) {
    throw new SourceError("It is not a text file. Save a workbook as CSV, and unpack an archive, first.");
  }
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

/** `note` says what was assumed, if anything was. `legacy` applies only to a file that gives no sign of its own. */
export function decode(bytes: Buffer, legacy?: string): { text: string; note?: string } {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  const known = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : (declared(bytes) ?? legacy));
  const text = inEncoding(bytes, known ?? ASSUMED);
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
  const line = text.slice(0, damaged).split("\n").length;
  return { text, note: `Line ${line} has characters that cannot be read as ${known}. They appear as \ufffd.` };
}
