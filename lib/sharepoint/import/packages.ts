/** Shows a `.pnp` package, zipped or not, as the folder that it was made from. Nothing is ever unpacked to disk. */
import { buffer } from "node:stream/consumers";
import yauzl from "yauzl";
import { IMPORT_LIMITS, inMegabytes } from "@/lib/publishing/imports";
import { chunksOf, type ImportFiles } from "./files";
import { addressPath, folderOf, joinPaths, nameOf } from "./source/addresses";
import { decode } from "./source/decode";
import { causeOf, SourceError } from "./source/record";
import { findAll, parseXml } from "./source/xml";

interface Member {
  size(): Promise<number>;
  stream(): AsyncIterable<Buffer>;
}

const FILES_MAP = /(?:^|\/)ProvisioningTemplate\/files-map\.xml$/i;
/** The package's own records, which hold no pages. */
const RECORDS = /^(?:ProvisioningTemplate\/|_rels\/|\[Content_Types\]\.xml$|manifest\.xml$)/i;

async function unzip(bytes: Buffer): Promise<Map<string, Member>> {
  const zip = await yauzl.fromBufferPromise(bytes).catch(() => {
    throw new SourceError("It is not a PnP package, or is cut short.");
  });
  const { archiveEntries, archiveUnpackedBytes } = IMPORT_LIMITS;
  if (zip.entryCount > archiveEntries) {
    throw new SourceError(`It holds more than ${archiveEntries.toLocaleString("en")} files.`);
  }
  const members = new Map<string, Member>();
  let total = 0;
  // The library refuses names that lead out of the archive, and entries that are larger than they say.
  for await (const entry of zip.eachEntry()) {
    total += entry.uncompressedSize;
    if (total > archiveUnpackedBytes) {
      throw new SourceError(`It unpacks to more than ${inMegabytes(archiveUnpackedBytes)}.`);
    }
    if (entry.fileName.endsWith("/")) continue;
    members.set(addressPath(entry.fileName), {
      size: async () => entry.uncompressedSize,
      async *stream() {
        try {
          yield* await zip.openReadStreamPromise(entry);
        } catch {
          throw Object.assign(new SourceError("It is damaged in its package."), { syscall: "read", code: "damaged" });
        }
      },
    });
  }
  return members;
}

/** A package stores each file under a GUID, and its real name in a map. */
async function restoreNames(members: Map<string, Member>, mapName: string): Promise<void> {
  const map = members.get(mapName) as Member;
  if ((await map.size()) > IMPORT_LIMITS.pageBytes) throw new SourceError("Its list of files is too large.");
  const entries = findAll(parseXml(decode(await buffer(map.stream())).text), ({ attrs }) => "x:key" in attrs);
  const names = new Map(entries.map(({ attrs, text }) => [attrs["x:key"], joinPaths(text.trim())]));
  const top = mapName.replace(/ProvisioningTemplate\/[^/]+$/i, "");
  for (const [name, member] of [...members].filter(([it]) => it.startsWith(top))) {
    const real = names.get(nameOf(name));
    if (real || RECORDS.test(name.slice(top.length))) members.delete(name);
    // Some maps give the whole path, and others only the name within the file's folder.
    const folder = folderOf(name.slice(top.length).replace(/^Files\//i, ""));
    if (real) members.set(joinPaths(top, real.includes("/") ? "" : folder, real), member);
  }
}

export async function withPackages(
  files: ImportFiles,
): Promise<{ files: ImportFiles; problems: [file: string, reason: string][] }> {
  const packages = (files.only ? [files.only] : files.names).filter((name) => /\.pnp$/i.test(name));
  const problems: [string, string][] = [];
  if (packages.length === 0 && (files.only || !files.names.some((name) => FILES_MAP.test(name)))) {
    return { files, problems };
  }
  const members = new Map<string, Member>();
  // If only one package was named, skip the files beside it. It holds its own pictures.
  for (const name of files.only ? [] : files.names) {
    members.set(name, { size: () => files.size(name), stream: () => chunksOf(files, name) });
  }
  let held = 0;
  for (const name of packages) {
    try {
      held += await files.size(name);
      if (held > IMPORT_LIMITS.packageBytes) {
        throw new SourceError(
          `Packages may come to ${inMegabytes(IMPORT_LIMITS.packageBytes)}. Unzip it, and import the folder.`,
        );
      }
      for (const [inner, member] of await unzip(await files.read(name))) members.set(`${name}/${inner}`, member);
    } catch (error) {
      problems.push([name, causeOf(error)]);
    }
  }
  for (const name of [...members.keys()].filter((it) => FILES_MAP.test(it))) {
    await restoreNames(members, name).catch((error) => problems.push([name, causeOf(error)]));
  }
  const [problem] = problems;
  if (
    problem &&
    packages.length === (files.only ? 1 : members.size) &&
    ![...members.keys()].some((it) => it.includes("/"))
  ) {
    throw new SourceError(problem.join(": "));
  }
  const member = (name: string): Member => members.get(name) as Member;
  const opened: ImportFiles = {
    names: [...members.keys()],
    notes: files.only ? [] : files.notes,
    size: (name) => member(name).size(),
    read: (name) => buffer(member(name).stream()),
    stream: (name) => member(name).stream(),
  };
  return { files: opened, problems };
}
