// Reads one file's text for lib/server/search/files/file-process.ts. Plain JavaScript, so that it needs no build.
import { Worker } from "node:worker_threads";
import { unzipSync } from "fflate";

const PLAIN_ENDINGS = [".txt", ".text", ".md", ".csv", ".tsv", ".log", ".json", ".xml", ".yaml", ".yml", ".ini"];
const OFFICE_ENDINGS = /^\.(?:pdf|do[ct][xm]|pp[ts][xm]|pot[xm]|xl[st][xm])$/;
const OFFICE_PARTS =
  /^(?:word\/(?:document\d*|footnotes|endnotes|header\d*|footer\d*)|ppt\/(?:slides|notesSlides)\/\w+|xl\/(?:sharedStrings|worksheets\/\w+))\.xml$/;
/** As bytes, because a search for UTF-16 text can miss it at an odd position. */
const ENCRYPTED_PART = Buffer.from("EncryptedPackage", "utf16le");
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const BREAKS = { p: "\n", br: "\n", cr: "\n", row: "\n", si: "\0", tab: " ", c: " ", noBreakHyphen: "-" };
/** The end of a line after a hyphen, or between Chinese or Japanese letters. Search joins hyphenated words by itself. */
const BREAK_IN_WORD =
  /(?<=\p{L}[-‐\u00ad])\n(?=\p{L})|(?<=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}])\n(?=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}])/gu;

/** @type {(bytes: Buffer) => string} */
function decode(bytes) {
  // Without a byte order mark, UTF-16 shows by the zero that stands beside most Latin letters.
  const start = bytes.subarray(0, 200);
  const hasZerosAt = (side) => start.filter((byte, at) => at % 2 === side && byte === 0).length > start.length / 4;
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || hasZerosAt(1)) return new TextDecoder("utf-16le").decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || hasZerosAt(0)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @type {(text: string) => string} */
const unescaped = (text) =>
  text.replace(/&(?:#(x?)([\da-f]+)|(\w+));/gi, (whole, hex, code, name) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Number.parseInt(code, hex ? 16 : 10)),
  );

/**
 * Word, PowerPoint and Excel all keep text in `t` elements. A cell's `v` is a value, or a place in `sharedStrings`.
 * @type {(xml: string, sharedStrings: string[]) => string}
 */
function textOfPart(xml, sharedStrings) {
  let text = "";
  let isShared = false;
  // A fallback repeats a text box for old programs, and `rPh` is a pronunciation.
  const shown = xml.replace(/<(mc:Fallback|rPh)\b[^>]*(?<!\/)>.*?<\/\1>/gs, "");
  for (const [, closing, name, attributes, after] of shown.matchAll(/<(\/?)(?:\w+:)?(\w+)([^>]*)>([^<]*)/g)) {
    if (closing || attributes.endsWith("/")) text += Object.hasOwn(BREAKS, name) ? BREAKS[name] : "";
    else if (name === "c") isShared = /\bt=["']s["']/.test(attributes);
    else if (name === "v" && isShared) text += sharedStrings[Number(after)] ?? "";
    else if (name === "t" || name === "v") text += unescaped(after);
  }
  return text;
}

/** @type {(bytes: Buffer, maxBytes: number) => object} */
function readOffice(bytes, maxBytes) {
  let total = 0;
  const filter = ({ name, originalSize }) => {
    if (!OFFICE_PARTS.test(name)) return false;
    total += originalSize;
    return total <= maxBytes;
  };
  const { "xl/sharedStrings.xml": shared, ...parts } = unzipSync(bytes, { filter });
  if (total > maxBytes) return { problem: "too-large" };
  const isNotes = (name) => Number(name.includes("notesSlides"));
  const names = Object.keys(parts).sort(
    (a, b) => isNotes(a) - isNotes(b) || a.localeCompare(b, "en", { numeric: true }),
  );
  if (names.length === 0) return { problem: "unsupported" };
  const sharedStrings = shared ? textOfPart(decode(shared), []).split("\0") : [];
  return { text: names.map((name) => textOfPart(decode(parts[name]), sharedStrings)).join("\n") };
}

/** @type {(bytes: Buffer, maxLength: number) => Promise<object>} */
async function readPdf(bytes, maxLength) {
  const { getDocumentProxy } = await import("unpdf");
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  let text = "";
  for (let number = 1; number <= pdf.numPages && text.length < maxLength; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    const lines = items.map(({ str = "", hasEOL }) => (hasEOL ? `${str}\n` : str)).join("");
    text += `${lines.replace(BREAK_IN_WORD, "").replaceAll("\n", " ")}\n`;
    page.cleanup();
  }
  return { text };
}

async function read({ bytes: sent, ending, megabytes, maxLength }) {
  const bytes = Buffer.from(sent.buffer, sent.byteOffset, sent.length);
  if (PLAIN_ENDINGS.includes(ending)) return { text: decode(bytes) };
  const start = bytes.toString("latin1", 0, 1024);
  if (start.startsWith("PK\x03\x04")) return readOffice(bytes, (megabytes / 4) * 2 ** 20);
  if (start.includes("%PDF-")) return readPdf(bytes, maxLength);
  // Office puts an encrypted document inside the container of its formats from before 2007.
  if (start.startsWith("\xd0\xcf\x11\xe0"))
    return { problem: bytes.includes(ENCRYPTED_PART) ? "encrypted" : "unsupported" };
  return { problem: OFFICE_ENDINGS.test(ending) ? "damaged" : "unsupported" };
}

process.once("message", async (job) => {
  // V8's limit leaves out buffers, and a parser blocks this thread. So another watches the whole process.
  const watch = `setInterval(() => process.memoryUsage.rss() > ${job.megabytes * 2 ** 20} && process.kill(process.pid, "SIGKILL"), 50)`;
  new Worker(watch, { eval: true }).unref();
  const answer = await read(job).catch((error) => {
    if (error?.code === "ERR_MODULE_NOT_FOUND") throw error;
    return { problem: error?.name === "PasswordException" ? "encrypted" : "damaged" };
  });
  process.send("text" in answer ? { text: answer.text.slice(0, job.maxLength) } : answer);
});
// pdf.js leaves promises rejected behind a damaged file, which `read` reports.
process.on("unhandledRejection", (error) => error?.code === "ERR_MODULE_NOT_FOUND" && process.exit(1));
process.on("disconnect", () => process.exit());
