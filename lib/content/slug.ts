const MAX_SLUG_LENGTH = 80;

/** Latin letters that Unicode does not decompose into a plain letter and an accent. */
const FOLDED: Record<string, string> = { ß: "ss", æ: "ae", œ: "oe", ø: "o", đ: "d", ð: "d", þ: "th", ł: "l", ı: "i" };

const RESERVED = new Set([
  "_api",
  "_next",
  "account",
  "admin",
  "api",
  "approvals",
  "demo",
  "edit",
  "favicon.ico",
  "healthz",
  "history",
  "icon.svg",
  "media",
  "media-library",
  "my-work",
  "pages",
  "preview",
  "robots.txt",
  "search",
  "sign-in",
  "sign-out",
  "sitemap.xml",
  "welcome-link",
]);

export function foldLatin(lowerCase: string): string {
  return lowerCase.replace(/[ßæœøđðþłı]/g, (letter) => FOLDED[letter] as string);
}

/** For matching what someone types: without case or accents, and with plain apostrophes. It is never stored. */
export function foldTyped(text: string): string {
  return foldLatin(text.normalize("NFKD").toLowerCase())
    .replace(/[\u0300-\u036f]/g, "")
    .replaceAll("’", "'")
    .replaceAll("ς", "σ");
}

/** A title as one segment of an address. Latin accents are folded, other scripts stay readable. Never empty. */
export function slugify(title: string): string {
  const words = foldLatin(title.normalize("NFKD").toLowerCase())
    .replace(/(\p{sc=Latin})\p{M}+/gu, "$1")
    .replace(/['’\p{Cf}\p{Variation_Selector}]/gu, "")
    .normalize("NFC")
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  return [...(words?.join("-") ?? "page")].slice(0, MAX_SLUG_LENGTH).join("").replace(/-$/, "");
}

/** True if Holdfast's own routes use this top-level address. */
export function isReservedSlug(slug: string): boolean {
  return RESERVED.has(slug.toLowerCase());
}
