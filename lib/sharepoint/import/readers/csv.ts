import { CsvError, parse } from "csv-parse/sync";
import {
  columnOf,
  describesPages,
  folderFromProperties,
  otherDates,
  type Properties,
  pageFromProperties,
} from "../source/properties";
import { emptyContents, type Reader } from "../source/record";
import { scopesOf } from "../source/state";

const DELIMITERS = [",", ";", "\t", "|"];
const HEADER_WITHIN_LINES = 50;
const EXCEL_CELL_LENGTHS = [32_759, 32_767];

interface Header {
  line: number;
  delimiter: string;
  names: string[];
}

/** The first line that names a page's columns. Whatever is above it (`#TYPE`, `sep=`, a title) is passed over. */
function findHeader(lines: string[]): Header | undefined {
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? "")?.[1];
  for (const [index, line] of lines.entries()) {
    const [best] = (declared ? [declared, ...DELIMITERS] : DELIMITERS)
      .map((delimiter) => ({ line: index + 1, delimiter, names: line.slice(0, 50_000).split(delimiter) }))
      .filter(({ names }) => describesPages(names))
      .sort((a, b) => b.names.filter(columnOf).length - a.names.filter(columnOf).length);
    if (best) return best;
  }
  return undefined;
}

/** The start of a file, up to the end of its header. */
export function csvHeader(start: string): { text: string; delimiter: string } | undefined {
  const lines = start.split("\n", HEADER_WITHIN_LINES);
  const header = findHeader(lines);
  return header && { text: `${lines.slice(0, header.line).join("\n")}\n`, delimiter: header.delimiter };
}

/** Calls `onRow` with each row and the line that it starts on. Returns the line of a quote that never closes. */
function eachRow(text: string, header: Header, onRow: (cells: string[], line: number) => void): number | undefined {
  let line = header.line;
  try {
    parse(text, {
      delimiter: header.delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      // Lets a quoted cell follow a space.
      ltrim: header.delimiter !== "\t",
      on_record(cells: string[], { lines }) {
        onRow(cells, line);
        line = header.line + lines;
        return null;
      },
    });
    return undefined;
  } catch (error) {
    if (error instanceof CsvError) return line;
    throw error;
  }
}

/** A list exported by PowerShell or saved by Excel. */
export const readCsv: Reader = (text, file) => {
  const lines = text.split("\n", HEADER_WITHIN_LINES);
  const header = findHeader(lines);
  if (!header) return null;
  const start = lines.slice(0, header.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
  const contents = emptyContents();
  let names: string[] | undefined;

  const brokenAt = eachRow(text.slice(start), header, (cells, line) => {
    names ??= cells;
    const where = `line ${line}`;
    const filled = cells.filter((cell) => cell.trim() !== "");
    if (filled.length === 0 || cells.every((cell, index) => cell === names?.[index])) return;
    if (cells.slice(names.length).some((cell) => cell.trim() !== "")) {
      const message = `It has ${cells.length} cells, and the header ${names.length}. Put quotes around a cell that holds the separator.`;
      contents.failures.push({ where, message });
      return;
    }
    const properties: Properties = names.map((name, index) => [name.trim(), cells[index] ?? ""]);
    const page = pageFromProperties(file, properties);
    if (!page) {
      contents.scopes.push(...scopesOf(folderFromProperties(file, properties)));
      return;
    }
    if (filled.length === 1 && page.bodies.length === 0 && !/\.aspx\s*$/i.test(filled[0] ?? "")) {
      if (!filled[0]?.startsWith("#TYPE")) contents.notes.push(`Line ${line} has a single cell, and was passed over.`);
    } else if (page.title || page.address) {
      if (page.bodies.some((body) => EXCEL_CELL_LENGTHS.includes(body.length))) {
        page.remarks.push({ kind: "field", message: "Its text is as long as a cell in Excel can be. Check its end." });
      }
      contents.pages.push({ ...page, where });
      contents.dates.push(...otherDates(properties));
    } else contents.failures.push({ where, message: "It has neither a Title nor a FileLeafRef." });
  });
  if (brokenAt !== undefined) {
    const message = "A quoted cell is not closed properly, so the rest of the file cannot be read.";
    contents.failures.push({ where: `line ${brokenAt}`, message });
  }
  return contents;
};
