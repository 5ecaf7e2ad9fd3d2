import * as z from "zod/mini";
import { tagKey } from "@/lib/content/tags";
import { textSchema } from "@/lib/publishing/text";
import { optionalFilter } from "../../lists";
import type { SearchItem } from "./all-items";

const KINDS = {
  page: "Pages",
  pdf: "PDF",
  word: "Word",
  powerpoint: "PowerPoint",
  excel: "Excel",
  other: "Other files",
};
const PERIODS = {
  week: { label: "Past week", days: 7 },
  month: { label: "Past month", days: 31 },
  year: { label: "Past year", days: 366 },
};
const ENDINGS: [keyof typeof KINDS, RegExp][] = [
  ["pdf", /\.pdf$/i],
  ["word", /\.do[ct][xm]?$/i],
  ["powerpoint", /\.(?:pp[ts]|pot)[xm]?$/i],
  ["excel", /\.xl[st][xmb]?$/i],
];

export const narrowingSchema = z.object({
  /** The address of a page, without the leading slash. */
  section: optionalFilter(textSchema("Section", 2000)),
  tag: optionalFilter(z.pipe(textSchema("Tag", 200), z.transform(tagKey))),
  kind: optionalFilter(z.enum(["page", "pdf", "word", "powerpoint", "excel", "other"])),
  updated: optionalFilter(z.enum(["week", "month", "year"])),
});

export type Narrowing = Partial<z.infer<typeof narrowingSchema>>;
export type FacetName = keyof Narrowing;
type Choice = { value: string; label: string; count: number };
export type Facets = Record<FacetName, Choice[]>;

const MAX_CHOICES = 30;

function kindOf({ file }: SearchItem): keyof typeof KINDS {
  return file ? (ENDINGS.find(([, ending]) => ending.test(file.name))?.[0] ?? "other") : "page";
}

const startOf = (days: number, now: Date): number => now.getTime() / 1000 - days * 86_400;

/** For each filter, whether an item passes it. */
export function filtersOf(
  { section, tag, kind, updated }: Narrowing,
  now: Date,
): Record<FacetName, (item: SearchItem) => boolean> {
  const since = updated && startOf(PERIODS[updated].days, now);
  const below = `${section}/`;
  return {
    section: ({ path }) => !section || path === section || path.startsWith(below),
    tag: ({ tags }) => !tag || tags.some(({ key }) => key === tag),
    kind: (item) => !kind || kindOf(item) === kind,
    updated: ({ time }) => !since || time >= since,
  };
}

/** Counts the hits for each choice of one filter. A file that several pages attach under one name counts once. */
class Tally {
  readonly choices = new Map<string, Choice>();
  private readonly files = new Set<string>();
  /** Neighbours in `VisibleItems` mostly have the same value. */
  private last: Choice | undefined;

  /** Says whether the item was counted. */
  add({ file }: SearchItem, value: string, label = value): boolean {
    if (file && this.files.size === this.files.add(`${value}\n${file.mediaId}\n${file.name}`).size) return false;
    if (this.last?.value !== value) {
      this.last = this.choices.get(value) ?? { value, label, count: 0 };
      if (this.last.count === 0) this.choices.set(value, this.last);
    }
    this.last.count += 1;
    return true;
  }
}

/** The hits that pass, and each filter's choices, with the count that each would give under the other filters. */
export function narrow(
  items: SearchItem[],
  hits: number[],
  chosen: Narrowing,
  now: Date,
): { hits: number[]; facets: Facets } {
  const periods = Object.entries(PERIODS).map(([name, { days }]) => ({
    name,
    since: startOf(days, now),
    tally: new Tally(),
  }));
  const [sections, tags, kinds, results] = [new Tally(), new Tally(), new Tally(), new Tally()];
  const passes = filtersOf(chosen, now);
  const { section } = chosen;

  const passing = hits.filter((index) => {
    const item = items[index] as SearchItem;
    const inSection = passes.section(item);
    const hasTag = passes.tag(item);
    const isKind = passes.kind(item);
    const isRecent = passes.updated(item);
    if (hasTag && isKind && isRecent) {
      sections.add(item, item.section);
      if (section && inSection && section !== item.section) sections.add(item, section);
    }
    if (inSection && isKind && isRecent) for (const { key, name } of item.tags) tags.add(item, key, name);
    if (inSection && hasTag && isRecent) kinds.add(item, kindOf(item));
    if (inSection && hasTag && isKind)
      for (const { name, since, tally } of periods) if (item.time >= since) tally.add(item, name);
    return inSection && hasTag && isKind && isRecent && results.add(item, "");
  });

  const counts = {
    section: sections.choices,
    tag: tags.choices,
    kind: kinds.choices,
    updated: new Map(periods.flatMap(({ tally }) => [...tally.choices])),
  };
  const choices = (name: FacetName, labels?: [string, string][]): Facets[FacetName] => {
    const counted = counts[name];
    const commonest = [...counted.values()]
      .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1))
      .slice(0, MAX_CHOICES);
    const values = new Set([...commonest.map(({ value }) => value), chosen[name] ?? ""]);
    const offered = labels ?? [...values].map((value) => [value, counted.get(value)?.label ?? value]);
    return offered
      .map(([value = "", label = ""]) => ({ value, label, count: counted.get(value)?.count ?? 0 }))
      .filter(({ value, count }) => value !== "" && (count > 0 || value === chosen[name]));
  };
  const facets = {
    section: choices("section"),
    tag: choices("tag"),
    kind: choices("kind", Object.entries(KINDS)),
    updated: choices(
      "updated",
      Object.entries(PERIODS).map(([value, { label }]) => [value, label]),
    ),
  };
  return { hits: passing, facets };
}
