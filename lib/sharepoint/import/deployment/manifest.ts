/** A content deployment package's pages and documents, by Microsoft's DeploymentManifest schema. */
import { IMPORT_LIMITS, inMegabytes, type Remark } from "@/lib/publishing/imports";
import { addressPath, folded, joinPaths } from "../source/addresses";
import { decode, decodeStream } from "../source/decode";
import { type Properties, pageFromProperties } from "../source/properties";
import { type FileContents, quoted, SourceError, type SourcePage } from "../source/record";
import { controlRemark } from "../source/web-parts";
import { childrenOf, isTrue, named, parseXml, type XmlElement } from "../source/xml";
import { PackageSecurity } from "./security";

/** A package's files, packed or not, by their names in lower case. */
export interface PackageFiles {
  names: string[];
  size(name: string): Promise<number>;
  stream(name: string): AsyncIterable<Buffer>;
}

export interface PackageDocument {
  address: string;
  /** The `.dat` file of its last published version, or else of its latest. */
  data: string;
  /** Set if readers of the source could not open any version today. */
  isDraft: boolean;
}

export const MANIFEST = /^manifest\d*\.xml$/i;
const END = "</SPObject>";
const EVERY_VERSION = "*";
const NOT_A_PAGE = /(?:^|\/)_catalogs\//i;
const DATE_FIELD = /^(?:Publishing(?:Start|Expiration)Date|ArticleStartDate)$/;
/** The item's attributes say these, and its fields only repeat them or give ids. */
const REPEATED_FIELD = /^(?:ID|FileRef|FileDirRef|FileLeafRef|Editor|Author|Modified|Created|_UIVersion(?:String)?)$/;

/** The entries of a list such as `Versions` or `Fields`. */
const listed = (parent: XmlElement, name: string): XmlElement[] => childrenOf(parent, name)[0]?.children ?? [];
const withVersions = (element: XmlElement): XmlElement[] => [...listed(element, "versions"), element];
const labelOf = ({ attrs }: XmlElement): string => attrs.version ?? "1.0";
const orderOf = (element: XmlElement): number =>
  labelOf(element)
    .split(".")
    .reduce((sum, part, index) => sum + Number(part) * (index === 0 ? 1000 : 1), 0);

/** A package's times are UTC, and its fields write them month first. */
function utc(written = ""): string {
  const iso = written.replace(
    /^(\d\d?)\/(\d\d?)\/(\d{4})/,
    (_, m: string, d: string, y: string) => `${y}-${m.padStart(2, "0")}-${d.padStart(2, "0")}`,
  );
  return /:\d\d(?:\.\d+)?(?: [AP]M)?$/.test(iso) && !/[+-]\d\d:\d\d$/.test(iso) ? `${iso}Z` : iso;
}

function addressOf(object: XmlElement): string {
  const { attrs } = object.children[0] ?? object;
  const own = attrs.serverrelativeurl ?? attrs.rootfolderurl ?? attrs.fileurl ?? attrs.url;
  const inWeb = own?.startsWith("/")
    ? own
    : joinPaths(object.attrs.parentweburl ?? attrs.parentweburl ?? "", own ?? "");
  return addressPath(object.attrs.url ?? (attrs.dirname ? `${attrs.dirname}/${attrs.name}` : inWeb));
}

function columnsOf(version: XmlElement): Properties {
  return listed(version, "fields").flatMap(
    ({ attrs: { name = "", value = "" } }): Properties =>
      REPEATED_FIELD.test(name) ? [] : [[name, DATE_FIELD.test(name) ? utc(value) : value]],
  );
}

/** The item repeats the status of its latest version. If the two differ, the more restrictive one counts. */
function statusOf(version: XmlElement, item: XmlElement): string {
  const said = [version, ...(labelOf(version) === labelOf(item) ? [item] : [])].flatMap(
    ({ attrs }) => attrs.moderationstatus ?? [],
  );
  return said.find((status) => status !== "Approved") ?? said[0] ?? "";
}

/** The versions of a document that readers do not get: its library has approval and dates, as a Pages library does. */
function heldVersions(item: XmlElement): string[] {
  const versions = withVersions(item);
  const timeOf = (version: XmlElement, name: string): number => Date.parse(new Map(columnsOf(version)).get(name) ?? "");
  const hasExpired = (it: XmlElement): boolean => timeOf(it, "PublishingExpirationDate") <= Date.now();
  if (versions.some((it) => labelOf(it) === labelOf(item) && hasExpired(it))) return [EVERY_VERSION];
  const isHeld = (it: XmlElement): boolean =>
    !/^(?:Approved)?$/.test(statusOf(it, item)) || hasExpired(it) || timeOf(it, "PublishingStartDate") > Date.now();
  return versions.filter(isHeld).map(labelOf);
}

