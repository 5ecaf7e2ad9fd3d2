/** Old addresses as paths: decoded, with forward slashes and none in front. */
import { cleanText } from "@/lib/content/format";

const HOST = /^(?:https?:)?\/\/([^/?#]*)/i;
const SITE_TOKEN = /^(?:\{site(?:collection)?\}|~site(?:collection)?)(?=\/|$)/i;
const COLLECTION = /^(?:sites|teams)\/[^/]+(?:\/|$)/i;

const ENGLISH_LIBRARY = /^(?:pages|site ?pages)$/i;
/** Names of the Pages library in other languages. `identify` finds any other by where the pages lie. */
const OTHER_LIBRARY = /^(?:seiten|p[aá]ginas|pagine|pagini|sidor|sider|sivut|strony|stranky|stranice|sayfalar)$/i;

export const isLibraryName = (name: string): boolean => ENGLISH_LIBRARY.test(name) || OTHER_LIBRARY.test(name);

/** Which of a path's segments is its library, or -1. */
export function libraryIndex(path: string, library?: string): number {
  const segments = path.split("/");
  const start = collectionOf(path) ? 2 : 0;
  const first = (test: (name: string) => boolean): number => segments.findIndex((it, at) => at >= start && test(it));
  const english = first((name) => ENGLISH_LIBRARY.test(name));
  return english >= 0 ? english : first((name) => (library ? name === library : OTHER_LIBRARY.test(name)));
}

/** The subsites and folders above a page, within its site collection. */
export function foldersOf(path: string, library?: string): string[] {
  const [index, start] = [libraryIndex(path, library), collectionOf(path) ? 2 : 0];
  const folders = folderOf(path).split("/");
  return folders.filter((name, at) => at >= start && at !== index && name && !ENGLISH_LIBRARY.test(name));
}

export const isWelcomeFile = (name: string): boolean => /^(?:default|home|index)\.\w+$/i.test(name);

function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

/** Paths compare in this form, which is also that of the `Redirect` table. */
export function folded(path: string): string {
  return cleanText(path).normalize("NFC").toLowerCase();
}

/** Joins paths and resolves `..`, which never leads above the top. */
export function joinPaths(...paths: string[]): string {
  const segments: string[] = [];
  for (const segment of paths.join("/").split(/[\\/]/)) {
    if (segment === "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

export const folderOf = (path: string): string => joinPaths(path, "..");
export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
export const hostOf = (address: string): string | undefined => HOST.exec(address)?.[1]?.toLowerCase();

export interface SourceAddress {
  host?: string;
  /** Where `path` starts: at the server's root, at the page's site, or at the page's folder. */
  from: "root" | "site" | "here";
  /** May still hold `..`. */
  path: string;
  fragment: string;
}

/** Null for another scheme, such as `mailto:` or `file:`, and for a bare fragment. */
export function parseSourceAddress(written: string): SourceAddress | null {
  const address = written
    .trim()
    .replaceAll("\\", "/")
    .replace(/^%7Bsite%7D/i, "{site}");
  const host = hostOf(address);
  if (host === undefined && /^(?:[a-z][a-z\d+.-]*:|[#?]|$)/i.test(address)) return null;
  const from = host !== undefined || address.startsWith("/") ? "root" : SITE_TOKEN.test(address) ? "site" : "here";
  const path = address.replace(HOST, "").replace(SITE_TOKEN, "").split(/[?#]/)[0] ?? "";
  return { host, from, path: percentDecoded(path), fragment: address.split("#")[1] ?? "" };
}

export function addressPath(written: string): string {
  return joinPaths(parseSourceAddress(written)?.path ?? "");
}

/** `sites/hr/` of `sites/hr/Pages/a.aspx`; empty on a site at the server's root. */
export const collectionOf = (path: string): string => COLLECTION.exec(path)?.[0] ?? "";
export const withinCollection = (path: string): string => path.replace(COLLECTION, "");

/** The site or subsite that holds a page: all before its library. */
export function siteOf({ address, library }: { address: string; library?: string }): string {
  return address
    .split("/")
    .slice(0, Math.max(0, libraryIndex(address, library)))
    .join("/");
}
