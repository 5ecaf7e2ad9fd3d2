/** Finds the content deployment packages among an import's files: `.cmp` cabinets, and uncompressed folders. */
import { randomUUID } from "node:crypto";
import { type FileHandle, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { IMPORT_LIMITS, inMegabytes } from "@/lib/publishing/imports";
import { type Extent, Unpacker } from "./deployment/cabinet";
import { MANIFEST, type PackageDocument, type PackageFiles, PackageManifest } from "./deployment/manifest";
import { chunksOf, type ImportFiles } from "./files";
import { folderOf, nameOf } from "./source/addresses";
import { causeOf, type FileContents, SourceError } from "./source/record";

const CHUNK_BYTES = 256 * 1024;

export interface Deployments {
  /** The import's other files. */
  rest: ImportFiles;
  packages: { file: string; read: () => AsyncIterable<FileContents> }[];
  /** Adds the packages' pictures and documents, at their old addresses. They are never read as pages. */
  withDocuments(files: ImportFiles): ImportFiles;
  close(): Promise<void>;
}

/** SharePoint continues `site.cmp` in `site1.cmp`, `site2.cmp` and so on. */
function cabinetSets(names: string[]): string[][] {
  const sets: string[][] = [];
  const cabinets = names.filter((name) => /\.cmp$/i.test(name));
  for (const name of cabinets.sort((a, b) => a.length - b.length || a.localeCompare(b))) {
    const stem = name.slice(0, -4);
    const set = sets.find(
      ([first = ""]) => stem.startsWith(first.slice(0, -4)) && /^\d+$/.test(stem.slice(first.length - 4)),
    );
    if (set) set.push(name);
    else sets.push([name]);
  }
  return sets;
}

async function* wholeFiles(files: ImportFiles, names: string[]): AsyncGenerator<Buffer> {
  for (const name of names) {
    if ((await files.size(name)) > IMPORT_LIMITS.listBytes) {
      throw new SourceError(
        `A cabinet may have ${inMegabytes(IMPORT_LIMITS.listBytes)}. Export with a smaller -CompressionSize.`,
      );
    }
    yield await files.read(name);
  }
}

function unpacked(data: FileHandle, extents: Map<string, Extent>): PackageFiles {
  return {
    names: [...extents.keys()],
    size: async (name) => extents.get(name)?.size ?? 0,
    async *stream(name) {
      const { start = 0, size = 0 } = extents.get(name) ?? {};
      for (let at = 0; at < size; at += CHUNK_BYTES) {
        const length = Math.min(CHUNK_BYTES, size - at);
        yield (await data.read(Buffer.alloc(length), 0, length, start + at)).buffer;
      }
    },
  };
}

function inFolder(files: ImportFiles, members: string[]): PackageFiles {
  const real = new Map(members.map((name) => [nameOf(name).toLowerCase(), name]));
  return {
    names: [...real.keys()],
    size: (name) => files.size(real.get(name) ?? ""),
    stream: (name) => chunksOf(files, real.get(name) ?? ""),
  };
}

/** Other kinds of package have a `manifest.xml` too. */
async function isManifest(files: ImportFiles, name: string): Promise<boolean> {
  if (!MANIFEST.test(nameOf(name))) return false;
  for await (const chunk of chunksOf(files, name))
    return chunk.toString("latin1", 0, 2000).replaceAll("\0", "").includes("<SPObjects");
  return false;
}

/** An open file without a name, so that nothing is left behind however the process ends. */
async function scratchFile(): Promise<FileHandle> {
  const name = path.join(tmpdir(), `holdfast-${randomUUID()}`);
  const file = await open(name, "ax+", 0o600);
  await rm(name);
  return file;
}

export async function openDeployments(files: ImportFiles): Promise<Deployments> {
  const isAsked = (members: string[]): boolean => !files.only || members.includes(files.only);
  const folders = new Set<string>();
  for (const name of files.only ? [files.only] : files.names) {
    if (await isManifest(files, name).catch(() => false)) folders.add(folderOf(name));
  }
  const sets = cabinetSets(files.names).filter(isAsked);
  const scratch = sets.length > 0 ? await scratchFile() : undefined;
  const unpacker = scratch && new Unpacker(scratch);
  const taken = new Set(sets.flat());
  const packages: Deployments["packages"] = [];
  const documents = new Map<string, PackageDocument & { from: PackageFiles; manifest: PackageManifest }>();

  const add = async (file: string, opened: () => Promise<PackageFiles>): Promise<void> => {
    try {
      const from = await opened();
      const manifest = new PackageManifest(from, file);
      await manifest.readStructure();
      const present = new Set(from.names);
      for (const it of manifest.documents())
        if (present.has(it.data)) documents.set(it.address, { ...it, from, manifest });
      packages.push({ file, read: () => manifest.read() });
    } catch (error) {
      const read = (): never => {
        throw new SourceError(causeOf(error));
      };
      packages.push({ file, read });
    }
  };
  for (const set of sets) {
    if (scratch && unpacker)
      await add(set[0] ?? "", async () => unpacked(scratch, await unpacker.unpack(wholeFiles(files, set))));
  }
  for (const folder of folders) {
    const members = files.names.filter((name) => folderOf(name) === folder && /\.(?:xml|dat)$/i.test(name));
    for (const name of members) taken.add(name);
    await add(members.find((name) => MANIFEST.test(nameOf(name))) ?? folder, async () => inFolder(files, members));
  }

  const others = files.only ? [] : files.names.filter((name) => !taken.has(name));
  return {
    rest: packages.length === 0 ? files : { ...files, names: others, only: undefined },
    packages,
    withDocuments: (beside) => ({
      names: [...new Set([...beside.names, ...documents.keys()])],
      notes: beside.notes,
      size: (name) => documents.get(name)?.from.size(documents.get(name)?.data ?? "") ?? beside.size(name),
      read(name) {
        const document = documents.get(name);
        return document ? buffer(document.from.stream(document.data)) : beside.read(name);
      },
      whyWithheld(name, page) {
        const document = documents.get(name);
        if (document?.isDraft && !page.draft) return "It is not published in its source.";
        if (!document || document.manifest.security.mayShow(name, page.address)) return undefined;
        return "Not all of the page's readers were allowed to open it.";
      },
    }),
    close: async () => scratch?.close(),
  };
}
