/** Cuts a large list into small files of the same format, to limit each reader's memory and blocking time. */
import { Parser } from "htmlparser2";
import { IMPORT_LIMITS, inMegabytes } from "@/lib/publishing/imports";
import { csvHeader } from "./readers/csv";
import { SourceError } from "./source/record";

export interface FilePiece {
  text: string;
  /** What to add to a line's or item's number in the piece, to get its number in the file. */
  skipped: number;
}

/** `open` starts the file's text from its beginning. */
export type Splitter = (open: () => AsyncIterable<string>) => AsyncIterable<FilePiece>;

export const PIECE_LENGTH = 500_000;
const XML_ENTRY = /^(?:\w+:)?(?:File|Page|ClientSidePage|DataRow|entry)$/i;

function linesIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Escaping makes a page longer in a list than it is. */
function checkLength(length: number): void {
  const limit = 2 * IMPORT_LIMITS.pageBytes;
  if (length > limit) throw new SourceError(`More than ${inMegabytes(limit)} of it go by without the end of a page.`);
}

/** The ranges of the text that hold consecutive entries, each about as long as a piece. */
async function findRuns(text: AsyncIterable<string>): Promise<[number, number][]> {
  const runs: [number, number][] = [];
  let [depth, length, start, isNeighbour] = [0, 0, 0, false];
  const parser: Parser = new Parser(
    {
      onopentagname(tag) {
        if (depth === 0 && XML_ENTRY.test(tag)) start = parser.startIndex;
        if (depth > 0 || XML_ENTRY.test(tag)) depth++;
        else isNeighbour = false;
      },
      onclosetag() {
        if (depth === 0) isNeighbour = false;
        if (depth === 0 || --depth > 0) return;
        const [last, end] = [runs.at(-1), parser.endIndex + 1];
        if (last && isNeighbour && end - last[0] < PIECE_LENGTH) last[1] = end;
        else runs.push([start, end]);
        isNeighbour = true;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  for await (const chunk of text) {
    parser.write(chunk);
    length += chunk.length;
    checkLength(length - (runs.at(-1)?.[1] ?? 0));
  }
  return depth > 0 ? [...runs, [start, length]] : runs;
}

/** The text before each run and the run itself, by turns, and then the rest. */
async function* cutAt(text: AsyncIterable<string>, runs: [number, number][]): AsyncGenerator<string> {
  const cuts = runs.flat();
  let [held, offset, next] = ["", 0, 0];
  for await (const chunk of text) {
    held += chunk;
    for (let cut = cuts[next]; cut !== undefined && cut <= offset + held.length; cut = cuts[++next]) {
      yield held.slice(0, cut - offset);
      [held, offset] = [held.slice(cut - offset), cut];
    }
  }
  yield held;
}

/** Each piece repeats the markup around the entries, since a site's permissions may be stated anywhere in it. */
export const xmlPieces: Splitter = async function* (open) {
  const runs = await findRuns(open());
  const around: string[] = [];
  let [index, length, skipped] = [0, 0, 0];
  for await (const text of cutAt(open(), runs)) {
    if (index++ % 2 === 1) continue;
    length += text.length;
    checkLength(length);
    // A copy, because a slice keeps its whole chunk in memory.
    around.push(structuredClone(text));
  }
  if (runs.length === 0) yield { text: around.join(""), skipped };
  index = 0;
  for await (const text of cutAt(open(), runs)) {
    if (index++ % 2 === 0) continue;
    yield { text: around.toSpliced(index / 2, 0, text).join(""), skipped };
    skipped += linesIn(text);
  }
};

/** The index of the quote that closes a cell, in which a quote is doubled. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function endOfLastRow(text: string, delimiter: string): number {
  const signs = new RegExp(`\\n|(?<=^|[\\n${RegExp.escape(delimiter)}]) *"`, "g");
  let end = 0;
  for (let sign = signs.exec(text); sign; sign = signs.exec(text)) {
    if (sign[0] === "\n") end = signs.lastIndex;
    else signs.lastIndex = closingQuote(text, signs.lastIndex) + 1 || text.length;
  }
  return end;
}

export const csvPieces: Splitter = async function* (open) {
  let header: ReturnType<typeof csvHeader>;
  let [held, skipped] = ["", 0];
  for await (const chunk of open()) {
    held += chunk;
    if (held.length < PIECE_LENGTH) continue;
    if (!header) {
      header = csvHeader(held);
      if (!header) return;
      held = held.slice(header.text.length);
    }
    const rows = held.slice(0, endOfLastRow(held, header.delimiter));
    if (rows) yield { text: header.text + rows, skipped };
    skipped += linesIn(rows);
    held = held.slice(rows.length);
    checkLength(held.length);
  }
  yield { text: (header?.text ?? "") + held, skipped };
};

const JSON_LIST_START = /^\s*\[|"(?:value|results|row)"\s*:\s*\[/i;

export const jsonPieces: Splitter = async function* (open) {
  let [held, start, end] = ["", "", ""];
  let [at, depth, items, skipped, isInString] = [0, 0, 0, 0, false];
  for await (const chunk of open()) {
    held += chunk;
    checkLength(held.length);
    if (!start) {
      const found = JSON_LIST_START.exec(held);
      if (!found) continue;
      start = held.slice(0, found.index + found[0].length);
      const brackets = start.replace(/"(?:[^"\\]|\\.)*"|[^{}]/g, "");
      end = `]${"}".repeat(2 * brackets.replaceAll("}", "").length - brackets.length)}`;
      held = held.slice(start.length);
    }
    for (; at < held.length && depth >= 0; at++) {
      const sign = held[at];
      if (sign === '"') isInString = !isInString;
      else if (isInString) at += sign === "\\" ? 1 : 0;
      else if (sign === "{" || sign === "[") depth++;
      else if (sign === "}" || sign === "]") depth--;
      else if (sign === "," && depth === 0) {
        items++;
        if (at < PIECE_LENGTH) continue;
        yield { text: start + held.slice(0, at) + end, skipped };
        [held, at, skipped] = [held.slice(at + 1), -1, items];
      }
    }
  }
  yield { text: start + held, skipped };
};
