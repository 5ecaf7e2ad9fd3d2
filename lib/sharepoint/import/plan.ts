/** Decides each page's id and parent before anything is written, so that links can point at pages still to come. */
import { createHash } from "node:crypto";
import { slugify } from "@/lib/content/slug";
import { type KnownPage, whyLeftAlone } from "@/lib/server/import/known-pages";
import type { IdentifiedPage } from "./identify";
import { collectionOf, folded, foldersOf, isWelcomeFile, nameOf } from "./source/addresses";
import { blankPage } from "./source/properties";
import type { SourceGrant } from "./source/record";

export interface PlannedPage {
  page: IdentifiedPage;
  id: string;
  place: string;
  parentId: string | null;
  slug: string;
  /** For a page whose source gives no title. */
  name: string;
  hasChildren: boolean;
  known?: KnownPage;
  baseHash?: string;
  /** Set by `planAccess`, unless the source leaves the page open. */
  grants?: SourceGrant[];
}

/** A position in the source's tree. `root` keeps the trees of different site collections apart. */
interface Place {
  root: string;
  names: string[];
}

const keyOf = ({ root, names }: Place): string => folded(root + names.join("/"));
const folderKey = (place: string): string => `folder:${place}`;

/** Derived from the source, so that links written by an interrupted run match the pages that the next run adds. */
function idFor(key: string): string {
  const hash = createHash("sha256").update(key).digest("hex");
  return hash.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

/** Libraries are no part of the tree, and a folder's welcome page stands for the folder. */
function placeOf({ address, library, exported }: IdentifiedPage, taken: Map<string, unknown>): Place {
  if (exported) return { root: "", names: address.split("/") };
  const root = collectionOf(address);
  const folders = foldersOf(address, library);
  const folder = { root, names: folders };
  if (folders.length > 0 && isWelcomeFile(nameOf(address)) && !taken.has(keyOf(folder))) return folder;
  return { root, names: [...folders, nameOf(address).replace(/\.\w+$/, "")] };
}

/** A page that lists what is in a folder that has no page of its own. */
export function folderPage(place: string, name: string, file: string): IdentifiedPage {
  return { ...blankPage(file, ""), where: `folder ${name}`, key: folderKey(place), title: name, layout: "welcome" };
}

/** Parents come before their children, and siblings keep the source's order. */
export function planImport(pages: IdentifiedPage[], knownPages: KnownPage[]): PlannedPage[] {
  const byId = new Map(knownPages.map((page) => [page.id, page]));
  const bySource = new Map(knownPages.map((page) => [page.source, page]));
  const byPlace = new Map(knownPages.map((page) => [page.place, page]));
  const keys = new Set(pages.map(({ key }) => key));
  const starterHome = knownPages.find((page) => page.isStarterHome);
  const planned: (PlannedPage & { at: Place })[] = [];
  const inPlace = new Map<string, PlannedPage>();

  const add = (page: IdentifiedPage, at: Place): PlannedPage => {
    const place = keyOf(at);
    const isFirst = !inPlace.has(place);
    const ownId = page.exported && !page.key.includes("#") ? page.exported.id : idFor(page.key);
    const standIn = isFirst ? bySource.get(folderKey(place)) : undefined;
    const known =
      bySource.get(page.key) ??
      (page.formerKey && !keys.has(page.formerKey) ? bySource.get(page.formerKey) : undefined) ??
      byId.get(ownId) ??
      (standIn && !whyLeftAlone(standIn) ? standIn : undefined) ??
      (page.exported && isFirst && place === "home" ? starterHome : undefined);
    const name = at.names.at(-1) ?? "";
    const baseHash = known?.isStarterHome ? known.fieldsHash : page.exported?.fieldsHash;
    const slug = page.exported ? folded(name) : slugify(name);
    const entry = {
      page,
      id: known?.id ?? ownId,
      place,
      parentId: null,
      slug,
      name,
      hasChildren: false,
      known,
      baseHash,
      at,
    };
    planned.push(entry);
    if (isFirst) inPlace.set(place, entry);
    return entry;
  };

  const position = ({ exported }: IdentifiedPage): number => exported?.position ?? Number.MAX_SAFE_INTEGER;
  for (const page of pages.toSorted((a, b) => position(a) - position(b))) add(page, placeOf(page, inPlace));

  // Folder pages join the list as it is walked, and get parents in their turn.
  for (const entry of planned) {
    const above = { root: entry.at.root, names: entry.at.names.slice(0, -1) };
    if (above.names.length === 0) continue;
    const place = keyOf(above);
    const earlier = byPlace.get(place);
    const needsFolder = earlier ? earlier.source === folderKey(place) : !entry.known;
    const parent =
      inPlace.get(place) ??
      (needsFolder ? add(folderPage(place, above.names.at(-1) ?? "", entry.page.file), above) : undefined);
    if (parent) parent.hasChildren = true;
    entry.parentId = parent?.id ?? earlier?.id ?? null;
  }
  return planned.sort((a, b) => a.at.names.length - b.at.names.length);
}
