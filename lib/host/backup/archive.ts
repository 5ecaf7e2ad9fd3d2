import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { errorCode } from "../errors";

/*
 * An archive is one gzip stream, whose checksum and length guard all of it. Inside are a signature line, then sections:
 * the manifest as JSON, and each of its tables in PostgreSQL's text COPY format. A section is a run of frames, each a
 * 32-bit length and that many bytes, and ends with an empty frame.
 */
const FORMAT = 1;
const SIGNATURE = "holdfast backup\n";
const MAX_FRAME_BYTES = 1 << 20;

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  release: z.string(),
  createdAt: z.iso.datetime(),
  demo: z.boolean(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Table = Manifest["tables"][number];
type Bytes = AsyncIterable<Buffer> | Iterable<Buffer>;

function frameHead(length: number): Buffer {
  const head = Buffer.alloc(4);
  head.writeUInt32BE(length);
  return head;
}

async function* section(bytes: Bytes): AsyncGenerator<Buffer> {
  for await (const chunk of bytes) {
    for (let at = 0; at < chunk.length; at += MAX_FRAME_BYTES) {
      const frame = chunk.subarray(at, at + MAX_FRAME_BYTES);
      yield Buffer.concat([frameHead(frame.length), frame]);
    }
  }
  yield frameHead(0);
}

/** An archive's bytes, before compression. */
export async function* encodeArchive(
  manifest: Omit<Manifest, "format">,
  rowsOf: (table: Table) => Bytes,
): AsyncGenerator<Buffer> {
  yield Buffer.from(SIGNATURE);
  yield* section([Buffer.from(JSON.stringify({ format: FORMAT, ...manifest }))]);
  for (const table of manifest.tables) yield* section(rowsOf(table));
}

/** Reads an archive once, from start to end: `manifest`, `section` for each table, `end`. */
export class ArchiveReader {
  private readonly unzipped = createGunzip({ chunkSize: 1 << 16 });
  private readonly chunks: AsyncIterator<Buffer> = this.unzipped[Symbol.asyncIterator]();
  private rest: Buffer = Buffer.alloc(0);
  private recognised = false;

  constructor(private readonly file: string) {
    // A failure of either stream reaches whoever reads.
    pipeline(createReadStream(file), this.unzipped, () => {});
  }

  /** How much of the file has been read. */
  get position(): number {
    return this.unzipped.bytesWritten;
  }

  async manifest(): Promise<Manifest> {
    if ((await this.take(SIGNATURE.length)).toString() !== SIGNATURE) throw this.unreadable();
    this.recognised = true;
    const frames: Buffer[] = [];
    for await (const frame of this.section()) if (frames.push(frame) > 16) throw this.unreadable();
    let json: { format?: unknown };
    try {
      json = JSON.parse(Buffer.concat(frames).toString()) ?? {};
    } catch {
      throw this.unreadable();
    }
    if (typeof json.format === "number" && json.format > FORMAT) {
      throw new Error(`${this.file} was made by a newer Holdfast. Upgrade Holdfast to restore it.`);
    }
    const { data } = manifestSchema.safeParse(json);
    if (!data) throw this.unreadable();
    return data;
  }

  async *section(): AsyncGenerator<Buffer> {
    for (;;) {
      const length = (await this.take(4)).readUInt32BE();
      if (length === 0) return;
      if (length > MAX_FRAME_BYTES) throw this.unreadable();
      yield await this.take(length);
    }
  }

  /** Nothing read so far can be trusted until this has passed: the checksum comes last. */
  async end(): Promise<void> {
    if (this.rest.length > 0 || (await this.next())) throw this.unreadable();
  }

  close(): void {
    this.unzipped.destroy();
  }

  private async take(length: number): Promise<Buffer> {
    const parts = [this.rest];
    for (let size = this.rest.length; size < length;) {
      const chunk = await this.next();
      if (!chunk) throw this.unreadable();
      parts.push(chunk);
      size += chunk.length;
    }
    const bytes = parts.length > 1 ? Buffer.concat(parts) : this.rest;
    this.rest = bytes.subarray(length);
    return bytes.subarray(0, length);
  }

  private async next(): Promise<Buffer | undefined> {
    try {
      return (await this.chunks.next()).value;
    } catch (cause) {
      const code = errorCode(cause);
      if (!code?.startsWith("Z_")) throw new Error(`Cannot read ${this.file} (${code}).`, { cause });
      // zlib may output nothing from a short damaged archive, so only a bad gzip header means "not an archive".
      this.recognised ||= this.position > 2 && !/header check/.test(String(cause));
      throw this.unreadable();
    }
  }

  private unreadable(): Error {
    return new Error(
      this.recognised
        ? `${this.file} is truncated or damaged. Copy it again, or use another backup.`
        : `${this.file} is not a Holdfast backup.`,
    );
  }
}
