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
