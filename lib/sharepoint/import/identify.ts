/** Gives each page the name by which a later import will know it again. */
import { slugify } from "@/lib/content/slug";
import { addressPath, collectionOf, folded, folderOf, joinPaths, libraryIndex, nameOf } from "./source/addresses";
import { unpacked } from "./source/packed";
import { placeInFile, type SourcePage, TEXT_IS_IN_LIST } from "./source/record";
import { shareAccess, shareState } from "./source/state";

export interface IdentifiedPage extends SourcePage {
  /** Its old address in folded form, with a suffix if another page has the same. */
  key: string;
  /** Its key in release 0.1, which knew libraries only by their English names. */
  formerKey?: string;
  /** The live version of an exported page that has a later draft. */
  superseded?: SourcePage;
  /** Its earlier versions, oldest first. */
  history?: SourcePage[];
}

/** As much of the old address as can be known. A page that names no library is taken to be in the usual one. */
function wholeAddress(
  page: SourcePage,
  site: string,
  namesLibrary = libraryIndex(page.address, page.library) >= 0,
): string {
  let address = page.address || `${slugify(page.title)}.aspx`;
  if (/\.aspx$/i.test(address) && !namesLibrary && !collectionOf(address)) {
    address = `${page.kind === "wiki" ? "SitePages" : "Pages"}/${address}`;
  }
  const prefix = addressPath(page.site ?? "") || site;
  const isWhole = collectionOf(address) !== "" || folded(address).startsWith(`${folded(prefix)}/`);
  return isWhole ? address : joinPaths(prefix, address);
}

function formerKey(page: SourcePage, site: string): string | undefined {
  return page.exported ? undefined : folded(wholeAddress(page, site, /(?:^|\/)(?:site ?)?pages\//i.test(page.address)));
}

/** A site keeps pages only in libraries, so on the way to a page the first folder that holds any is its library. */
function findLibraries(pages: SourcePage[]): void {
  const unnamed = pages.filter(({ library, address }) => library === "" && libraryIndex(address) < 0);
  const holders = new Set(unnamed.map(({ address }) => folded(folderOf(address))));
  for (const page of unnamed) {
    const folders = folderOf(page.address).split("/");
    const start = collectionOf(page.address) ? 2 : 0;
    page.library = folders.find((_, at) => at >= start && holders.has(folded(folders.slice(0, at + 1).join("/"))));
  }
}

const isOwnFile = (page: SourcePage): boolean => page.where === undefined;

/** A list's values take priority for a page's fields; the page's own file adds what the list lacks, such as web parts. */
function complete(listed: SourcePage, file: SourcePage): void {
  for (const name of ["title", "layout", "byline", "date", "summary", "picture", "caption"] as const) {
    listed[name] ||= file[name];
  }
  shareState(listed, file);
  listed.tags ??= file.tags;
  const gist = (html: string): string => unpacked(html).replace(/<[^<>]*>|&#?\w+;|[^\p{L}\p{N}]/gu, "");
  const has = listed.bodies.map(gist).join();
  listed.bodies.push(...file.bodies.filter((body) => listed.bodies.length === 0 || !has.includes(gist(body))));
  const listedRemarks = new Set([...listed.remarks, TEXT_IS_IN_LIST].map((remark) => JSON.stringify(remark)));
  listed.remarks.push(...file.remarks.filter((remark) => !listedRemarks.has(JSON.stringify(remark))));
}

const orderOf = ({ version }: SourcePage): number => (version ? version.major * 1000 + version.minor : 0);

/** Numbered records at one address are versions, unless they are different items. */
function areVersions(a: SourcePage, b: SourcePage): boolean {
  if (!a.version || !b.version || (a.itemId && b.itemId && a.itemId !== b.itemId)) return false;
  const isSameText = a.bodies.length === 0 || b.bodies.length === 0 || a.bodies.join() === b.bodies.join();
  return orderOf(a) !== orderOf(b) || a.itemId !== undefined || isSameText;
}

/** `page` stays the latest version, whose address it keeps. */
function addVersion(page: IdentifiedPage, added: SourcePage): void {
  const { key, formerKey, address, library, history = [], ...latest } = page;
  const versions: SourcePage[] = [...history, { ...latest, address, library }];
  const same = versions.find((version) => orderOf(version) === orderOf(added));
  if (same) {
    shareState(same, added);
    if (same.bodies.length === 0) same.bodies = added.bodies;
  } else versions.push({ ...added, address, library });
  const newest = versions.sort((a, b) => orderOf(a) - orderOf(b)).pop() as SourcePage;
  for (const other of [added, latest]) {
    shareAccess(newest, other);
    newest.itemId ??= other.itemId;
  }
  for (const name of Object.keys(latest)) Reflect.deleteProperty(page, name);
  Object.assign(page, newest, { history: versions });
}

/** Pages that share an address are merged if they are clearly the same page. Otherwise each is imported. */
export function identify(pages: SourcePage[], site: string, notes: string[]): IdentifiedPage[] {
  findLibraries(pages);
  const byKey = new Map<string, IdentifiedPage>();
  const listedByName = new Map<string, IdentifiedPage[]>();
  const repeats = new Map<string, number>();
  const isSuperseded = (page: SourcePage): boolean => page.exported?.state === "superseded";
  for (const page of [...pages.filter((it) => !isSuperseded(it)), ...pages.filter(isSuperseded)]) {
    const address = page.exported?.path ?? wholeAddress(page, site);
    let key = page.exported ? `holdfast:${page.exported.id}` : folded(address);
    const listed = isOwnFile(page) ? listedByName.get(nameOf(key))?.filter((it) => it.key.endsWith(`/${key}`)) : [];
    const first = byKey.get(key) ?? (listed?.length === 1 ? listed[0] : undefined);
    if (first && isSuperseded(page)) first.superseded = page;
    else if (first && isOwnFile(page) && !isOwnFile(first)) complete(first, page);
    else if (first && areVersions(first, page)) addVersion(first, page);
    else if (first && first.title === page.title && first.bodies.join() === page.bodies.join()) {
      shareState(first, page);
      notes.push(`${placeInFile(page)}: It repeats ${placeInFile(first)}, and was passed over.`);
    } else {
      if (first) {
        shareAccess(page, first);
        shareAccess(first, page);
        const stem = `${key}#${slugify(page.title)}`;
        repeats.set(stem, (repeats.get(stem) ?? 0) + 1);
        key = `${stem}#${repeats.get(stem)}`;
        const message = `It has the same address as ${placeInFile(first)}, which keeps the links and the redirect.`;
        page.remarks.push({ kind: "link", message });
      }
      const identified = { ...page, address, key, formerKey: key.includes("#") ? undefined : formerKey(page, site) };
      byKey.set(key, identified);
      const namesakes = listedByName.get(nameOf(key)) ?? [];
      if (!isOwnFile(page)) listedByName.set(nameOf(key), [...namesakes, identified]);
    }
  }
  return [...byKey.values()];
}
