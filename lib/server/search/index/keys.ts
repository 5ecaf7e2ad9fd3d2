import { termsOf } from "@/lib/content/search/terms";

// The keys by which the vocabulary is searched. They do what pg_trgm would, without needing an extension.

export const PART_LENGTH = 4;
/** A compound has at least this many letters beside the part that is sought. */
export const REST_OF_COMPOUND = 3;

const letters = (term: string, from: number, to?: number): string => [...term].slice(from, to).join("");

export const termKey = (term: string): string => `=${term}`;
export const stemKey = (language: string, stem: string): string =>
  `~${language.slice(0, 5)}:${/^[^\p{L}\p{N}]|[#+]$/u.test(stem) ? stem : [...termsOf(stem)].map(({ term }) => term).join("")}`;
export const startKey = (term: string, length = 3): string => `^${letters(term, 0, length)}`;
export const endKey = (term: string): string => `$${letters(term, -2)}`;
export const wordPartKey = (term: string, at = 0): string => `*${letters(term, at, at + PART_LENGTH)}`;

export function keysOf(term: string, language: string, stem: string | null): string[] {
  const keys = [termKey(term)];
  if (stem) keys.push(stemKey(language, stem));
  if (term[0] === ".") return keys;
  keys.push(startKey(term, 1), startKey(term, 2), startKey(term), endKey(term));
  if (term.length >= PART_LENGTH + REST_OF_COMPOUND)
    for (let at = 1; at + PART_LENGTH <= term.length; at++) keys.push(wordPartKey(term, at));
  return [...new Set(keys)];
}
