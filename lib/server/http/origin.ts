import { siteOrigin } from "../site/settings";

export const FOREIGN_ORIGIN = "This request came from another site.";

export function servedOverHttps(): boolean {
  return siteOrigin().startsWith("https:");
}

/** True for the configured origin, and for whichever other name the browser reached this server by. */
export function isOwnOrigin(origin: string, host: string | null | undefined): boolean {
  if (origin === siteOrigin()) return true;
  // Anyone on the network can serve a page from the plain-HTTP address of an HTTPS site.
  if (servedOverHttps() && origin === siteOrigin().replace("https:", "http:")) return false;
  return URL.canParse(origin) && new URL(origin).host === host;
}

/** Programs send no `Origin`; browsers always do on a write. */
export function comesFromThisSite(headers: Headers): boolean {
  const origin = headers.get("origin");
  return origin === null || isOwnOrigin(origin, headers.get("host"));
}
