import { editDistance } from "@/lib/content/search/distance";
import { endKey, startKey } from "../index/keys";
import type { Matching } from "./matching";
import { lookUp } from "./vocabulary";

/** Codes, numbers and short words are left as typed. */
const CORRECTABLE = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]{4,30}$/u;
const TWO_ERRORS_FROM = 8;

/** The nearest word of a published text that the viewer may read. Of equally near ones, the commonest. */
export async function correctionOf(
  term: string,
  matching: Matching,
  { isShortQuery, isSentence }: { isShortQuery: boolean; isSentence: boolean },
): Promise<string | undefined> {
  if (!CORRECTABLE.test(term)) return undefined;
  // In a sentence, an unknown word is often correct, and a short word is near many others.
  if (!isShortQuery && term.length < 5) return undefined;
  const errors = isShortQuery && term.length >= TWO_ERRORS_FROM ? 2 : 1;
  const range = { shortest: term.length - errors, longest: term.length + errors };
  // A typo leaves the start or the end of a word whole, unless it swaps the middle of four letters.
  const found = await lookUp([startKey(term, term.length > 4 ? 2 : 1), endKey(term)].map((key) => ({ key, ...range })));
  const near = [...found.values()]
    .flat()
    .filter((form) => !isSentence || form.term[0] === term[0])
    .map((form) => ({ form, distance: editDistance(term, form.term) }));

  for (let distance = 1; distance <= errors; distance++) {
    const forms = near.filter((each) => each.distance === distance).map(({ form }) => form);
    await matching.postings.load(forms);
    const [commonest] = forms
      .map((form) => ({ spelling: form.spelling, texts: matching.countLive(form) }))
      .sort((a, b) => b.texts - a.texts || a.spelling.localeCompare(b.spelling));
    if (commonest?.texts) return commonest.spelling;
  }
  return undefined;
}
