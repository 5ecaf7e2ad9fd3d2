import { createHash } from "node:crypto";
import { fileSizeError, MAX_FILE_BYTES } from "@/lib/publishing/media";
import type { Context } from "@/lib/server/access/context";
import { knownMedia } from "@/lib/server/import/known-pages";
import { preparePicture } from "@/lib/server/media/pictures";
import { notAPicture, storeMedia } from "@/lib/server/media/store-media";
import { type LargeVideo, storeLargeVideo } from "@/lib/server/media/store-video";
import { isRefusal, Refusal } from "@/lib/server/refusal";
import { chunksOf, type ImportFiles } from "./files";
import { folded, folderOf, joinPaths, nameOf, type SourceAddress } from "./source/addresses";
import { EXPORTED_MEDIA } from "./source/exported-page";
import type { SourcePage } from "./source/record";

export type MediaResult = { mediaId: string } | { problem: string };

/** A file of the import, or a `data:` address. */
export interface MediaSource {
  name: string;
  mustBePicture: boolean;
}

const EXPORTED_ID = new RegExp(`(?:^|/)${EXPORTED_MEDIA}/([\\w-]{1,64})/`);
const cacheKey = ({ name, mustBePicture }: MediaSource): string => `${Number(mustBePicture)}${name}`;

/** Finds the files that pages name, and adds each to the library once. It reads nothing but the import's own files. */
export class ImportMedia {
  private readonly byPath = new Map<string, string>();
  /** By each ending of a path; null where several files share it. */
  private readonly byEnding = new Map<string, string | null>();
  private readonly brought = new Map<string, MediaResult>();

  constructor(
    private readonly context: Context,
    private readonly files: ImportFiles,
    private readonly dryRun: boolean,
  ) {
    for (const name of files.names) {
      this.byPath.set(folded(name), name);
      const segments = folded(name).split("/");
      for (const index of segments.keys()) {
        const ending = segments.slice(index).join("/");
        this.byEnding.set(ending, this.byEnding.has(ending) ? null : name);
      }
    }
  }

  /** The file that shares the longest end of its path with the address. Null if several do. */
  find(address: SourceAddress, fromFile: string, isOldSite: boolean): string | null | undefined {
    const beside = address.from === "here" && this.byPath.get(folded(joinPaths(folderOf(fromFile), address.path)));
    if (beside) return beside;
    const segments = folded(joinPaths(address.path)).split("/").slice(-20);
    // A matching file name alone is not enough: another site may have its own `logo.png`.
    for (let length = segments.length; length >= (isOldSite ? 1 : 2); length--) {
      const ending = segments.slice(-length).join("/");
      const found = this.byPath.get(ending) ?? this.byEnding.get(ending);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  whyWithheld({ name }: MediaSource, page: SourcePage): string | undefined {
    return this.files.whyWithheld?.(name, page);
  }

  /** Undefined until `bring` has been called for it. */
  get(wanted: MediaSource): MediaResult | undefined {
    return this.brought.get(cacheKey(wanted));
  }

  async bring(wanted: MediaSource): Promise<void> {
    if (this.get(wanted)) return;
    try {
      this.brought.set(cacheKey(wanted), { mediaId: await this.store(wanted) });
    } catch (error) {
      if (!isRefusal(error)) throw error;
      this.brought.set(cacheKey(wanted), { problem: error.message });
    }
  }

  private async load(source: string): Promise<{ name: string; bytes: Buffer } | LargeVideo> {
    const [start, type] = /^data:image\/([\w+.-]+);base64,/i.exec(source) ?? [];
    if (start) return { name: `picture.${type}`, bytes: Buffer.from(source.slice(start.length), "base64") };
    const name = nameOf(source);
    const unreadable = (error: NodeJS.ErrnoException): never => {
      throw error.syscall ? new Refusal("malformed", `“${name}” cannot be read (${error.code}).`) : error;
    };
    const { files } = this;
    const size = await files.size(source).catch(unreadable);
    const sizeError = fileSizeError(name, size);
    if (sizeError) throw new Refusal("too-large", sizeError);
    if (size <= MAX_FILE_BYTES) return { name, bytes: await files.read(source).catch(unreadable) };
    async function* chunks(): AsyncGenerator<Buffer> {
      try {
        yield* chunksOf(files, source);
      } catch (error) {
        unreadable(error as NodeJS.ErrnoException);
      }
    }
    return { name, size, chunks: chunks() };
  }

  private async storeVideo(video: LargeVideo): Promise<string> {
    if (!this.dryRun) return (await storeLargeVideo(this.context, video)).id;
    if (video.mustBePicture) throw notAPicture(video.name);
    const sum = createHash("sha256");
    for await (const chunk of video.chunks) sum.update(chunk);
    const hash = sum.digest("hex");
    return (await knownMedia({ hash }))?.id ?? hash;
  }

  private async store({ name: source, mustBePicture }: MediaSource): Promise<string> {
    // A stored picture has been re-encoded, so the site that exported it would not recognise it by its hash.
    const exportedId = EXPORTED_ID.exec(source)?.[1];
    if (exportedId && (await knownMedia({ id: exportedId }))) return exportedId;
    const file = await this.load(source);
    if ("chunks" in file) return this.storeVideo({ ...file, mustBePicture });
    const { name, bytes } = file;
    if (!this.dryRun) return (await storeMedia(this.context, { name, bytes, mustBePicture })).id;

    const hash = createHash("sha256").update(bytes).digest("hex");
    const known = await knownMedia({ hash });
    const picture = known ?? (await preparePicture(name, bytes));
    if (mustBePicture && !picture?.width)
      throw new Refusal("malformed", `“${name}” is not a picture that pages can show.`);
    return known?.id ?? hash;
  }
}
