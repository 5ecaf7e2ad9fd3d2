import type { KnownPage } from "@/lib/server/import/known-pages";
import type { PlannedPage } from "./plan";
import {
  collectionOf,
  folded,
  folderOf,
  hostOf,
  isWelcomeFile,
  joinPaths,
  libraryIndex,
  nameOf,
  parseSourceAddress,
  type SourceAddress,
  siteOf,
  withinCollection,
} from "./source/addresses";
import type { SourcePage } from "./source/record";

/** Finds the imported page, of this run or an earlier one, that an old address means. */
export class PageLinks {
  private readonly byAddress = new Map<string, string>();
  private readonly byFile = new Map<string, string>();
  /** By address within the site collection; null where several collections have the same. */
  private readonly byInnerAddress = new Map<string, string | null>();
  private readonly byPlace = new Map<string, string>();
  private readonly libraries = new Set(["pages", "sitepages"]);
  private readonly hosts: Set<string | undefined>;

  constructor(
    planned: PlannedPage[],
    known: KnownPage[],
    site: string,
    private readonly underId?: string,
  ) {
    for (const { place, id } of [...known, ...planned]) if (place) this.byPlace.set(place, id);
    for (const { source, id } of known) if (source) this.byAddress.set(source, id);
    for (const { page, id } of planned) {
      this.byAddress.set(page.key, id);
      if (page.library) this.libraries.add(folded(page.library));
      if (page.where === undefined) this.byFile.set(folded(page.file), id);
    }
    for (const [address, id] of this.byAddress) {
      this.libraries.add(address.split("/")[libraryIndex(address)] ?? "pages");
      const inner = withinCollection(address);
      if (inner !== address) this.byInnerAddress.set(inner, this.byInnerAddress.has(inner) ? null : id);
    }
    this.hosts = new Set([site, ...planned.map(({ page }) => page.site ?? "")].map(hostOf).filter(Boolean));
  }

  /** Many sites on the web have a `/Pages/Contact.aspx`, so a full address must show that it is the old site's. */
  isOldSite({ host, path }: SourceAddress): boolean {
    if (host === undefined || this.hosts.has(host)) return true;
    const looksInternal = !host.includes(".") || /^intranet\b|\.(?:sharepoint\.com|local)(?::\d+)?$/.test(host);
    return looksInternal || (this.hosts.size === 0 && collectionOf(joinPaths(path)) !== "");
  }

  find(address: SourceAddress, from: SourcePage): string | undefined {
    const beside = address.from === "here" && this.byFile.get(folded(joinPaths(folderOf(from.file), address.path)));
    if (beside) return beside;
    const base = { root: "", site: siteOf(from), here: folderOf(from.address) }[address.from];
    const path = folded(joinPaths(base, address.path));
    if (/\.(?:aspx|html?|000)$/.test(path)) return this.at(path) ?? this.atEndOf(path);
    const welcomePages = [...this.libraries].map((name) =>
      joinPaths(path, name, name === "sitepages" ? "home.aspx" : "default.aspx"),
    );
    return welcomePages.map((it) => this.at(it)).find(Boolean) ?? this.byAddress.get(joinPaths(path, "index.html"));
  }

  /** The Page List setting for an old site's pages. Undefined if none of them is here. */
  section(written: string, from: SourcePage): { under?: string } | undefined {
    const address = parseSourceAddress(written);
    if (!address) return undefined;
    const root = collectionOf(from.address);
    const base = /^[~{]sitecollection/i.test(written) ? root : address.from === "root" ? "" : siteOf(from);
    const path = folded(joinPaths(base, address.path));
    if (withinCollection(path) === "") return { under: this.underId };
    const under = this.byPlace.get(path) ?? this.byPlace.get(withinCollection(path));
    return under ? { under } : undefined;
  }

  private at(path: string): string | undefined {
    const inner = withinCollection(path);
    return (
      this.byAddress.get(path) ??
      (inner === path ? this.byInnerAddress.get(path) : this.byAddress.get(inner)) ??
      undefined
    );
  }

  /** A source may not say which subsite it is from. Every subsite has a welcome page, so those must match whole. */
  private atEndOf(path: string): string | undefined {
    if (isWelcomeFile(nameOf(path))) return undefined;
    const segments = path.split("/").slice(-20);
    return segments.map((_, index) => this.byAddress.get(segments.slice(index).join("/"))).find(Boolean);
  }
}
