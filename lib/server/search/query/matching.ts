import { sequenceOf, type Word, wordsOf } from "@/lib/content/search/words";
import { db, NOT_PREPARED } from "../../db";
import { Prisma } from "../../generated/client";
import type { SearchItem } from "./all-items";
import { Postings } from "./read-postings";
import type { VisibleItems } from "./visible-items";
import { type Form, type Lookup, lookUp } from "./vocabulary";

/** A word in the title counts as this many in a text of average length. */
const TITLE_WEIGHT = 2.5;

/** Finds words and phrases in what one viewer may see. It names an item by its index in `VisibleItems`. */
export class Matching {
  readonly postings = new Postings();
  private readonly none: Float32Array;

  constructor(readonly visible: VisibleItems) {
    this.none = new Float32Array(visible.items.length);
  }

  /** How often each item has any of the forms, weighted as BM25F does. Load their postings first. */
  frequencies(forms: Form[], bodyWeight = 1): Float32Array {
    const { starts, indexes, scale } = this.visible;
    const frequencies = new Float32Array(scale.length);
    for (const form of new Map(forms.map((each) => [each.id, each])).values()) {
      this.postings.visit(form, (number, inTitle, inBody) => {
        if (number + 1 >= starts.length) return;
        for (let at = starts[number] as number; at < (starts[number + 1] as number); at++) {
          const index = indexes[at] as number;
          (frequencies[index] as number) += inTitle * TITLE_WEIGHT + inBody * bodyWeight * (scale[index] as number);
        }
      });
    }
    return frequencies;
  }

  /** The same, for a caller that will not change the result. */
  sharedFrequencies(forms: Form[], bodyWeight = 1): Float32Array {
    return forms.length === 0 ? this.none : this.frequencies(forms, bodyWeight);
  }

  /** How many published items have the form. Load its postings first. */
  countLive(form: Form): number {
    const { items } = this.visible;
    return this.frequencies([form]).reduce((sum, often, index) => sum + (often && items[index]?.isLive ? 1 : 0), 0);
  }

  /** Whether any item has the form. Load its postings first. */
  has(form: Form): boolean {
    const { starts } = this.visible;
    return this.postings.some(form, (number) => (starts[number + 1] ?? 0) > (starts[number] ?? 0));
  }

  /** Like `lookUp`, but only words that the viewer may see count towards `most`, so hidden ones displace none. */
  async lookUp(lookups: Lookup[]): Promise<Map<Lookup, Form[]>> {
    const results = new Map<Lookup, Form[]>();
    for (let open = lookups, reach = 1; open.length > 0; reach *= 4) {
      const wider = open.map((lookup) => ({ ...lookup, most: lookup.most && lookup.most * reach }));
      const found = [...(await lookUp(wider)).values()];
      await this.postings.load(found.flat());
      open = open.filter((lookup, n) => {
        const [all = [], { most = Number.POSITIVE_INFINITY }] = [found[n], lookup];
        const forms = all.filter((form) => this.has(form)).slice(0, most);
        results.set(lookup, forms);
        return forms.length < most && all.length === most * reach;
      });
    }
    return results;
  }

  /** The items that have all the words, in any order. */
  async withWords(words: Word[], written: Map<string, Form[]>): Promise<number[]> {
    const forms = words.map(({ term }) => written.get(term) ?? []);
    if (forms.some((each) => each.length === 0)) return [];
    await this.postings.load(forms.flat());
    const [first = this.none, ...rest] = forms.map((each) => this.frequencies(each));
    const found: number[] = [];
    for (let index = 0; index < first.length; index++) if (first[index]) found.push(index);
    return rest.reduce((left, counts) => left.filter((index) => counts[index]), found);
  }

  /** Those of `candidates`, which have all the words, that have them in this order. It reads each one's text. */
  async withPhrase(words: Word[], candidates: number[]): Promise<number[]> {
    if (words.length === 1 || candidates.length === 0) return candidates;
    const items = candidates.map((index) => this.visible.items[index] as SearchItem);
    const phrase = sequenceOf(words.map(({ term }) => ({ term: term.replace(/[.#+]/g, ""), isVariant: false })));
    const numbers = items.map(({ file, number }) => (file ? file.number : number) ?? -1);
    // Unfiltered: the numbers come from the viewer's `VisibleItems`.
    const [{ found }] = await db().$queryRaw<[{ found: number[] | null }]>`
      ${Prisma.raw(NOT_PREPARED)}
      SELECT json_agg(number) AS found FROM (
        SELECT number, sequence FROM "SearchEntry" UNION ALL SELECT number, sequence FROM "SearchFile") texts
      WHERE number = ANY(${`{${numbers.join()}}`}::int[]) AND strpos(sequence COLLATE "C", ${phrase}) > 0`;
    const having = new Set(found);
    return candidates.filter((_, at) => {
      const { file } = items[at] as SearchItem;
      return having.has(numbers[at] as number) || (file && sequenceOf(wordsOf(file.name)).includes(phrase));
    });
  }
}
