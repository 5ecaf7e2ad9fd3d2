import { setImmediate } from "node:timers/promises";
import { chunksOf, type ImportFiles } from "./files";
import { PIECE_LENGTH, type Splitter } from "./pieces";
import { decode, decodeStream, doubleByteReadings } from "./source/decode";
import { jsonIn } from "./source/modern";
import { type FileContents, type Reader, SourceError } from "./source/record";

interface TextFile {
  file: string;
  size: number;
  read: Reader;
  split?: Splitter;
}

/** The wrong code page can be why a file does not parse. */
function withEncodingAdvice(error: unknown, bytes: Buffer, note?: string): unknown {
  if (!note || !(error instanceof SourceError)) return error;
  const fitting = doubleByteReadings(bytes).filter(({ text }) => jsonIn(text) !== undefined);
  if (fitting.length === 0) return new SourceError(`${error.message} ${note}`);
  const names = fitting.map(({ encoding }) => encoding).join(" or ");
  return new SourceError(
    `It is not Unicode, and cannot be read in the code page that was taken for it, but can as ${names}. Choose its encoding (--encoding) and import again.`,
  );
}

function readWhole(bytes: Buffer, { file, read }: TextFile, encoding?: string): FileContents[] {
  const { text, note } = decode(bytes, encoding);
  if (text.trim() === "") throw new SourceError("The file is empty.");
  try {
    return [{ pages: [], notes: note ? [note] : [] }, read(text, file) ?? { pages: [] }];
  } catch (error) {
    throw withEncodingAdvice(error, bytes, note);
  }
}

/** What a file holds: all at once if it is small, and otherwise piece by piece. */
export async function* contentsOf(
  files: ImportFiles,
  given: TextFile,
  encoding?: string,
): AsyncGenerator<FileContents> {
  const { file, size, read, split } = given;
  await setImmediate();
  if (!split || size <= 2 * PIECE_LENGTH) {
    yield* readWhole(await files.read(file), given, encoding);
    return;
  }
  const { text, note } = await decodeStream(() => chunksOf(files, file), encoding);
  if (note) yield { pages: [], notes: [note] };
  for await (const { text: piece, skipped } of split(text)) {
    const inFile = (where: string): string =>
      where.replace(/(?<=\b(?:line|item) )\d+/, (number) => String(Number(number) + skipped));
    let contents: FileContents | null;
    try {
      contents = read(piece, file);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      // A line's number in the piece would mislead.
      const message = error.message.replace(/ at line \d+/, ` after item ${skipped}`);
      throw new SourceError([message, note].filter(Boolean).join(" "));
    }
    if (!contents) continue;
    for (const it of [...contents.pages, ...(contents.failures ?? [])]) it.where &&= inFile(it.where);
    const notes = contents.notes?.map((it) => it.replace(/(?<=^Line )\d+/, (line) => String(Number(line) + skipped)));
    if (piece.includes("\ufffd")) notes?.push("It has characters that cannot be read. They appear as \ufffd.");
    yield { ...contents, notes };
  }
}
