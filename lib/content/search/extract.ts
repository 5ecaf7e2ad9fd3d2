import { wordsOf } from "./words";

export interface Segment {
  text: string;
  isMatch: boolean;
}

/** A word of the query that a term matches, with its weight. Equal words are the same object. */
export type Meaning = { weight: number };
export type Matcher = (term: string) => Meaning | undefined;

interface Match {
  start: number;
  end: number;
  meaning: Meaning;
}

const EXTRACT_LENGTH = 220;
const LEAD_IN = 60;
const MAX_MATCHES = 100;
const STRETCH = 3_000;

function matchesIn(text: string, matcher: Matcher): Match[] {
  const matches: Match[] = [];
  for (const { term, start, end } of wordsOf(text)) {
    const meaning = matcher(term);
    if (meaning && matches.push({ start, end, meaning }) === MAX_MATCHES) break;
  }
  return matches.sort((a, b) => a.start - b.start);
}

/** The text in pieces, with the words that match marked. */
export function highlight(text: string, matcher: Matcher): Segment[] {
  const segments: Segment[] = [];
  let at = 0;
  for (const { start, end } of matchesIn(text, matcher)) {
    const last = segments.at(-1);
    if (start > at) segments.push({ text: text.slice(at, start), isMatch: false });
    if (start <= at && last) last.text += text.slice(at, end);
    else segments.push({ text: text.slice(start, end), isMatch: true });
    at = Math.max(at, end);
  }
  return at < text.length ? [...segments, { text: text.slice(at), isMatch: false }] : segments;
}

/** The match with the greatest weight of query words near it. */
function bestMatch(matches: Match[]): Match | undefined {
  let best: Match | undefined;
  let most = 0;
  for (const [index, match] of matches.entries()) {
    const near = matches.slice(index, index + 30).filter(({ end }) => end <= match.start + EXTRACT_LENGTH - LEAD_IN);
    const weight = [...new Set(near.map(({ meaning }) => meaning))].reduce((sum, each) => sum + each.weight, 0);
    if (weight > most + 1e-9) [best, most] = [match, weight];
  }
  return best;
}

/** Splitting a long text into words is slow. So only the stretch around the first of `spellings` is read. */
function stretchOf(text: string, spellings: string[]): [number, number] {
  if (text.length <= STRETCH) return [0, STRETCH];
  for (const before of ["(?<![a-z])", ""]) {
    for (const spelling of spellings) {
      const at = text.search(new RegExp(before + spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i"));
      if (at < 0) continue;
      const start = at < EXTRACT_LENGTH ? 0 : at - EXTRACT_LENGTH + text.slice(at - EXTRACT_LENGTH, at).search(/\s|$/);
      return [start, start + STRETCH];
    }
  }
  return [0, 10 * STRETCH];
}

/** A few lines around the best match, and its position, or else the opening. `spellings` is ordered by weight. */
export function extract(
  text: string,
  matcher: Matcher,
  spellings: string[],
): { segments: Segment[]; at: number | undefined } {
  const [start, end] = stretchOf(text, spellings);
  const best = bestMatch(matchesIn(text.slice(start, end), matcher));
  const at = best && start + best.start;
  const from = Math.max(0, (at ?? 0) - LEAD_IN);
  let passage = text
    .slice(from, from + EXTRACT_LENGTH)
    .toWellFormed()
    .replace(/\s*\n\s*/g, " · ");
  if (from > 0) passage = `…${passage.replace(/^\S{0,20}\s(· )?/, "")}`;
  if (from + EXTRACT_LENGTH < text.length) passage = `${passage.replace(/( ·)?\s\S{0,20}$/, "")}…`;
  return { segments: highlight(passage, matcher), at };
}
