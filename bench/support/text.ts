import { doc, p } from "@/lib/content/build";
import { blankFields, type PageFields } from "@/lib/content/fields";

const SYLLABLES =
  "ba ce di fo gu ha je ki lo mu na pe ri so tu va we xi yo zu an er in on ul sta pre tion ment ing".split(" ");

/** The nth word of an invented language; the first are short, like a real one's commonest. */
export function word(rank: number): string {
  const syllable = SYLLABLES[rank % SYLLABLES.length] as string;
  return rank < SYLLABLES.length ? syllable : word(Math.floor(rank / SYLLABLES.length)) + syllable;
}

/** Paragraphs of about 400 characters, from 20,000 words that are about as unevenly used as real ones. */
export function paragraphs(bytes: number, seed = 1): string[] {
  let state = seed * 7919;
  const nextWord = (): string => {
    state = (state * 48271) % 2147483647;
    return word(Math.floor(20_000 ** (state / 2147483647)));
  };
  const texts: string[] = [];
  for (let size = 0; size < bytes; size += (texts.at(-1)?.length ?? 0) + 60) {
    texts.push(`${Array.from({ length: 66 }, nextWord).join(" ")}.`);
  }
  return texts;
}

/** A page whose stored JSON has about that many bytes. */
export function fieldsOfSize(bytes: number, title = "Benchmark", seed = 1): PageFields {
  return { ...blankFields(title), content: doc(paragraphs(bytes, seed).map((text) => p(text))) };
}
