const MAX_HREF_LENGTH = 8192;

// Browsers read `//host` and `/\host` as another site, and skip control characters inside a scheme.
const SAFE_START = /^(?:https?:\/\/[^\s/\\]|mailto:.|tel:.|\/(?![/\\])|#)/i;

/** True for http, https, mailto and tel addresses, paths on this site, and `#fragment`. */
export function isSafeHref(href: unknown): href is string {
  return typeof href === "string" && href.length <= MAX_HREF_LENGTH && SAFE_START.test(href) && !/\p{Cc}/u.test(href);
}

/** An address found in HTML as a browser would read it, or null if it may not be stored. */
export function cleanHref(raw: string | null): string | null {
  const href = (raw ?? "")
    .replace(/\p{Cc}/gu, "")
    .trim()
    .replace(/^\/\//, "https://");
  return isSafeHref(href) ? href : null;
}

/** What someone typed into a link box: `example.com/a` and `name@example.com` get their scheme. Null if unusable. */
export function hrefFromInput(input: string): string | null {
  const typed = input.trim();
  if (/^[^\s@/:]+@[^\s@/:]+\.[^\s@/:]+$/.test(typed)) return cleanHref(`mailto:${typed}`);
  if (/^[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+(?::\d+)?(?:[/?#]|$)/u.test(typed)) return cleanHref(`https://${typed}`);
  return cleanHref(typed);
}

export interface FoundAddress {
  index: number;
  text: string;
  href: string;
}

// Not every dotted word: "notes.md" and "setup.sh" end in real top-level domains.
const ADDRESS =
  /(?<![\p{L}\p{N}@./+_-])(?:(?:https?:\/\/|mailto:|www\.)[^\s<>"“”«»\ufffc、。，（）]+|[\p{L}\p{N}._+-]{1,64}@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)*\.\p{L}{2,})/giu;

/** Punctuation at the end belongs to the sentence, except a bracket that the address itself opened. */
function withoutPunctuation(candidate: string): string {
  let unopened = candidate.split(/[)\]]/).length - candidate.split(/[([]/).length;
  let end = candidate.length;
  for (; end > 0; end--) {
    const last = candidate.charAt(end - 1);
    if (")]".includes(last) ? unopened-- <= 0 : !".,;:!?'’*…".includes(last)) break;
  }
  return candidate.slice(0, end);
}

/** The web and email addresses in running text. */
export function findAddresses(text: string): FoundAddress[] {
  return [...text.matchAll(ADDRESS)].flatMap(({ 0: candidate, index }) => {
    const address = withoutPunctuation(candidate);
    const href = hrefFromInput(address);
    return href === null ? [] : { index, text: address, href };
  });
}
