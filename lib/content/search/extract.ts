import { type Term, termsOf } from "./terms";

export interface Segment {
  text: string;
  isMatch: boolean;
}

const EXTRACT_LENGTH = 220;
const LEAD_IN = 60;
const MAX_MATCHES = 200;

function matchesIn(text: string, terms: string[]): Term[] {
  const matches: Term[] = [];
  for (const found of termsOf(text)) {
    const term = terms.find((wanted) => found.term.startsWith(wanted));
    if (term !== undefined && matches.push({ ...found, term }) === MAX_MATCHES) break;
  }
  return matches;
}

/** The text in pieces, with the words that match marked. */
export function highlight(text: string, terms: string[]): Segment[] {
  const segments: Segment[] = [];
  let at = 0;
  for (const { start, end } of matchesIn(text, terms)) {
    const last = segments.at(-1);
    if (start > at) segments.push({ text: text.slice(at, start), isMatch: false });
    if (start <= at && last) last.text += text.slice(at, end);
    else segments.push({ text: text.slice(start, end), isMatch: true });
    at = Math.max(at, end);
  }
  return at < text.length ? [...segments, { text: text.slice(at), isMatch: false }] : segments;
}

/** A few lines from where the most of the terms stand together, or the opening if none does. */
export function extract(text: string, terms: string[]): Segment[] {
  const matches = matchesIn(text, terms);
  const variety = ({ start }: Term): number =>
    new Set(
      matches
        .filter((other) => other.start >= start && other.end <= start + EXTRACT_LENGTH - LEAD_IN)
        .map(({ term }) => term),
    ).size;
  const best = matches.reduce<Term | undefined>(
    (leader, match) => (leader && variety(leader) >= variety(match) ? leader : match),
    undefined,
  );

  const from = Math.max(0, (best?.start ?? 0) - LEAD_IN);
  let passage = text
    .slice(from, from + EXTRACT_LENGTH)
    .toWellFormed()
    .replace(/\s*\n\s*/g, " · ");
  if (from > 0) passage = `…${passage.replace(/^\S{0,20}\s(· )?/, "")}`;
  if (from + EXTRACT_LENGTH < text.length) passage = `${passage.replace(/( ·)?\s\S{0,20}$/, "")}…`;
  return highlight(passage, terms);
}