export class PackageManifest {
  readonly security = new PackageSecurity();
  /** By folded address, with the `.dat` file of each version, oldest first. */
  private readonly stored = new Map<string, { address: string; versions: { label: string; data: string }[] }>();
  private readonly held = new Map<string, string[]>();
  /** What a page's file adds to its item, by folded address. */
  private readonly pageFiles = new Map<string, { comments: Map<string, string>; remarks: Remark[] }>();

  constructor(
    private readonly files: PackageFiles,
    private readonly origin: string,
  ) {}

  /** Reads all but the pages' text. It throws if anything is missing that may hold a page's permissions. */
  async readStructure(): Promise<void> {
    for (const { attrs } of named(await this.smallXml("systemdata.xml"), "manifestfile")) {
      if (this.files.names.includes(attrs.name?.toLowerCase() ?? "")) continue;
      throw new SourceError(`Its ${quoted(attrs.name ?? "")} is missing. Put all the package's files in one folder.`);
    }
    if (!this.files.names.includes("manifest.xml")) throw new SourceError("It has no Manifest.xml. Is a part missing?");
    this.security.readUserGroupMap(await this.smallXml("usergroup.xml", "usergroupmap.xml"));
    const addresses = new Map<string, string>();
    const restricted: string[] = [];
    let isFirstWeb = true;
    for await (const object of this.objects()) {
      const [content] = object.children;
      if (!content) continue;
      if (/^role/.test(content.name)) this.security.addObject(structuredClone(object));
      if (!/^(?:web|list|\w+library|folder|file|listitem)$/.test(content.name)) continue;
      // Copies, because a string that was cut from a file keeps all of that file in memory.
      const address = structuredClone(addressOf(object));
      addresses.set(structuredClone(object.attrs.id?.toLowerCase() ?? "?"), address);
      // A site collection's top site always has its own permissions, so there the flag is not a restriction.
      const isTop = content.name === "web" && isFirstWeb && /^(?:(?:sites|teams)\/[^/]+)?$/i.test(address);
      if (content.name === "web") isFirstWeb = false;
      if (isTrue(content.attrs.hasuniqueroleassignments) && !isTop) restricted.push(address);
      if (content.name === "file") this.addFile(content, address);
      if (content.name === "listitem" && !/\.aspx$/i.test(address))
        this.held.set(folded(address), structuredClone(heldVersions(content)));
    }
    this.security.resolve(addresses, restricted);
  }

  documents(): PackageDocument[] {
    return [...this.stored].flatMap(([key, { address, versions }]) => {
      const held = this.held.get(key) ?? [];
      const published = versions.findLast(
        ({ label }) => !/\.0*[1-9]/.test(label) && !held.includes(label) && !held.includes(EVERY_VERSION),
      );
      const data = (published ?? versions.at(-1))?.data;
      return data ? { address, data, isDraft: !published } : [];
    });
  }

  async *read(): AsyncGenerator<FileContents> {
    for await (const object of this.objects()) {
      const [item] = childrenOf(object, "listitem");
      if (!item || item.attrs.doctype === "Folder") continue;
      const address = addressOf(object);
      const isReusable = named(item, "field").some(({ attrs }) => /^Reusable(?:Html|Text)$/.test(attrs.name ?? ""));
      if ((!/\.aspx$/i.test(address) && !isReusable) || NOT_A_PAGE.test(address)) continue;
      const { failuremessage } = item.attrs;
      if (failuremessage) {
        yield {
          pages: [],
          failures: [{ where: address, message: `SharePoint could not export it: ${quoted(failuremessage)}.` }],
        };
      } else yield { pages: this.versionsOf(item, address) };
      this.pageFiles.delete(folded(address));
    }
    const rest = [...this.pageFiles.keys()].filter((it) => !/(?:^|\/)(?:forms|lists\/[^/]+)\/[^/]+$/.test(it));
    const note = `Pages outside any library have no text in a package, and were passed over: ${rest.length}, such as ${quoted(rest[0] ?? "")}.`;
    yield { pages: [], groups: this.security.groups, notes: rest.length > 0 ? [note] : [] };
  }

  private versionsOf(item: XmlElement, address: string): SourcePage[] {
    const file = this.pageFiles.get(folded(address));
    const all = withVersions(item).toSorted((a, b) => orderOf(b) - orderOf(a));
    // The item repeats its latest version, often without fields.
    const versions = all.filter((it) => it !== item || all.length === 1 || listed(it, "fields").length > 0);
    return versions.flatMap((version, index) => {
      const { attrs } = version;
      const editor = this.security.person(attrs.modifiedby ?? attrs.author);
      const page = pageFromProperties(this.origin, [
        ...columnsOf(version),
        ["FileRef", `/${address}`],
        ["ID", item.attrs.intid ?? ""],
        ["ContentTypeId", attrs.contenttypeid ?? ""],
        ["_UIVersionString", labelOf(version)],
        ["_Level", attrs.level ?? ""],
        ["_ModerationStatus", statusOf(version, item)],
        ["_CheckinComment", file?.comments.get(labelOf(version)) ?? ""],
        ["Modified", utc(attrs.timelastmodified)],
      ]);
      if (!page) return [];
      if (page.version) page.version.author = editor;
      if (index === 0) page.remarks.push(...(file?.remarks ?? []));
      return { ...page, where: address, access: this.security.grantsAt(address) };
    });
  }

  private addFile(file: XmlElement, address: string): void {
    if (NOT_A_PAGE.test(address)) return;
    const versions = withVersions(file);
    if (/\.aspx$/i.test(address)) {
      const commented = versions.filter(({ attrs }) => attrs.checkincomment);
      const comments = new Map(commented.map((it) => [labelOf(it), it.attrs.checkincomment ?? ""]));
      const parts = new Map(named(file, "webpart").map(({ attrs }) => [attrs.name, attrs]));
      const remarks = [...parts.values()].map(({ displayname = "", assembly, class: type, webparttypeid }) =>
        controlRemark(
          "web part",
          displayname,
          { type: type ?? webparttypeid, assembly },
          "is binary in a package, and was left out",
        ),
      );
      this.pageFiles.set(folded(address), structuredClone({ comments, remarks }));
      return;
    }
    const stored = versions
      .sort((a, b) => orderOf(a) - orderOf(b))
      .flatMap((it) => (it.attrs.filevalue ? { label: labelOf(it), data: it.attrs.filevalue.toLowerCase() } : []));
    this.stored.set(folded(address), structuredClone({ address, versions: stored }));
  }

  private async smallXml(...names: string[]): Promise<XmlElement> {
    const name = names.find((it) => this.files.names.includes(it));
    const chunks: Buffer[] = [];
    if (name && (await this.files.size(name)) > IMPORT_LIMITS.uploadFileBytes) {
      throw new SourceError(`Its ${name} is larger than ${inMegabytes(IMPORT_LIMITS.uploadFileBytes)}.`);
    }
    if (name) for await (const chunk of this.files.stream(name)) chunks.push(chunk);
    return parseXml(decode(Buffer.concat(chunks)).text);
  }

  /** One object at a time, because a manifest can be very large. */
  private async *objects(): AsyncGenerator<XmlElement> {
    const collator = new Intl.Collator("en", { numeric: true });
    for (const name of this.files.names.filter((it) => MANIFEST.test(it)).sort(collator.compare)) {
      const { text } = await decodeStream(() => this.files.stream(name));
      let [held, tail] = ["", ""];
      for await (const chunk of text()) {
        const pieces = (tail + chunk).split(END);
        const rest = pieces.pop() ?? "";
        for (const piece of pieces) {
          yield* named(parseXml(held + piece + END), "spobject");
          held = "";
        }
        // The next chunk may finish an end tag.
        [held, tail] = [held + rest.slice(0, -END.length), rest.slice(-END.length)];
        if (held.length > IMPORT_LIMITS.manifestObjectBytes) {
          throw new SourceError(
            `An object in its ${name} is larger than ${inMegabytes(IMPORT_LIMITS.manifestObjectBytes)}.`,
          );
        }
      }
      if (!/<\/SPObjects\s*>|<SPObjects[^<>]*\/>/.test(held + tail)) {
        throw new SourceError(`Its ${name} is cut short, so permissions may be missing. Export the site again.`);
      }
    }
  }
}
